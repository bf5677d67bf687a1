package app.docket.git;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import app.docket.git.Trees.Change;
import app.docket.model.WorkDiff;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.zip.DeflaterOutputStream;
import org.eclipse.jgit.diff.DiffFormatter;
import org.eclipse.jgit.diff.Edit;
import org.eclipse.jgit.diff.EditList;
import org.eclipse.jgit.diff.HistogramDiff;
import org.eclipse.jgit.diff.RawText;
import org.eclipse.jgit.diff.RawTextComparator;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectLoader;
import org.eclipse.jgit.util.io.BinaryHunkOutputStream;
import org.jspecify.annotations.Nullable;

/** Changes for reading, and as a patch. */
final class Diffs {
    private static final int LARGEST_TEXT_FILE = 2 << 20;
    private static final ObjectLoader NOTHING = new ObjectLoader.SmallObject(Constants.OBJ_BLOB, new byte[0]);

    /** The text has one character for each byte. */
    private record Hunks(EditList edits, String text) {}

    private Diffs() {}

    static List<WorkDiff.FileChange> describe(SealedRepository git, List<Change> changes) throws IOException {
        List<WorkDiff.FileChange> files = new ArrayList<>();
        for (Change change : changes) {
            WorkDiff.FileChange bare = unread(change);
            files.add(hunks(git, change)
                    .map(hunks -> new WorkDiff.FileChange(
                            bare.path(),
                            bare.change(),
                            hunks.edits().stream().mapToInt(Edit::getLengthB).sum(),
                            hunks.edits().stream().mapToInt(Edit::getLengthA).sum(),
                            PathNames.shown(hunks.text())))
                    .orElse(bare));
        }
        return files;
    }

    static WorkDiff.FileChange unread(Change change) {
        String kind = change.after() == null ? "deleted" : change.before() == null ? "added" : "modified";
        return new WorkDiff.FileChange(PathNames.shown(change.path()), kind, 0, 0, "");
    }

    /** Empty for a binary or very large file. */
    private static Optional<Hunks> hunks(SealedRepository git, Change change) throws IOException {
        RawText before = text(content(git, change.before()));
        RawText after = text(content(git, change.after()));
        if (before == null || after == null) {
            return Optional.empty();
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        EditList edits = new HistogramDiff().diff(RawTextComparator.DEFAULT, before, after);
        try (DiffFormatter formatter = new DiffFormatter(out)) {
            formatter.format(edits, before, after);
        }
        return Optional.of(new Hunks(edits, PathNames.of(out.toByteArray())));
    }

    private static @Nullable RawText text(ObjectLoader content) throws IOException {
        if (content.getSize() > LARGEST_TEXT_FILE) {
            return null;
        }
        byte[] bytes = content.getCachedBytes(LARGEST_TEXT_FILE);
        return PathNames.of(bytes).indexOf(0) >= 0 ? null : new RawText(bytes);
    }

    private static ObjectLoader content(SealedRepository git, @Nullable Entry entry) throws IOException {
        if (entry != null && entry.mode() == Entry.SUBMODULE) {
            return new ObjectLoader.SmallObject(
                    Constants.OBJ_BLOB,
                    PathNames.bytes("Subproject commit " + entry.id().name() + "\n"));
        }
        return entry == null ? NOTHING : git.open(entry.id());
    }

    /** For {@code git apply}. JGit's own patches lack binary content, and garble names that are not UTF-8. */
    static void patch(SealedRepository git, List<Change> changes, Path file) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            for (Change change : changes) {
                Entry before = change.before();
                Entry after = change.after();
                if (before != null
                        && after != null
                        && before.mode() != after.mode()
                        && !(before.isFile() && after.isFile())) {
                    write(git, new Change(change.path(), before, null), out);
                    write(git, new Change(change.path(), null, after), out);
                } else {
                    write(git, change, out);
                }
            }
        }
    }

    private static void write(SealedRepository git, Change change, OutputStream out) throws IOException {
        Entry absent = new Entry(0, ObjectId.zeroId());
        Entry before = requireNonNullElse(change.before(), absent);
        Entry after = requireNonNullElse(change.after(), absent);
        String from = quote("a/" + change.path());
        String to = quote("b/" + change.path());
        print(out, "diff --git %s %s\n".formatted(from, to));
        if (change.before() == null || change.after() == null) {
            print(
                    out,
                    "%s file mode %o\n"
                            .formatted(change.before() == null ? "new" : "deleted", before.mode() | after.mode()));
        } else if (before.mode() != after.mode()) {
            print(out, "old mode %o\nnew mode %o\n".formatted(before.mode(), after.mode()));
        }
        if (before.id().equals(after.id())) {
            return;
        }
        print(
                out,
                "index %s..%s%s\n"
                        .formatted(
                                before.id().name(),
                                after.id().name(),
                                before.mode() == after.mode() ? " " + Integer.toOctalString(after.mode()) : ""));
        Optional<Hunks> hunks = hunks(git, change);
        if (hunks.isEmpty()) {
            ObjectLoader content = content(git, change.after());
            print(out, "GIT binary patch\nliteral %s\n".formatted(content.getSize()));
            OutputStream staysOpen = new FilterOutputStream(out) {
                @Override
                public void close() {}
            };
            try (OutputStream packed = new DeflaterOutputStream(new BinaryHunkOutputStream(staysOpen))) {
                content.copyTo(packed);
            }
            out.write('\n');
        } else if (!hunks.get().edits().isEmpty()) {
            print(
                    out,
                    "--- %s\n+++ %s\n"
                            .formatted(
                                    change.before() == null ? "/dev/null" : from,
                                    change.after() == null ? "/dev/null" : to));
            print(out, hunks.get().text());
        }
    }

    private static void print(OutputStream out, String text) throws IOException {
        out.write(PathNames.bytes(text));
    }

    private static String quote(String path) {
        String escaped = path.chars()
                .mapToObj(each -> each < ' ' || each > '~' || each == '"' || each == '\\'
                        ? String.format(Locale.ROOT, "\\%03o", each)
                        : Character.toString(each))
                .collect(joining());
        return escaped.equals(path) && !path.contains(" ") ? path : '"' + escaped + '"';
    }
}
