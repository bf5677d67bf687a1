package app.docket.ui.run;

import app.docket.model.IssueKey;
import app.docket.model.PullDraft;
import app.docket.model.Run;
import app.docket.model.Secret;
import app.docket.model.Texts;
import app.docket.model.WorkDiff;
import app.docket.triage.Publishing;
import app.docket.ui.common.Action;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import org.jspecify.annotations.Nullable;

/** The review before a push: what is ticked, and what that would commit. */
final class PushViewModel {
    enum Tick {
        ALL,
        SOME,
        NONE
    }

    final Action action;

    private final Publishing publishing;
    private final IssueKey key;
    private final ReadOnlyObjectWrapper<WorkDiff> diff;
    /** Clicks that came while an earlier one was being worked out. */
    private final Deque<Map.Entry<String, Boolean>> waiting = new ArrayDeque<>();

    PushViewModel(Publishing publishing, IssueKey key, WorkDiff reviewed, Action action) {
        this.publishing = publishing;
        this.key = key;
        this.diff = new ReadOnlyObjectWrapper<>(reviewed);
        this.action = action;
    }

    ReadOnlyObjectProperty<WorkDiff> diff() {
        return diff.getReadOnlyProperty();
    }

    /** What Docket or git leaves out has a tick of its own, and does not count against its folder's. */
    Tick tick(ChangeRow row) {
        Predicate<String> within =
                path -> path.equals(row.path()) || (row.path().endsWith("/") && path.startsWith(row.path()));
        if (diff.get().files().stream().map(WorkDiff.FileChange::path).noneMatch(within)) {
            return Tick.NONE;
        }
        return diff.get().leftOut().stream()
                        .filter(left -> left.cause() == WorkDiff.LeftOut.Cause.USER
                                || left.path().equals(row.path()))
                        .anyMatch(left -> left.path().equals(row.path())
                                || left.files().stream()
                                        .map(WorkDiff.FileChange::path)
                                        .anyMatch(within))
                ? Tick.SOME
                : Tick.ALL;
    }

    void choose(ChangeRow row, boolean included) {
        waiting.add(Map.entry(row.path(), included));
        next();
    }

    private void next() {
        if (action.busy().get() || waiting.isEmpty()) {
            return;
        }
        Map.Entry<String, Boolean> choice = waiting.remove();
        List<String> path = List.of(choice.getKey());
        action.run(
                () -> choice.getValue()
                        ? publishing.choose(key, List.of(), path)
                        : publishing.choose(key, path, List.of()),
                review -> {
                    diff.set(review.diff());
                    next();
                },
                _ -> waiting.clear());
    }

    boolean hasAnyChange() {
        return !diff.get().isEmpty() || !diff.get().leftOut().isEmpty();
    }

    /** Such as "2 files, +10 −3. Left out: notes/, tool/". */
    String summary() {
        List<String> paths = diff.get().leftOut().stream()
                .filter(left -> left.cause() != WorkDiff.LeftOut.Cause.GIT)
                .map(WorkDiff.LeftOut::path)
                .toList();
        return diff.get().size()
                + (paths.isEmpty() ? "" : ". Left out: " + Texts.visible(Texts.shorten(String.join(", ", paths), 160)));
    }

    boolean leavesWorkBehind() {
        return diff.get().leftOut().stream().anyMatch(left -> !left.files().isEmpty());
    }

    /** Blocks. The id is that of the diff which the user confirmed. */
    Run publish(String diffId, PullDraft draft, @Nullable Secret token) {
        return publishing.publish(key, diffId, draft, token);
    }
}
