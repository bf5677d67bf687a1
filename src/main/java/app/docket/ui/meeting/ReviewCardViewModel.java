package app.docket.ui.meeting;

import static java.util.stream.Collectors.joining;

import app.docket.model.Decision;
import app.docket.model.IssueKey;
import app.docket.model.Meeting;
import app.docket.model.Plan;
import app.docket.model.Run;
import app.docket.model.Texts;
import app.docket.model.Write;
import app.docket.triage.Meetings;
import app.docket.triage.Runs;
import app.docket.triage.Workspace;
import java.util.List;
import java.util.stream.Stream;

/** One issue in the review: its decision, its note, what to beware of, and whether its plan is posted. */
public final class ReviewCardViewModel {
    private final Meetings meetings;
    private final Runs runs;
    private final Workspace workspace;
    private final IssueKey key;

    /** The card as of one moment. Each text but the decision is empty when it does not apply. */
    record Card(
            String decision,
            boolean hasPlan,
            boolean postsPlan,
            String note,
            String revoked,
            String warnings,
            List<Write> writes) {}

    public ReviewCardViewModel(Meetings meetings, Runs runs, Workspace workspace, IssueKey key) {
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
        Decision decided = meeting.decisions().get(key.number());
        String note = meeting.notes().getOrDefault(key.number(), "");
        String warnings = plan != null && awaits(writes, Write.Kind.EXECUTE)
                ? Stream.concat(meetings.overlaps(key).stream(), plan.warnings().stream())
                        .collect(joining("\n"))
                : "";
        return new Card(
                decided == null ? "Not decided" : decided.title(),
                plan != null,
                awaits(writes, Write.Kind.PLAN_COMMENT),
                note.isEmpty() ? "" : "Note: " + note,
                WriteViewModel.revoked(meeting, key.number()),
                warnings,
                writes);
    }

    private static boolean awaits(List<Write> writes, Write.Kind kind) {
        return writes.stream().anyMatch(write -> write.kind() == kind && write.isOutstanding());
    }

    void postPlan(boolean post) {
        meetings.postPlan(key, post);
    }
}
