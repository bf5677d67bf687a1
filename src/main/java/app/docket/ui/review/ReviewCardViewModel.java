package app.docket.ui.review;

import static java.util.stream.Collectors.joining;

import app.docket.model.IssueKey;
import app.docket.model.Meeting;
import app.docket.model.Plan;
import app.docket.model.Run;
import app.docket.model.Texts;
import app.docket.model.Write;
import app.docket.triage.Meetings;
import app.docket.triage.Runs;
import app.docket.triage.Workspace;
import app.docket.ui.common.Action;
import java.util.List;
import java.util.stream.Stream;

/** One issue in the review: its decision, its note, what to beware of, and whether its plan is posted. */
public final class ReviewCardViewModel {
    final Action action;
    private final Meetings meetings;
    private final Runs runs;
    private final Workspace workspace;
    private final IssueKey key;

    /** The card as of one moment. Each text but the decision is empty when it does not apply. */
    record Card(
            String decision,
            boolean hasPlan,
            boolean postsPlan,
            boolean executes,
            boolean handsOff,
            String note,
            String changedMeanwhile,
            String revoked,
            String warnings,
            List<Write> writes) {}

    public ReviewCardViewModel(Meetings meetings, Runs runs, Workspace workspace, IssueKey key, Action action) {
        this.action = action;
        this.meetings = meetings;
        this.runs = runs;
        this.workspace = workspace;
        this.key = key;
    }

    String title() {
        return "#" + key.number() + "  " + Texts.oneLine(workspace.issue(key).title());
    }

    Card card(Meeting meeting) {
        List<Write> writes = meeting.writesFor(key.number());
        Plan plan = runs.find(key).filter(Run::hasPlan).map(Run::plan).orElse(null);
        String note = meeting.notes().getOrDefault(key.number(), "");
        boolean handsOff = awaits(writes, Write.Kind.HAND_OFF);
        boolean executes = handsOff || awaits(writes, Write.Kind.EXECUTE);
        String warnings = plan != null && executes
                ? Stream.of(
                                runs.outdated(key),
                                meetings.overlaps(key),
                                plan.warnings(),
                                List.of(handsOff ? "" : runs.nextSession(key)))
                        .flatMap(List::stream)
                        .filter(warning -> !warning.isEmpty())
                        .collect(joining("\n"))
                : "";
        return new Card(
                Texts.shorten(meeting.outcomeName(key.number()), 40),
                plan != null,
                awaits(writes, Write.Kind.PLAN_COMMENT),
                executes,
                handsOff,
                note.isEmpty() ? "" : "Note: " + note,
                meetings.changedMeanwhile(key),
                WriteViewModel.revoked(meeting, key.number()),
                warnings,
                writes);
    }

    private static boolean awaits(List<Write> writes, Write.Kind kind) {
        return writes.stream().anyMatch(write -> write.kind() == kind && write.isOutstanding());
    }

    void handOff(boolean toCopilot) {
        action.attempt(() -> meetings.handOff(key, toCopilot));
    }

    void postPlan(boolean post) {
        meetings.postPlan(key, post);
    }
}
