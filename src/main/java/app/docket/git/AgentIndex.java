package app.docket.git;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import org.eclipse.jgit.dircache.DirCache;
import org.eclipse.jgit.dircache.DirCacheEntry;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.util.FS;

/** The index in the agent's {@code .git}, which says what git tracks there. */
final class AgentIndex {
    private static final int LONGEST_NAME = 0xfff;
    private static final int EXTENDED = 0x4000;
    private static final int SKIP_WORKTREE = 0x4000;
    private static final long SECOND = 1_000_000_000;

    /**
     * One tracked path.
     *
     * @param frozen whether git is told not to look at the file
     */
    record Staged(Entry entry, boolean frozen) {}

    private AgentIndex() {}

    /** What Docket wrote stands in for an index that is missing, damaged, split or sparse. */
    static NavigableMap<String, Staged> read(Path file, Manifest manifest) {
        NavigableMap<String, Staged> tracked = new TreeMap<>();
        try {
            if (Files.isRegularFile(file)) {
                DirCache index = DirCache.read(file.toFile(), FS.DETECTED);
                for (int i = 0; i < index.getEntryCount(); i++) {
                    DirCacheEntry entry = index.getEntry(i);
                    tracked.putIfAbsent(
                            PathNames.of(entry.getRawPath()),
                            new Staged(
                                    Entry.of(entry.getRawMode(), entry.getObjectId()),
                                    entry.isSkipWorkTree() || entry.isAssumeValid()));
                }
                return tracked;
            }
        } catch (IOException | RuntimeException unreadable) {
            tracked.clear();
        }
        manifest.files().forEach((path, written) -> tracked.put(path, new Staged(written.entry(), false)));
        return tracked;
    }

    /** JGit can write neither whole stamps, without which git reads every file again, nor the mark of an absent file. */
    static void write(Path file, SortedMap<String, Manifest.Written> files) throws IOException {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        boolean anyAbsent =
                files.values().stream().anyMatch(written -> written.stamp().isAbsent());
        all.write(ByteBuffer.allocate(12)
                .put(PathNames.bytes("DIRC"))
                .putInt(anyAbsent ? 3 : 2)
                .putInt(files.size())
                .array());
        files.forEach((path, written) -> all.writeBytes(entry(path, written.entry(), written.stamp())));
        all.write(Constants.newMessageDigest().digest(all.toByteArray()));
        Files.write(file, all.toByteArray());
    }

    private static byte[] entry(String path, Entry entry, FileStamp stamp) {
        ByteBuffer out = ByteBuffer.allocate(((stamp.isAbsent() ? 64 : 62) + path.length() + 8) & ~7);
        out.putInt((int) (stamp.changed() / SECOND))
                .putInt((int) (stamp.changed() % SECOND))
                .putInt((int) (stamp.modified() / SECOND))
                .putInt((int) (stamp.modified() % SECOND))
                .putInt(0)
                .putInt((int) stamp.inode())
                .putInt(entry.mode())
                .putInt(stamp.user())
                .putInt(stamp.group())
                .putInt((int) Math.max(0, stamp.size()));
        entry.id().copyRawTo(out);
        out.putShort((short) (Math.min(path.length(), LONGEST_NAME) | (stamp.isAbsent() ? EXTENDED : 0)));
        if (stamp.isAbsent()) {
            out.putShort((short) SKIP_WORKTREE);
        }
        return out.put(PathNames.bytes(path)).array();
    }
}
