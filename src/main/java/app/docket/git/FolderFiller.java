package app.docket.git;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import app.docket.system.Programs;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Gatherers;
import org.eclipse.jgit.errors.CorruptObjectException;
import org.eclipse.jgit.lib.ObjectChecker;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectLoader;
import org.eclipse.jgit.lib.ObjectReader;

/** Writes a tree into an empty folder as {@code git clone} would, on every core. It never writes through a link. */
final class FolderFiller {
    private static final int FILES_TO_A_TASK = 256;
    private static final Set<OpenOption> NEW = Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    private static final FileAttribute<?>[] PLAIN = {};
    private static final FileAttribute<?>[] RUNNABLE = {
        PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwxrwxrwx"))
    };
    private static final FileTime LONG_AGO = FileTime.from(Instant.parse("2000-01-01T00:00:00Z"));

    private final SealedRepository git;
    private final Path folder;
    private final NavigableMap<String, Entry> entries;
    private final Attributes attributes;
    private final LineEndings endings;
    private final Map<String, Manifest.Written> written = new ConcurrentHashMap<>();
    private final Set<String> folders = new HashSet<>(Set.of(""));
    private final ObjectChecker names =
            new ObjectChecker().setSafeForMacOS(true).setSafeForWindows(Programs.WINDOWS);

    FolderFiller(SealedRepository git, Path folder, NavigableMap<String, Entry> entries, GitSettings settings) {
        this.git = git;
        this.folder = folder;
        this.entries = entries;
        this.attributes = new Attributes(settings, path -> Blobs.text(git, entries.get(path)));
        this.endings = settings.lineEndings();
    }

    /** A path that this system cannot hold, or that git would refuse, stays absent like a withheld one. */
    SortedMap<String, Manifest.Written> fill(Set<String> withheld) throws IOException {
        List<String> paths = new ArrayList<>();
        // Every folder is made before any link, so no link can stand in for one.
        for (String path : entries.keySet()) {
            if (!withheld.contains(path) && isSafe(path) && makeFolder(PathNames.parent(path))) {
                paths.add(path);
            }
        }
        Thread caller = Thread.currentThread();
        Disk.inParallel(
                paths.stream().gather(Gatherers.windowFixed(FILES_TO_A_TASK)).toList(), some -> write(some, caller));
        SortedMap<String, Manifest.Written> all = new TreeMap<>();
        entries.forEach((path, entry) ->
                all.put(path, written.getOrDefault(path, new Manifest.Written(entry, entry.id(), FileStamp.ABSENT))));
        return all;
    }

    private boolean isSafe(String path) {
        byte[] name = PathNames.bytes(PathNames.last(path));
        try {
            names.checkPathSegment(name, 0, name.length);
            return true;
        } catch (CorruptObjectException unsafe) {
            return false;
        }
    }

    private boolean makeFolder(String path) throws IOException {
        if (!folders.contains(path) && isSafe(path) && makeFolder(PathNames.parent(path))) {
            Files.createDirectories(folder.resolve(PathNames.toPath(path)));
            folders.add(path);
        }
        return folders.contains(path);
    }

    private void write(List<String> paths, Thread caller) throws IOException {
        if (caller.isInterrupted()) {
            throw new IOException("stopped");
        }
        try (ObjectReader reader = git.newObjectReader()) {
            for (String path : paths) {
                write(reader, path, requireNonNull(entries.get(path)));
            }
        }
    }

    private void write(ObjectReader reader, String path, Entry entry) throws IOException {
        try {
            Path file = folder.resolve(PathNames.toPath(path));
            ObjectId content = entry.id();
            if (entry.mode() == Entry.SUBMODULE) {
                Files.createDirectory(file);
            } else if (entry.mode() == Entry.LINK && FileStamp.UNIX) {
                content = writeLink(file, entry);
            } else {
                content = writeFile(file, entry, reader.open(entry.id()), Conversion.of(attributes.of(path), endings));
            }
            written.put(path, new Manifest.Written(entry, content, FileStamp.of(file)));
        } catch (FileAlreadyExistsException | IllegalArgumentException cannotBeHeld) {
            // Such as the second of two names that differ only in case.
        }
    }

    /** Java drops a target's doubled and trailing slashes. */
    private ObjectId writeLink(Path file, Entry entry) throws IOException {
        Files.createSymbolicLink(file, PathNames.toPath(Blobs.text(git, entry)));
        ObjectId content = Disk.hash(Disk.linkTarget(file));
        if (!content.equals(entry.id())) {
            backdate(file);
        }
        return content;
    }

    private static ObjectId writeFile(Path file, Entry entry, ObjectLoader blob, Conversion conversion)
            throws IOException {
        byte[] stored;
        byte[] converted;
        try (OutputStream out = Channels.newOutputStream(
                Files.newByteChannel(file, NEW, entry.mode() == Entry.PROGRAM && FileStamp.UNIX ? RUNNABLE : PLAIN))) {
            if (conversion.changesNothing() || !entry.isFile() || blob.getSize() > Conversion.LARGEST) {
                blob.copyTo(out);
                return entry.id();
            }
            stored = blob.getCachedBytes(Conversion.LARGEST);
            if (conversion.passes(stored)) {
                out.write(stored);
                return entry.id();
            }
            converted = conversion.toFolder(stored, entry.id());
            out.write(converted);
        }
        if (conversion
                .toGit(converted, () -> PathNames.of(stored))
                .filter(back -> Arrays.equals(back, stored))
                .isEmpty()) {
            backdate(file);
        }
        return Arrays.equals(converted, stored) ? entry.id() : Disk.hash(converted);
    }

    /** Git reads a file that is as new as the index, and would show the agent this one as modified. */
    private static void backdate(Path file) throws IOException {
        Files.getFileAttributeView(file, BasicFileAttributeView.class, NOFOLLOW_LINKS)
                .setTimes(LONG_AGO, null, null);
    }
}
