package app.docket.ui.meeting;

import app.docket.model.IssueKey;
import app.docket.model.Meeting;
import app.docket.model.RepoId;
import app.docket.model.Texts;
import app.docket.triage.Meetings;
import app.docket.triage.Workspace;
import app.docket.ui.picker.Option;
import app.docket.ui.picker.Picker;
import app.docket.ui.picker.Prompt;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The whole agenda: how each issue stands, and jumping to one. */
public final class AgendaViewModel {
    private final Meetings meetings;
    private final Workspace workspace;
    private final RepoId repo;

    record Item(int number, Meeting.State state) {}

    public AgendaViewModel(Meetings meetings, Workspace workspace, RepoId repo) {
        this.meetings = meetings;
        this.workspace = workspace;
        this.repo = repo;
    }

    List<Item> items() {
        Meeting meeting = meetings.get(repo);
        return meeting.agenda().stream()
                .map(number -> new Item(number, meeting.state(number)))
                .toList();
    }

    String title(int number) {
        return "#" + number + "  "
                + Texts.shorten(
                        Texts.oneLine(
                                workspace.issue(new IssueKey(repo, number)).title()),
                        160);
    }

    /** The state in words. */
    String standing(int number) {
        Meeting meeting = meetings.get(repo);
        String outcome = meeting.decisions().containsKey(number) ? meeting.outcomeName(number) : "";
        String before = outcome.isEmpty() ? "" : Texts.shorten(outcome, 28) + ", ";
        return switch (meeting.state(number)) {
            case UNDECIDED -> "Not decided";
            case CHANGED -> "Changes staged";
            case DECIDED, DEFERRED -> Texts.shorten(outcome, 28);
            case APPLIED -> before + "applied";
            case FAILED -> before + "failed";
        };
    }

    void jumpTo(int number) {
        meetings.jumpTo(repo, meetings.get(repo).agenda().indexOf(number));
    }

    Picker picker() {
        return picker("Agenda", issue -> {
            jumpTo(issue.number());
            return Optional.empty();
        });
    }

    /** It starts on the issue on screen. */
    Picker picker(String heading, Function<IssueKey, Optional<Prompt>> answer) {
        Meeting meeting = meetings.get(repo);
        return Picker.ofOne(
                        heading,
                        "issue",
                        meeting.agenda().stream()
                                .map(number -> Option.of(number.toString(), title(number), "")
                                        .withRemark(standing(number)))
                                .toList(),
                        number -> answer.apply(new IssueKey(repo, Integer.parseInt(number))))
                .suggesting(List.of(Integer.toString(meeting.current().number())));
    }
}
