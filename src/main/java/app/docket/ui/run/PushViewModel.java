package app.docket.ui.run;

import app.docket.model.IssueKey;
import app.docket.model.PullDraft;
import app.docket.model.PullRef;
import app.docket.model.Repository;
import app.docket.model.Run;
import app.docket.model.Secret;
import app.docket.model.Texts;
import app.docket.model.WorkDiff;
import app.docket.triage.Publishing;
import app.docket.triage.Workspace;
import app.docket.ui.common.Action;
import app.docket.ui.common.Dialogs;
import app.docket.ui.common.TokenRequest;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;

/** The review before a push: what is ticked, what that would commit, and the pull request's text. */
public final class PushViewModel {
    enum Tick {
        ALL,
        SOME,
        NONE
    }

    final Action action;
    final Run run;
    final StringProperty branch;
    final StringProperty title;
    final StringProperty body;
    final BooleanProperty asDraft = new SimpleBooleanProperty();
    private final Workspace workspace;
    private final Dialogs dialogs;

    private final Publishing publishing;
    private final IssueKey key;
    private final ReadOnlyObjectWrapper<WorkDiff> diff;
    /** Clicks that came while an earlier one was being worked out. */
    private final Deque<Map.Entry<String, Boolean>> waiting = new ArrayDeque<>();

    public PushViewModel(
            Publishing publishing,
            Workspace workspace,
            Dialogs dialogs,
            Run run,
            Publishing.Review review,
            Action action) {
        this.publishing = publishing;
        this.workspace = workspace;
        this.dialogs = dialogs;
        this.run = run;
        this.action = action;
        key = run.issue();
        diff = new ReadOnlyObjectWrapper<>(review.diff());
        branch = new SimpleStringProperty(review.draft().branch());
        title = new SimpleStringProperty(review.draft().title());
        body = new SimpleStringProperty(review.draft().body());
    }

    ReadOnlyObjectProperty<WorkDiff> diff() {
        return diff.getReadOnlyProperty();
    }

    /** What Docket or git leaves out has a tick of its own, and does not count against its folder's. */
    Tick tick(ChangedFileRow row) {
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

    void choose(ChangedFileRow row, boolean included) {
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

    String warnings() {
        return Texts.visible(Texts.shorten(String.join("\n", diff.get().warnings()), 2000));
    }

    String evidence() {
        return run.plan() == null ? "" : Secret.redact(run.plan().evidence());
    }

    String pushTitle() {
        PullRef pull = run.pull();
        if (pull == null) {
            return "Push and open pull request";
        }
        return diff.get().isEmpty() ? "Leave #" + pull.number() + " as it is" : "Push to #" + pull.number();
    }

    boolean canPush() {
        return !action.busy().get() && (run.pull() != null || !diff.get().isEmpty());
    }

    /** Checks the form before it asks for the token, and pushes only the diff that is on screen now. */
    void push(Runnable close) {
        Repository repository = workspace.repo(key.repo()).repository();
        WorkDiff confirmed = diff.get();
        action.attempt(() -> {
            PullDraft typed = new PullDraft(branch.get(), title.get(), body.get(), asDraft.get())
                    .withoutSecrets(null)
                    .checked(repository.defaultBranch());
            if (confirmed.isEmpty()) {
                action.run(() -> publishing.publish(key, confirmed.id(), typed, null), _ -> finish(close));
                return;
            }
            String target = run.pull() == null
                    ? typed.branch() + ", and open a pull request against " + repository.defaultBranch()
                    : String.valueOf(run.branch());
            dialogs.askForToken(new TokenRequest<Run>(
                    repository.ref(),
                    "Push to " + repository.ref().fullName(),
                    "Docket will commit " + confirmed.size() + ", push to " + target + ".",
                    "Push",
                    false,
                    token -> publishing.publish(key, confirmed.id(), typed, token),
                    _ -> finish(close)));
        });
    }

    private void finish(Runnable close) {
        close.run();
        if (leavesWorkBehind()) {
            dialogs.tell(Dialogs.Level.INFO, "The work that was left out is kept. Quitting offers it as a patch.");
        }
    }
}
