package app.docket.git;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;

/**
 * What the file system says of a path, without following a link. It changes whenever the content does.
 *
 * @param mode as in {@link Entry}, or 0 for what git cannot hold, such as a socket
 * @param modified in nanoseconds, as is {@code changed}
 */
record FileStamp(int mode, long size, long modified, long changed, long inode, int user, int group) {
    static final FileStamp ABSENT = new FileStamp(0, -1, 0, 0, 0, 0, 0);
    static final boolean UNIX =
            FileSystems.getDefault().supportedFileAttributeViews().contains("unix");

    static FileStamp of(Path path) throws IOException {
        try {
            return UNIX ? unix(path) : basic(Files.readAttributes(path, BasicFileAttributes.class, NOFOLLOW_LINKS));
        } catch (NoSuchFileException gone) {
            return ABSENT;
        }
    }

    private static FileStamp unix(Path path) throws IOException {
        Map<String, Object> all =
                Files.readAttributes(path, "unix:mode,size,lastModifiedTime,ctime,ino,uid,gid", NOFOLLOW_LINKS);
        int bits = (int) number(all, "mode");
        int type = bits & FileMode.TYPE_MASK;
        return new FileStamp(
                type == FileMode.TYPE_FILE
                        ? Entry.of(bits, ObjectId.zeroId()).mode()
                        : type == Entry.FOLDER || type == Entry.LINK ? type : 0,
                number(all, "size"),
                number(all, "lastModifiedTime"),
                number(all, "ctime"),
                number(all, "ino"),
                (int) number(all, "uid"),
                (int) number(all, "gid"));
    }

    private static long number(Map<String, Object> attributes, String name) {
        Object value = requireNonNull(attributes.get(name));
        return value instanceof FileTime time ? time.to(TimeUnit.NANOSECONDS) : ((Number) value).longValue();
    }

    private static FileStamp basic(BasicFileAttributes file) {
        long time = file.lastModifiedTime().to(TimeUnit.NANOSECONDS);
        int mode = file.isSymbolicLink()
                ? Entry.LINK
                : file.isOther() ? 0 : file.isDirectory() ? Entry.FOLDER : Entry.FILE;
        return new FileStamp(mode, file.size(), time, time, 0, 0, 0);
    }

    boolean isAbsent() {
        return size < 0;
    }

    boolean isFolder() {
        return mode == Entry.FOLDER;
    }

    boolean isLink() {
        return mode == Entry.LINK;
    }

    boolean isFile() {
        return mode == Entry.FILE || mode == Entry.PROGRAM;
    }
}
