package app.docket.ui.meeting;

import static java.util.stream.Collectors.joining;

import app.docket.duplicates.Candidate;
import app.docket.duplicates.DuplicateSearch;
import app.docket.model.Issue;
import app.docket.model.IssueKey;
import app.docket.model.Meeting;
import app.docket.model.Plan;
import app.docket.model.Run;
import app.docket.model.Texts;
import app.docket.triage.Meetings;
import app.docket.triage.Runs;
import app.docket.ui.review.WriteViewModel;
import java.util.ArrayList;
import java.util.List;

/** What the room should know about an issue before it decides. */
public final class HintsViewModel {
    private final Meetings meetings;
    private final Runs runs;
    private final DuplicateSearch search;

    /** Each text is empty when it does not apply. */
    record Hints(boolean hasRun, String duplicates, String warnings) {}

    public HintsViewModel(Meetings meetings, Runs runs, DuplicateSearch search) {
        this.meetings = meetings;
        this.runs = runs;
        this.search = search;
    }

    Hints of(IssueKey issue) {
        return new Hints(runs.find(issue).isPresent(), duplicates(issue), warnings(issue));
    }

    private String duplicates(IssueKey issue) {
        List<Candidate> likely =
                search.best(issue).stream().filter(Candidate::likely).limit(2).toList();
        return likely.isEmpty()
                ? ""
                : likely.stream()
                        .map(candidate -> describe(candidate, 100 / likely.size()))
                        .collect(joining("; ", "Possible duplicate: ", ""));
    }

    private static String describe(Candidate candidate, int longest) {
        Issue original = candidate.issue();
        return "#" + original.number() + " " + Texts.shorten(Texts.oneLine(original.title()), longest)
                + (original.isOpen() ? "" : " (closed)");
    }

    private String warnings(IssueKey issue) {
        Meeting meeting = meetings.get(issue.repo());
        List<String> warnings = new ArrayList<>();
        if (meetings.unapprovedPlan(issue).isPresent()) {
            warnings.add("The plan has changed since it was approved. Decide again to approve this one.");
        }
        if (runs.find(issue).map(Run::plan).filter(Plan::changesNoCode).isPresent()
                && meeting.writesFor(issue.number()).stream()
                        .anyMatch(write -> write.kind().executes() && write.isOutstanding())) {
            warnings.add("Execute is staged, but the agent found that this issue needs no code change.");
        }
        warnings.add(meetings.changedMeanwhile(issue));
        warnings.add(WriteViewModel.revoked(meeting, issue.number()));
        warnings.addAll(meetings.overlaps(issue));
        return Texts.shorten(Texts.oneLine(String.join(" ", warnings)), 280);
    }
}
