package app.docket.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import app.docket.model.WorkDiff;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import org.eclipse.jgit.diff.DiffEntry;
import org.eclipse.jgit.diff.DiffFormatter;
import org.eclipse.jgit.diff.Edit;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectLoader;
import org.eclipse.jgit.patch.FileHeader;
import org.eclipse.jgit.util.io.BinaryHunkOutputStream;

/** The difference between two trees, for reading and as a patch. */
final class Diffs {
    private static final int LARGEST_TEXT_FILE = 2 << 20;

    private Diffs() {}

    static WorkDiff between(SealedRepository git, ObjectId from, ObjectId to) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        List<WorkDiff.FileChange> files = new ArrayList<>();
        try (DiffFormatter formatter = formatter(git, out)) {
            for (DiffEntry entry : formatter.scan(from, to)) {
                out.reset();
                formatter.format(entry);
                String text = out.toString(UTF_8);
                List<Edit> edits = formatter.toFileHeader(entry).toEditList();
                boolean deleted = entry.getChangeType() == DiffEntry.ChangeType.DELETE;
                files.add(new WorkDiff.FileChange(
                        deleted ? entry.getOldPath() : entry.getNewPath(),
                        deleted ? "deleted" : entry.getChangeType() == DiffEntry.ChangeType.ADD ? "added" : "modified",
                        edits.stream().mapToInt(Edit::getLengthB).sum(),
                        edits.stream().mapToInt(Edit::getLengthA).sum(),
                        text.contains("\n@@ ") ? text.substring(text.indexOf("\n@@ ") + 1) : ""));
            }
        }
        return new WorkDiff(to.name(), files);
    }

    /** For {@code git apply}. JGit leaves out the content of binary files, so that is added here. */
    static byte[] patch(SealedRepository git, ObjectId from, ObjectId to) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (DiffFormatter formatter = formatter(git, out)) {
            for (DiffEntry entry : formatter.scan(from, to)) {
                FileHeader header = formatter.toFileHeader(entry);
                if (header.getPatchType() == FileHeader.PatchType.UNIFIED) {
                    formatter.format(entry);
                    continue;
                }
                out.write(new String(header.getBuffer(), UTF_8)
                        .replaceFirst("(?s)\\n--- .*", "\n")
                        .getBytes(UTF_8));
                boolean deleted = entry.getChangeType() == DiffEntry.ChangeType.DELETE;
                writeLiteral(
                        deleted
                                ? new ObjectLoader.SmallObject(0, new byte[0])
                                : git.open(entry.getNewId().toObjectId()),
                        out);
            }
        }
        return out.toByteArray();
    }

    private static void writeLiteral(ObjectLoader content, ByteArrayOutputStream out) throws IOException {
        out.write(("GIT binary patch\nliteral " + content.getSize() + "\n").getBytes(UTF_8));
        try (OutputStream packed = new DeflaterOutputStream(new BinaryHunkOutputStream(out))) {
            content.copyTo(packed);
        }
        out.write('\n');
    }

    private static DiffFormatter formatter(SealedRepository git, OutputStream out) {
        DiffFormatter formatter = new DiffFormatter(out);
        formatter.setRepository(git);
        formatter.setAbbreviationLength(40);
        formatter.setBinaryFileThreshold(LARGEST_TEXT_FILE);
        return formatter;
    }
}
