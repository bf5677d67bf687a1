package app.docket.ui.meeting;

import app.docket.closing.Stakes;
import app.docket.model.IssueKey;
import app.docket.model.Meeting;
import app.docket.model.RepoId;
import app.docket.model.Repository;
import app.docket.triage.Applying;
import app.docket.triage.Meetings;
import app.docket.triage.Minutes;
import app.docket.triage.Workspace;
import app.docket.ui.common.Action;
import app.docket.ui.common.Dialogs;
import app.docket.ui.common.TokenRequest;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The review of a meeting: applying what was decided, the minutes, and the meeting's end. */
public final class ReviewViewModel {
    final Action action;
    private final Meetings meetings;
    private final Applying applying;
    private final Workspace workspace;
    private final Supplier<Minutes> minutes;
    private final Dialogs dialogs;
    private final RepoId repo;

    /** The minutes as they were asked for. They count as saved only once {@code saved} has run. */
    record MinutesFile(String name, Supplier<String> text, Runnable saved) {}

    public ReviewViewModel(
            Meetings meetings,
            Applying applying,
            Workspace workspace,
            Supplier<Minutes> minutes,
            Dialogs dialogs,
            RepoId repo,
            Action action) {
        this.meetings = meetings;
        this.applying = applying;
        this.workspace = workspace;
        this.minutes = minutes;
        this.dialogs = dialogs;
        this.repo = repo;
        this.action = action;
    }
    /** Those with anything decided, noted or taken back, in the agenda's order. */
    List<IssueKey> issues() {
        Meeting meeting = meetings.get(repo);
        return meeting.agenda().stream()
                .filter(number -> meeting.decisions().containsKey(number)
                        || meeting.notes().containsKey(number)
                        || !meeting.writesFor(number).isEmpty()
                        || !meeting.revokedFor(number).isEmpty())
                .map(number -> new IssueKey(repo, number))
                .toList();
    }

    /** Empty once the meeting has ended. */
    Optional<ReviewSummary> summary() {
        return meetings.find(repo).map(meeting -> new ReviewSummary(meeting, applying.isRunning(repo)));
    }
    /** Why the last Apply gave up on what is still to apply, or empty. */
    String interruption() {
        String why = summary().filter(ReviewSummary::canApply).isPresent() ? meetings.interruption(repo) : "";
        return why.isEmpty() ? "" : "Apply stopped. " + why;
    }
    /** Asks for the token, unless a write cannot be applied as it stands. */
    void apply(Runnable started) {
        Repository repository = workspace.repo(repo).repository();
        ReviewSummary now = new ReviewSummary(meetings.get(repo), false);
        action.attempt(() -> dialogs.askForToken(new TokenRequest<Meeting>(
                repository.ref(),
                "Apply the decisions",
                now.purpose(repository.ref().fullName()),
                "Apply",
                now.onlyReadsGitHub() && !repository.isPrivate(),
                token -> applying.start(repo, token),
                _ -> started.run())));
    }

    void stopApplying() {
        applying.stop(repo);
    }

    void copyMinutes(Consumer<String> clipboard) {
        Minutes now = minutes.get();
        clipboard.accept(now.markdown());
        now.markSaved();
        dialogs.tell(Dialogs.Level.SUCCESS, "The minutes are on the clipboard.");
    }

    MinutesFile markdown() {
        Minutes now = minutes.get();
        return new MinutesFile(now.fileName("md"), now::markdown, now::markSaved);
    }

    MinutesFile csv() {
        Minutes now = minutes.get();
        return new MinutesFile(now.fileName("csv"), now::csv, now::markSaved);
    }

    String unsavedWarning() {
        return meetings.hasUnsavedMinutes(repo) ? "The latest minutes are not saved or copied." : "";
    }

    String unappliedWarning() {
        long unapplied = meetings.get(repo).unapplied();
        return unapplied == 0 ? "" : Stakes.unapplied(unapplied);
    }

    void endMeeting() {
        meetings.end(repo);
    }
}
