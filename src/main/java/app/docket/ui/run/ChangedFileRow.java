package app.docket.ui.run;

import app.docket.model.WorkDiff;
import app.docket.model.WorkDiff.FileChange;
import app.docket.model.WorkDiff.LeftOut;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One line of the review that can be ticked: a file, or a folder with all that is in it.
 *
 * @param path ends in a slash for a folder
 * @param name the path below the folder row that it stands under
 * @param reason why it is left out unless ticked, or empty
 * @param file null for a folder, and for a file that Docket has not read
 */
record ChangedFileRow(
        String path,
        String name,
        int depth,
        String reason,
        @Nullable FileChange file) {
    private static final Comparator<ChangedFileRow> BY_PATH = Comparator.comparing(ChangedFileRow::path);

    /** Everything but what git ignores, under a row for each folder that holds more than one thing. */
    static List<ChangedFileRow> of(WorkDiff diff) {
        List<ChangedFileRow> items = new ArrayList<>();
        diff.files().forEach(file -> items.add(item(file)));
        for (LeftOut left : diff.leftOut()) {
            if (left.cause() == LeftOut.Cause.USER) {
                left.files().forEach(file -> items.add(item(file)));
            } else if (left.cause() == LeftOut.Cause.DOCKET) {
                items.add(item(left));
            }
        }
        List<ChangedFileRow> rows = new ArrayList<>();
        arrange(items.stream().sorted(BY_PATH).toList(), "", 0, rows);
        return rows;
    }

    /** Cuts a long list short inside its folders, so that one large folder cannot hide the rest. */
    static List<ChangedFileRow> shallowest(List<ChangedFileRow> rows, int most) {
        return rows.stream()
                .sorted(Comparator.comparingInt(ChangedFileRow::depth))
                .limit(most)
                .sorted(BY_PATH)
                .toList();
    }

    static List<ChangedFileRow> ignoredIn(WorkDiff diff) {
        return diff.leftOut().stream()
                .filter(left -> left.cause() == LeftOut.Cause.GIT)
                .map(ChangedFileRow::item)
                .toList();
    }

    private static ChangedFileRow item(FileChange file) {
        return new ChangedFileRow(file.path(), file.path(), 0, "", file);
    }

    private static ChangedFileRow item(LeftOut left) {
        boolean isRead = !left.path().endsWith("/") && !left.files().isEmpty();
        return new ChangedFileRow(
                left.path(),
                left.path(),
                0,
                left.reason(),
                isRead ? left.files().getFirst() : null);
    }

    private static void arrange(List<ChangedFileRow> sorted, String folder, int depth, List<ChangedFileRow> rows) {
        Map<String, List<ChangedFileRow>> parts = new LinkedHashMap<>();
        for (ChangedFileRow item : sorted) {
            int slash = item.path.indexOf('/', folder.length());
            parts.computeIfAbsent(slash < 0 ? item.path : item.path.substring(0, slash + 1), _ -> new ArrayList<>())
                    .add(item);
        }
        parts.forEach((part, items) -> {
            ChangedFileRow first = items.getFirst();
            if (items.size() == 1) {
                rows.add(new ChangedFileRow(
                        first.path,
                        first.path.substring(Math.min(folder.length(), first.path.length())),
                        depth,
                        first.reason,
                        first.file));
                return;
            }
            String shared = first.path;
            while (!shared.endsWith("/") || !items.getLast().path.startsWith(shared)) {
                shared = shared.substring(0, shared.length() - 1);
            }
            // A folder that is left out but for some of its files heads them itself.
            boolean heads = first.path.equals(shared);
            rows.add(new ChangedFileRow(
                    shared, shared.substring(folder.length()), depth, heads ? first.reason : "", null));
            arrange(items.subList(heads ? 1 : 0, items.size()), shared, depth + 1, rows);
        });
    }
}
