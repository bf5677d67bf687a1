package app.docket.ui.meeting;

import static java.util.Objects.requireNonNull;

import app.docket.model.Decision;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.IssueKey;
import app.docket.model.Meeting;
import app.docket.model.Plan;
import app.docket.model.RepoId;
import app.docket.model.Run;
import app.docket.triage.Drafts;
import app.docket.triage.Meetings;
import app.docket.triage.Runs;
import app.docket.triage.Workspace;
import app.docket.ui.common.Dialogs;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import org.jspecify.annotations.Nullable;

/** What the room does about the issue on screen. A step that lacks a detail returns the question for it. */
public final class DecisionsViewModel {
    private final Meetings meetings;
    private final Runs runs;
    private final Workspace workspace;
    private final Dialogs dialogs;
    private final Map<String, String> drafts;
    private final RepoId repo;
    private final ReadOnlyStringWrapper confirmation = new ReadOnlyStringWrapper("");

    public DecisionsViewModel(
            Meetings meetings,
            Runs runs,
            Workspace workspace,
            Dialogs dialogs,
            Map<String, String> drafts,
            RepoId repo) {
        this.meetings = meetings;
        this.runs = runs;
        this.workspace = workspace;
        this.dialogs = dialogs;
        this.drafts = drafts;
        this.repo = repo;
    }
    /** What the latest step did, since the issue that it was about has left the screen. */
    ReadOnlyStringProperty confirmation() {
        return confirmation.getReadOnlyProperty();
    }
    /** With {@code choose}, it asks for the detail even when there is a default. Throws a {@link Failure} to refuse. */
    Optional<Question> decide(Decision decision, boolean choose) {
        IssueKey issue = current();
        Optional<Question> detail = detailOf(decision, issue);
        String usual = detail.map(Question::initial).orElse("");
        boolean lacksDetail = decision == Decision.ASSIGN || (usual.isEmpty() && decision != Decision.DECLINE);
        if (detail.isPresent() && (choose || lacksDetail)) {
            return detail;
        }
        stage(decision, usual);
        return Optional.empty();
    }
    /** The question starts with the default answer. */
    private Optional<Question> detailOf(Decision decision, IssueKey issue) {
        return switch (decision) {
            case EXECUTE, DEFER -> Optional.empty();
            case ACCEPT ->
                ask(decision, "Labels to add, with commas between", 1, labels(), meetings.acceptLabels(repo));
            case ASSIGN -> ask(decision, "GitHub logins", 1, people(), drafts.getOrDefault(lastAssignee(), ""));
            case NEEDS_INFORMATION -> ask(decision, "Comment", 6, List.of(), Drafts.needsInformation(plan(issue)));
            case DUPLICATE -> ask(decision, "The original's number or link", 1, List.of(), likeliestOriginal(issue));
            case DECLINE -> ask(decision, "Comment (optional)", 4, List.of(), "");
        };
    }

    private Optional<Question> ask(Decision decision, String caption, int rows, List<String> known, String initial) {
        return Optional.of(new Question(
                decision.title() + " #" + current().number(),
                caption,
                rows,
                known,
                initial,
                answer -> stage(decision, answer)));
    }

    private void stage(Decision decision, String detail) {
        IssueKey issue = current();
        Meeting meeting = meetings.decide(repo, decision, detail);
        if (decision == Decision.ASSIGN) {
            drafts.put(lastAssignee(), detail);
        } else if (decision == Decision.EXECUTE) {
            warnAboutPlan(issue);
        }
        confirmation.set(
                meeting.undecided() == 0
                        ? "Every issue is decided. Press R to review and apply."
                        : "#" + issue.number() + "  " + meeting.describe(issue.number()));
    }

    private void warnAboutPlan(IssueKey issue) {
        Stream.concat(meetings.overlaps(issue).stream(), requireNonNull(plan(issue)).warnings().stream())
                .findFirst()
                .ifPresent(warning ->
                        dialogs.tell(Dialogs.Level.WARNING, "#" + issue.number() + ": " + warning + " U undoes it."));
    }

    Question note() {
        int number = current().number();
        return new Question(
                "Note on #" + number,
                "For the minutes only",
                3,
                List.of(),
                meetings.get(repo).notes().getOrDefault(number, ""),
                text -> meetings.note(repo, text));
    }
    /** Throws a {@link Failure} while the agent could not take one. */
    Question followUp() {
        IssueKey issue = current();
        if (!runs.get(issue).canFollowUp()) {
            throw Failure.badInput(
                    "The agent is still busy with #" + issue.number() + ". Move on, and come back to it.");
        }
        return new Question(
                "Follow up on #" + issue.number(),
                "For the agent",
                3,
                List.of(),
                "",
                text -> runs.followUp(issue, text));
    }

    void undo() {
        confirmation.set(meetings.undo(repo) ? "Undone." : "There is nothing to undo.");
    }

    private IssueKey current() {
        return meetings.get(repo).current();
    }

    private @Nullable Plan plan(IssueKey issue) {
        return runs.find(issue).map(Run::plan).orElse(null);
    }

    private String likeliestOriginal(IssueKey issue) {
        return meetings.duplicates(issue).stream()
                .map(match -> "#" + match.number())
                .findFirst()
                .orElse("");
    }

    private String lastAssignee() {
        return "assignee " + repo;
    }

    private List<String> labels() {
        List<String> all = meetings.knownLabels(repo);
        return all.isEmpty() ? workspace.repo(repo).labelNames() : all;
    }

    private List<String> people() {
        List<Issue> issues = workspace.repo(repo).issues();
        return Stream.concat(
                        issues.stream().flatMap(issue -> issue.assignees().stream()),
                        issues.stream().map(Issue::author))
                .distinct()
                .toList();
    }
}
