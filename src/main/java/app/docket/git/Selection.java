package app.docket.git;

import static java.util.stream.Collectors.joining;

import app.docket.git.Trees.Change;
import app.docket.model.Failure;
import app.docket.model.Texts;
import app.docket.model.WorkDiff;
import app.docket.model.WorkDiff.LeftOut;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** Which changes go into the commit. The nearest of the user's choices and Docket's remarks decides for each. */
final class Selection {
    private static final String UNTICKED = "You left it out.";
    private static final String IN_THE_WAY = "A file or folder whose removal is left out is in its way.";

    /** Whether to include, by the path as it is shown. */
    private final NavigableMap<String, Boolean> choices = new TreeMap<>();
    /** What was ever included. It may be pushed by now, so it is read from then on. */
    private final Set<String> asked = new HashSet<>();

    /** Whether the user asked for this path, or for something inside it. */
    boolean asksBelow(String path) {
        return asked.stream().anyMatch(chosen -> PathNames.isWithin(chosen, PathNames.shown(path)));
    }

    /** A choice for a folder replaces earlier ones inside it. Within one call, the more exact path wins. */
    void choose(List<String> leaveOut, List<String> include, List<Change> changes, Map<String, FileRemark> remarks) {
        List<String> omitted = remarks.entrySet().stream()
                .filter(each -> each.getValue().leavesOut())
                .map(each -> PathNames.shown(each.getKey()))
                .toList();
        // What is inside a folder that Docket has not read is not known yet.
        Predicate<String> isOmitted = path ->
                omitted.stream().anyMatch(each -> PathNames.isWithin(each, path) || PathNames.isWithin(path, each));
        Predicate<String> offered = path -> isOmitted.test(path)
                || changes.stream().anyMatch(change -> PathNames.isWithin(PathNames.shown(change.path()), path));
        SortedMap<String, Boolean> made = new TreeMap<>();
        include.forEach(typed -> made.put(match(typed, offered), true));
        for (String typed : leaveOut) {
            if (Boolean.TRUE.equals(made.put(match(typed, offered), false))) {
                throw Failure.badInput(Texts.shorten(typed, 200) + " cannot be both left out and included.");
            }
        }
        made.forEach((path, included) -> {
            PathNames.below(choices, path).clear();
            choices.put(path, included);
            // Otherwise ticking the removal of a file that is now ignored would bring the file back.
            if (included && isOmitted.test(path)) {
                asked.add(path);
            }
        });
    }

    /** Takes a path as it is, or else as people type it. */
    private static String match(String typed, Predicate<String> offered) {
        return Stream.of(typed, Texts.unwrap(typed), Texts.unwrap(typed).replace('\\', '/'))
                .filter(path -> !path.isEmpty())
                .map(path -> Stream.of(path.split("/", -1))
                        .filter(name -> !name.isEmpty() && !name.equals("."))
                        .collect(joining("/")))
                .filter(offered)
                .findFirst()
                .orElseThrow(() -> Failure.badInput("Nothing has changed at \"" + Texts.shorten(typed, 200)
                        + "\". Give a file or folder as the review lists it."));
    }

    /** The changes from {@code base} to {@code files}, divided. */
    WorkDiff divide(SealedRepository git, ObjectId base, ObjectId files, Map<String, FileRemark> remarks)
            throws IOException {
        List<Change> included = new ArrayList<>();
        NavigableMap<String, List<Change>> omitted = new TreeMap<>();
        NavigableMap<String, Change> staying = new TreeMap<>();
        for (Change change : Trees.changes(git, base, files)) {
            String decider = omittedBy(change.path(), remarks);
            if (decider == null) {
                included.add(change);
            } else {
                omitted.computeIfAbsent(decider, _ -> new ArrayList<>()).add(change);
                if (change.before() != null) {
                    staying.put(change.path(), change);
                }
            }
        }
        List<LeftOut> leftOut = new ArrayList<>();
        for (Change change : included) {
            if (collides(change.path(), staying)) {
                leftOut.add(new LeftOut(
                        PathNames.shown(change.path()),
                        LeftOut.Cause.DOCKET,
                        IN_THE_WAY,
                        Diffs.describe(git, List.of(change))));
            }
        }
        included.removeIf(change -> collides(change.path(), staying));
        remarks.forEach((path, remark) -> {
            if (remark.leavesOut() && !choices.getOrDefault(PathNames.shown(path), false)) {
                omitted.putIfAbsent(path, List.of());
            }
        });
        for (Map.Entry<String, List<Change>> group : omitted.entrySet()) {
            leftOut.add(describe(git, group.getKey(), group.getValue(), remarks.get(group.getKey())));
        }
        leftOut.sort(Comparator.comparing(LeftOut::path));
        return new WorkDiff(
                Trees.edit(git, base, included).name(),
                Diffs.describe(git, included),
                leftOut,
                notes(included, remarks));
    }

    /** The path whose choice or remark leaves this one out, or null. */
    private @Nullable String omittedBy(String path, Map<String, FileRemark> remarks) {
        for (String at = path; ; at = PathNames.parent(at)) {
            Boolean choice = choices.get(PathNames.shown(at));
            FileRemark remark = remarks.get(at);
            if (choice != null) {
                return choice ? null : at;
            } else if (remark != null && remark.leavesOut() && remark.isFolder() != at.equals(path)) {
                return at;
            } else if (at.isEmpty()) {
                return null;
            }
        }
    }

    private static boolean collides(String path, NavigableMap<String, Change> staying) {
        return !PathNames.below(staying, path).isEmpty()
                || Stream.iterate(path, above -> !above.isEmpty(), PathNames::parent)
                        .anyMatch(staying::containsKey);
    }

    private static LeftOut describe(
            SealedRepository git, String path, List<Change> changes, @Nullable FileRemark remark) throws IOException {
        if (remark == null || !remark.leavesOut()) {
            boolean isFolder =
                    changes.stream().noneMatch(change -> change.path().equals(path));
            String shown = path.isEmpty() ? "./" : PathNames.shown(path) + (isFolder ? "/" : "");
            return new LeftOut(shown, LeftOut.Cause.USER, UNTICKED, Diffs.describe(git, changes));
        }
        return new LeftOut(
                shown(path, remark),
                remark.kind() == FileRemark.Kind.IGNORED ? LeftOut.Cause.GIT : LeftOut.Cause.DOCKET,
                remark.text(),
                remark.isFolder() ? changes.stream().map(Diffs::unread).toList() : Diffs.describe(git, changes));
    }

    /** A doubt about a file that the user has included is still worth saying. */
    private static List<String> notes(List<Change> included, Map<String, FileRemark> remarks) {
        Set<String> paths = included.stream().map(Change::path).collect(Collectors.toSet());
        return new TreeMap<>(remarks)
                .entrySet().stream()
                        .filter(each -> each.getValue().kind() == FileRemark.Kind.NOTE
                                || (each.getValue().kind() != FileRemark.Kind.IGNORED && paths.contains(each.getKey())))
                        .map(each -> shown(each.getKey(), each.getValue()) + ": "
                                + each.getValue().text())
                        .toList();
    }

    private static String shown(String path, FileRemark remark) {
        return PathNames.shown(path) + (remark.isFolder() ? "/" : "");
    }
}
