package app.docket.ui.meeting;

import static app.docket.ui.common.Widgets.*;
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
import app.docket.ui.common.Action;
import app.docket.ui.common.Notice;
import app.docket.ui.common.Sheet;
import app.docket.ui.common.Ui;
import app.docket.ui.issues.IssueDialog;
import app.docket.ui.run.ScopeDialog;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.scene.layout.GridPane;
import org.jspecify.annotations.Nullable;

/** What each key does. A decision that lacks a detail asks for it, and any other takes the one key. */
final class MeetingActions {
    private final Ui ui;
    private final RepoId repo;
    private final Meetings meetings;
    private final Action action;
    private final Consumer<String> said;
    private final Runnable review;

    MeetingActions(Ui ui, RepoId repo, Action action, Consumer<String> said, Runnable review) {
        this.ui = ui;
        this.repo = repo;
        this.meetings = ui.triage().meetings();
        this.action = action;
        this.said = said;
        this.review = review;
    }

    /** With {@code choose}, a decision asks for its detail even when it has a default. */
    void run(MeetingKey key, boolean choose) {
        IssueKey issue = meetings.get(repo).current();
        action.attempt(() -> {
            switch (key) {
                case EXECUTE -> execute(issue);
                case ACCEPT ->
                    decide(
                            Decision.ACCEPT,
                            meetings.acceptLabels(repo),
                            choose || meetings.acceptLabels(repo).isEmpty(),
                            new Question("Labels to add, with commas between", 1, labels()));
                case ASSIGN ->
                    decide(
                            Decision.ASSIGN,
                            ui.drafts().getOrDefault("assignee " + repo, ""),
                            true,
                            new Question("GitHub logins", 1, people()));
                case NEEDS_INFORMATION ->
                    decide(
                            Decision.NEEDS_INFORMATION,
                            Drafts.needsInformation(plan(issue)),
                            choose,
                            new Question("Comment", 6, List.of()));
                case DUPLICATE -> {
                    String likeliest = meetings.duplicates(issue).stream()
                            .map(match -> "#" + match.number())
                            .findFirst()
                            .orElse("");
                    decide(
                            Decision.DUPLICATE,
                            likeliest,
                            choose || likeliest.isEmpty(),
                            new Question("The original's number or link", 1, List.of()));
                }
                case DECLINE -> decide(Decision.DECLINE, "", choose, new Question("Comment (optional)", 4, List.of()));
                case DEFER -> stage(Decision.DEFER, "");
                case NOTE ->
                    new Question("For the minutes only", 3, List.of())
                            .ask(
                                    ui,
                                    "Note on #" + issue.number(),
                                    meetings.get(repo).notes().getOrDefault(issue.number(), ""),
                                    text -> meetings.note(repo, text));
                case SCOPE -> ScopeDialog.show(ui, List.of(issue));
                case FOLLOW_UP -> followUp(issue);
                case UNDO -> said.accept(meetings.undo(repo) ? "Undone." : "There is nothing to undo.");
                case NEXT -> meetings.move(repo, 1);
                case PREVIOUS -> meetings.move(repo, -1);
                case OPEN -> IssueDialog.show(ui, issue);
                case REVIEW -> review.run();
                case HELP -> help();
            }
        });
    }

    private @Nullable Plan plan(IssueKey issue) {
        return ui.triage().runs().find(issue).map(Run::plan).orElse(null);
    }

    private void execute(IssueKey issue) {
        List<String> overlaps = meetings.overlaps(issue);
        stage(Decision.EXECUTE, "");
        Stream.concat(overlaps.stream(), requireNonNull(plan(issue)).warnings().stream())
                .findFirst()
                .ifPresent(warning ->
                        ui.toasts().show(Notice.Tone.WARNING, "#" + issue.number() + ": " + warning + " U undoes it."));
    }

    private void followUp(IssueKey issue) {
        Run run = ui.triage().runs().get(issue);
        if (!run.canFollowUp()) {
            throw Failure.badInput(
                    "The agent is still busy with #" + issue.number() + ". Move on, and come back to it.");
        }
        new Question("For the agent", 3, List.of())
                .ask(
                        ui,
                        "Follow up on #" + issue.number(),
                        "",
                        text -> ui.triage().runs().followUp(issue, text));
    }

    private void decide(Decision decision, String detail, boolean ask, Question question) {
        if (ask) {
            question.ask(
                    ui,
                    decision.title() + " #" + meetings.get(repo).current().number(),
                    detail,
                    answer -> stage(decision, answer));
        } else {
            stage(decision, detail);
        }
    }

    private void stage(Decision decision, String detail) {
        int number = meetings.get(repo).current().number();
        Meeting meeting = meetings.decide(repo, decision, detail);
        if (decision == Decision.ASSIGN) {
            ui.drafts().put("assignee " + repo, detail);
        }
        said.accept(
                meeting.undecided() == 0
                        ? "Every issue is decided. Press R to review and apply."
                        : "#" + number + "  " + meeting.describe(number));
    }

    private List<String> labels() {
        List<String> all = meetings.knownLabels(repo);
        return all.isEmpty() ? ui.triage().workspace().repo(repo).labelNames() : all;
    }

    private List<String> people() {
        List<Issue> issues = ui.triage().workspace().repo(repo).issues();
        return Stream.concat(
                        issues.stream().flatMap(issue -> issue.assignees().stream()),
                        issues.stream().map(Issue::author))
                .distinct()
                .toList();
    }

    private void help() {
        GridPane keys = new GridPane(12, 5);
        BiConsumer<String, String> line =
                (cap, text) -> keys.addRow(keys.getRowCount(), fixed(cap, "key-cap"), wrapped(text));
        Arrays.stream(MeetingKey.values()).forEach(key -> line.accept(key.cap(), key.help));
        line.accept("Ctrl + / −", "Larger or smaller text");
        line.accept("PgUp / PgDn", "Scroll the issue. With Shift, the plan");
        line.accept("Esc", "Back to the table. The meeting is kept");
        Sheet sheet = named("keys", Sheet.form("Keys", keys));
        ui.modals().show(sheet);
    }
}
