package app.docket.ui.deciding;

import static java.util.Objects.requireNonNullElse;

import app.docket.deciding.Choice;
import app.docket.model.Decision;
import app.docket.model.Failure;
import app.docket.model.IssueKey;
import app.docket.model.Meeting;
import app.docket.model.Plan;
import app.docket.model.RepoId;
import app.docket.model.Run;
import app.docket.model.Texts;
import app.docket.model.Write;
import app.docket.playbook.ChangeSet;
import app.docket.playbook.Outcome;
import app.docket.playbook.Outcome.Ask;
import app.docket.triage.Meetings;
import app.docket.triage.Runs;
import app.docket.triage.Workspace;
import app.docket.ui.common.Dialogs;
import app.docket.ui.picker.Comparison;
import app.docket.ui.picker.Option;
import app.docket.ui.picker.Picker;
import app.docket.ui.picker.Prompt;
import app.docket.ui.picker.Question;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;

/** Gives an outcome to the issue on screen, or to several. A step that lacks a detail returns the prompt for it. */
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
    public ReadOnlyStringProperty confirmation() {
        return confirmation.getReadOnlyProperty();
    }

    /** For when what it said no longer holds. */
    public void clearConfirmation() {
        confirmation.set("");
    }

    public List<Outcome> outcomes() {
        return workspace.setup(repo).playbook().outcomes();
    }

    /** With {@code choose}, it asks for the detail even when there is a default. Throws a {@link Failure} to refuse. */
    public Optional<Prompt> decide(Outcome outcome, boolean choose) {
        Choice choice = Choice.of(outcome);
        List<Ask> asks = asks(outcome, choose);
        List<String> usual = usual(outcome);
        if (outcome.builtIn() == Decision.ACCEPT && !choose && !usual.isEmpty()) {
            return fillIn(choice.filledWith(ChangeSet.builder().addLabels(usual).build()), List.of(), false);
        }
        return fillIn(choice, asks, choose);
    }

    /** Asks for these details in order, and then stages the choice on the issue on screen. */
    public Optional<Prompt> fillIn(Choice choice, List<Ask> asks, boolean choose) {
        IssueKey issue = current();
        return new OutcomePrompts(
                        "#" + issue.number(),
                        asks,
                        pickers(List.of(issue.number())),
                        usual(choice.outcome()),
                        filled -> meetings.commentDraft(issue, filled),
                        (title, answer) -> choose ? typedOriginal(title, answer) : new Comparison(title, issue, answer),
                        remembering(filled -> {
                            meetings.decide(repo, filled);
                            confirm(issue);
                        }))
                .start(choice);
    }

    /** Lists the outcomes, and stages the one that is picked on all of the issues as one step. */
    Picker decideSeveral(List<Integer> issues) {
        String subject = issues.size() == 1 ? "#" + issues.getFirst() : Texts.count(issues.size(), "issue");
        List<Outcome> outcomes = outcomes();
        return Picker.ofOne(
                "Decide " + subject,
                "outcome",
                outcomes.stream()
                        .map(outcome -> Option.of(outcome.key(), outcome.name(), outcome.when())
                                .withKey(outcome.key()))
                        .toList(),
                key -> {
                    Outcome outcome = outcomes.stream()
                            .filter(other -> other.key().equals(key))
                            .findFirst()
                            .orElseThrow();
                    return new OutcomePrompts(
                                    subject,
                                    asks(outcome, false),
                                    pickers(issues),
                                    usual(outcome),
                                    _ -> requireNonNullElse(outcome.changes().comment(), ""),
                                    (title, answer) -> issues.size() == 1
                                            ? new Comparison(title, new IssueKey(repo, issues.getFirst()), answer)
                                            : typedOriginal(title, answer),
                                    remembering(choice -> stageSeveral(subject, issues, choice)))
                            .start(Choice.of(outcome));
                });
    }

    private void stageSeveral(String subject, List<Integer> issues, Choice choice) {
        meetings.decide(repo, issues, choice);
        dialogs.tell(
                Dialogs.Level.SUCCESS,
                choice.outcome().name() + " is staged for " + subject
                        + ". Resume the meeting and press R to apply it.");
        issues.forEach(number -> warnAboutExecuting(new IssueKey(repo, number)));
    }

    /** The outcome's own, and what it cannot do without. */
    private static List<Ask> asks(Outcome outcome, boolean choose) {
        List<Ask> asks = new ArrayList<>(outcome.ask());
        ChangeSet changes = outcome.changes();
        Decision builtIn = outcome.builtIn();
        boolean needsOriginal = builtIn == Decision.DUPLICATE
                || changes.close() == ChangeSet.Close.DUPLICATE
                || Texts.lower(requireNonNullElse(changes.comment(), "")).contains("{duplicate_of}");
        if (needsOriginal && changes.duplicateOf() == null && !asks.contains(Ask.DUPLICATE_OF)) {
            asks.addFirst(Ask.DUPLICATE_OF);
        }
        if (builtIn == Decision.ACCEPT) {
            asks.add(Ask.LABELS);
        } else if (builtIn == Decision.ASSIGN) {
            asks.add(Ask.ASSIGN);
        } else if (choose
                && !needsOriginal
                && !asks.contains(Ask.COMMENT)
                && builtIn != Decision.EXECUTE
                && builtIn != Decision.DEFER) {
            asks.add(Ask.COMMENT);
        }
        return asks;
    }

    /** The labels that Accept, or the people that Assign, took last. */
    private List<String> usual(Outcome outcome) {
        if (outcome.builtIn() == Decision.ACCEPT && meetings.find(repo).isPresent()) {
            return Write.pending(0, Write.Kind.LABEL, meetings.acceptLabels(repo))
                    .names();
        }
        return outcome.builtIn() == Decision.ASSIGN
                ? drafts.getOrDefault(lastAssignees(), "").lines().toList()
                : List.of();
    }

    private Consumer<Choice> remembering(Consumer<Choice> stage) {
        return stage.andThen(choice -> {
            if (choice.outcome().builtIn() == Decision.ASSIGN) {
                drafts.put(lastAssignees(), String.join("\n", choice.filled().assign()));
            }
        });
    }

    private String lastAssignees() {
        return "assignees " + repo;
    }

    private static Prompt typedOriginal(String title, Function<String, Optional<Prompt>> answer) {
        return new Question(title, "The original's number or link", 1, "", answer);
    }

    NamePickers pickers(List<Integer> issues) {
        return new NamePickers(
                workspace.repo(repo),
                workspace.setup(repo).catalog(),
                meetings.find(repo).map(Meeting::writes).orElse(List.of()),
                issues.stream()
                        .map(number -> workspace.issue(new IssueKey(repo, number)))
                        .toList());
    }

    /** Says what was staged on the issue, and warns of a doubtful Execute. */
    public void confirm(IssueKey issue) {
        Meeting meeting = meetings.get(repo);
        doubt(issue).ifPresent(warning -> dialogs.tell(Dialogs.Level.WARNING, warning + " U takes the Execute back."));
        confirmation.set(
                meeting.undecided() == 0
                        ? "Every issue is decided. Press R to review and apply."
                        : "#" + issue.number() + "  " + meeting.describe(issue.number()));
    }

    /** It names no key, because the table and the review have no undo. */
    void warnAboutExecuting(IssueKey issue) {
        doubt(issue).ifPresent(warning -> dialogs.tell(Dialogs.Level.WARNING, warning));
    }

    /** The first thing that speaks against the Execute that is staged on the issue, if one is. */
    private Optional<String> doubt(IssueKey issue) {
        if (meetings.get(repo).writesFor(issue.number()).stream()
                .noneMatch(write -> write.kind().executes() && write.isOutstanding())) {
            return Optional.empty();
        }
        Optional<Plan> plan = runs.find(issue).map(Run::plan);
        return Stream.of(
                        plan.filter(Plan::changesNoCode).map(Plan::warnings).orElse(List.of()),
                        runs.outdated(issue),
                        meetings.overlaps(issue),
                        plan.map(Plan::warnings).orElse(List.of()))
                .flatMap(List::stream)
                .findFirst()
                .map(warning -> "#" + issue.number() + ": " + warning);
    }

    public Question note() {
        int number = current().number();
        return Question.last(
                "Note on #" + number,
                "For the minutes only",
                3,
                meetings.get(repo).notes().getOrDefault(number, ""),
                text -> meetings.note(repo, text));
    }

    /** Throws a {@link Failure} while the agent could not take one. */
    public Question followUp() {
        IssueKey issue = current();
        if (!runs.get(issue).canFollowUp()) {
            throw Failure.badInput(
                    "The agent is still busy with #" + issue.number() + ". Move on, and come back to it.");
        }
        return Question.last(
                "Follow up on #" + issue.number(),
                ("For the agent. " + runs.nextSession(issue)).strip(),
                3,
                "",
                text -> runs.followUp(issue, text));
    }

    public void undo() {
        confirmation.set(meetings.undo(repo) ? "Undone." : "There is nothing to undo.");
    }

    private IssueKey current() {
        return meetings.get(repo).current();
    }
}
