package app.docket.git;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.util.FileUtils;

/** Reads and removes files that an agent may have made into anything. */
final class Disk {
    private static final int LONGEST_TEXT = 8 << 20;

    private Disk() {}

    /** One character for each byte. Empty for what is no readable file, such as a pipe, which would never end. */
    static String text(Path file) {
        if (!Files.isRegularFile(file)) {
            return "";
        }
        try (InputStream in = Files.newInputStream(file)) {
            return PathNames.of(in.readNBytes(LONGEST_TEXT));
        } catch (IOException unreadable) {
            return "";
        }
    }

    static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.toList();
        } catch (NoSuchFileException gone) {
            return List.of();
        }
    }

    /** Whether it is anything but a folder of folders, which git would not see. */
    static boolean holdsFiles(Path path) {
        try (Stream<Path> all = Files.find(path, Integer.MAX_VALUE, (_, file) -> !file.isDirectory())) {
            return all.findAny().isPresent();
        } catch (NoSuchFileException gone) {
            return false;
        } catch (IOException | UncheckedIOException unreadable) {
            return true;
        }
    }

    static byte[] linkTarget(Path link) throws IOException {
        return PathNames.bytes(PathNames.of(Files.readSymbolicLink(link)));
    }

    static ObjectId hash(byte[] content) {
        try (ObjectInserter.Formatter ids = new ObjectInserter.Formatter()) {
            return ids.idFor(Constants.OBJ_BLOB, content);
        }
    }

    /** The id of the very bytes, with no conversion. */
    static ObjectId hash(Path file, FileStamp stamp) throws IOException {
        if (stamp.isLink()) {
            return hash(linkTarget(file));
        }
        try (InputStream in = Files.newInputStream(file);
                ObjectInserter.Formatter ids = new ObjectInserter.Formatter()) {
            return ids.idFor(Constants.OBJ_BLOB, stamp.size(), in);
        }
    }

    /** Removing a folder waits for the disk, so the parts of a large one are removed side by side. */
    static void empty(Path folder) throws IOException {
        inParallel(list(folder), Disk::delete);
    }

    interface Task<T> {
        void on(T item) throws IOException;
    }

    /** Fails only when every task has ended, so that none is still writing afterwards. */
    static <T> void inParallel(List<T> items, Task<T> task) throws IOException {
        Queue<IOException> faults = new ConcurrentLinkedQueue<>();
        items.parallelStream().forEach(item -> {
            try {
                task.on(item);
            } catch (IOException e) {
                faults.add(e);
            } catch (UncheckedIOException e) {
                faults.add(e.getCause());
            }
        });
        if (!faults.isEmpty()) {
            throw faults.remove();
        }
    }

    /** Never follows a link. Build tools leave read-only files and folders, which are opened first. */
    static void delete(Path path) throws IOException {
        try {
            Files.deleteIfExists(path);
            return;
        } catch (IOException fullOrLocked) {
            // Most paths are plain files, so only the rest are looked at.
        }
        if (FileStamp.of(path).isFolder()) {
            if (FileStamp.UNIX) {
                Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rwx------"));
            }
            empty(path);
        }
        if (FileStamp.UNIX) {
            Files.deleteIfExists(path);
        } else {
            FileUtils.delete(path.toFile(), FileUtils.SKIP_MISSING | FileUtils.RETRY);
        }
    }
}
