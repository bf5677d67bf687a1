package app.docket.git;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * What Docket put into a folder. A file that is still as it was written is unchanged, whatever its attributes.
 *
 * @param time when the list was stored, by the file system's clock
 */
record Manifest(ObjectId tree, NavigableMap<String, Written> files, long time) {
    /**
     * One path.
     *
     * @param content the id of the bytes on disk, after conversion
     * @param stamp absent for a file that is withheld, or that this file system cannot hold
     */
    record Written(Entry entry, ObjectId content, FileStamp stamp) {}

    @Nullable
    Entry entry(String path) {
        Written written = files.get(path);
        return written == null ? null : written.entry();
    }

    /** Whether the tree has this path and the folder was not given it. */
    boolean isAbsent(String path) {
        Written written = files.get(path);
        return written != null && written.stamp().isAbsent();
    }

    /** A stamp from the clock's last tick proves nothing, because a write in the same tick would not change it. */
    boolean holdsSameBytes(Written written, Path file, FileStamp now) throws IOException {
        if (now.equals(written.stamp()) && now.changed() < time) {
            return true;
        }
        boolean isLink = written.stamp().isAbsent()
                ? written.entry().mode() == Entry.LINK
                : written.stamp().isLink();
        return (isLink ? now.isLink() : now.isFile()) && Disk.hash(file, now).equals(written.content());
    }

    /** For a folder of which only the tree is known. Every file is compared by content. */
    static Manifest unstamped(SealedRepository git, ObjectId tree) throws IOException {
        NavigableMap<String, Written> files = new TreeMap<>();
        Trees.flatten(git, tree)
                .forEach((path, entry) ->
                        files.put(path, new Written(entry, entry.id(), new FileStamp(entry.mode(), 0, 0, 0, 0, 0, 0))));
        return new Manifest(tree, files, 0);
    }

    static void write(Path file, ObjectId tree, SortedMap<String, Written> files) throws IOException {
        Path next = file.resolveSibling(file.getFileName() + ".new");
        try (DataOutputStream out =
                new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(next), 1 << 16))) {
            tree.copyRawTo(out);
            out.writeInt(files.size());
            for (Map.Entry<String, Written> each : files.entrySet()) {
                Written written = each.getValue();
                FileStamp stamp = written.stamp();
                out.writeUTF(each.getKey());
                out.writeInt(written.entry().mode());
                written.entry().id().copyRawTo(out);
                written.content().copyRawTo(out);
                out.writeInt(stamp.mode());
                out.writeLong(stamp.size());
                out.writeLong(stamp.modified());
                out.writeLong(stamp.changed());
                out.writeLong(stamp.inode());
                out.writeInt(stamp.user());
                out.writeInt(stamp.group());
            }
        }
        Files.move(next, file, StandardCopyOption.ATOMIC_MOVE);
    }

    static Manifest read(Path file) throws IOException {
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(Files.readAllBytes(file)));
        ObjectId tree = id(in);
        NavigableMap<String, Written> files = new TreeMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            files.put(
                    in.readUTF(),
                    new Written(
                            new Entry(in.readInt(), id(in)),
                            id(in),
                            new FileStamp(
                                    in.readInt(),
                                    in.readLong(),
                                    in.readLong(),
                                    in.readLong(),
                                    in.readLong(),
                                    in.readInt(),
                                    in.readInt())));
        }
        return new Manifest(tree, files, FileStamp.of(file).modified());
    }

    private static ObjectId id(DataInputStream in) throws IOException {
        return ObjectId.fromRaw(in.readNBytes(Constants.OBJECT_ID_LENGTH));
    }
}
