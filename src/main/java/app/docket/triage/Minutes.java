package app.docket.triage;

import static java.util.stream.Collectors.joining;

import app.docket.applying.Outcomes;
import app.docket.model.ConnectedRepo;
import app.docket.model.Decision;
import app.docket.model.Issue;
import app.docket.model.Meeting;
import app.docket.model.Plan;
import app.docket.model.PullRef;
import app.docket.model.RepoId;
import app.docket.model.Run;
import app.docket.model.Texts;
import app.docket.model.Write;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A meeting's record: decisions, notes, plans, pull requests, and what carries over. */
public final class Minutes {
    private final Meeting meeting;
    private final ConnectedRepo repo;
    private final Runs runs;
    private final Meetings meetings;

    public Minutes(Triage triage, RepoId repo) {
        this.meeting = triage.meetings().get(repo);
        this.repo = triage.workspace().repo(repo);
        this.runs = triage.runs();
        this.meetings = triage.meetings();
    }

    /** Call it once these minutes are in a file or on the clipboard. */
    public void markSaved() {
        meetings.markSaved(meeting);
    }

    public String fileName(String extension) {
        return "triage-" + repo.ref().name() + "-" + date() + "." + extension;
    }

    private LocalDate date() {
        return LocalDate.ofInstant(meeting.startedAt(), ZoneId.systemDefault());
    }

    public String markdown() {
        StringBuilder text = new StringBuilder("# Triage of " + repo.ref().fullName() + ", " + date() + "\n\n"
                + meeting.decisions().size() + " of "
                + Texts.count(meeting.agenda().size(), "issue") + " decided." + advice() + "\n");
        section(text, "Since last time", Stream.of(meetings.heading(meeting.repo())));
        section(
                text,
                "Decisions",
                meeting.agenda().stream()
                        .filter(number -> meeting.decisions().containsKey(number) || hasChanges(number))
                        .map(number -> "- " + link(number) + ": **" + Drafts.inert(meeting.describe(number)) + "**"
                                + (outcome(number).isEmpty() ? "" : " (" + Drafts.inert(outcome(number)) + ")")
                                + (meeting.advice(number) == Meeting.Advice.OVERRULED
                                        ? ". The agent advised " + Drafts.inert(advised(number))
                                        : "")));
        section(
                text,
                "Changed by others meanwhile",
                meeting.agenda().stream()
                        .filter(number -> !changedMeanwhile(number).isEmpty())
                        .map(number -> "- " + link(number) + ": "
                                + Drafts.inert(changedMeanwhile(number).replaceFirst(".*?: ", ""))));
        section(
                text,
                "Notes",
                meeting.agenda().stream()
                        .filter(meeting.notes()::containsKey)
                        .map(number -> "- " + link(number) + ": "
                                + meeting.notes().getOrDefault(number, "").replace("\n", "\n  ")));
        section(
                text,
                "Pull requests",
                meeting.agenda().stream()
                        .filter(number -> !pull(number).isEmpty())
                        .map(number -> "- " + link(number) + ": " + pull(number)));
        section(
                text,
                "Carries over",
                meeting.agenda().stream()
                        .filter(meeting::carriesOver)
                        .map(number -> "- " + link(number) + ": " + whyCarried(number)));
        section(
                text,
                "Plans",
                meeting.agenda().stream()
                        .flatMap(number -> plan(number).stream()
                                .map(plan -> "### " + link(number) + "\n\n" + Drafts.plan(plan) + "\n")));
        return text.toString().stripTrailing() + "\n";
    }

    public String csv() {
        return Csv.of(
                List.of(
                        "number",
                        "title",
                        "decision",
                        "outcome",
                        "note",
                        "confidence",
                        "estimated_hours",
                        "plan",
                        "pull_request",
                        "carries_over",
                        "url",
                        "advised",
                        "advice"),
                meeting.agenda().stream()
                        .map(number -> List.of(
                                number.toString(),
                                title(number),
                                meeting.describe(number),
                                outcome(number),
                                meeting.notes().getOrDefault(number, ""),
                                plan(number)
                                        .map(plan -> plan.confidence().title())
                                        .orElse(""),
                                plan(number)
                                        .map(Plan::estimatedHours)
                                        .map(Texts::number)
                                        .orElse(""),
                                plan(number).map(Plan::summary).orElse(""),
                                pull(number),
                                meeting.carriesOver(number) ? "yes" : "no",
                                repo.ref().issueUrl(number),
                                advised(number),
                                meeting.advice(number) == Meeting.Advice.NONE
                                        ? ""
                                        : Texts.lower(meeting.advice(number).name())))
                        .toList());
    }

    private String advice() {
        List<Meeting.Advice> given = meeting.agenda().stream()
                .map(meeting::advice)
                .filter(advice -> advice != Meeting.Advice.NONE)
                .toList();
        long taken = given.stream().filter(Meeting.Advice.TAKEN::equals).count();
        return given.isEmpty()
                ? ""
                : " The team took the agent's advice on " + taken + " of " + Texts.count(given.size(), "issue")
                        + " that had any.";
    }

    private String advised(int number) {
        return meeting.verdicts()
                .getOrDefault(number, new Meeting.Verdict("", ""))
                .advised();
    }

    private boolean hasChanges(int number) {
        return meeting.writesFor(number).stream()
                .anyMatch(write -> write.basis().byHand());
    }

    private String changedMeanwhile(int number) {
        return meetings.changedMeanwhile(repo.repository().key(number));
    }

    private static void section(StringBuilder text, String title, Stream<String> items) {
        String lines = items.collect(joining("\n"));
        if (!lines.isEmpty()) {
            text.append("\n## ").append(title).append("\n\n").append(lines).append('\n');
        }
    }

    private String whyCarried(int number) {
        Decision decision = meeting.decisions().get(number);
        if (decision == null) {
            return "not decided" + (outcome(number).isEmpty() ? "" : " (" + Drafts.inert(outcome(number)) + ")");
        }
        return decision == Decision.DEFER ? "deferred" : "not applied yet";
    }

    private String outcome(int number) {
        boolean started = meeting.writesFor(number).stream()
                .anyMatch(write -> write.kind() == Write.Kind.EXECUTE && write.status() == Write.Status.DONE);
        return Outcomes.of(meeting, number)
                + runs.find(repo.repository().key(number))
                        .filter(run -> started && run.canRetry())
                        .map(run ->
                                "; the run has since " + Texts.lower(run.state().title()))
                        .orElse("");
    }

    private String title(int number) {
        return repo.issue(number).map(Issue::title).orElse("");
    }

    private String link(int number) {
        return "[#" + number + "](" + repo.ref().issueUrl(number) + ") " + Drafts.inert(title(number));
    }

    private Optional<Plan> plan(int number) {
        return runs.find(repo.repository().key(number)).filter(Run::hasPlan).map(Run::plan);
    }

    private String pull(int number) {
        return runs.find(repo.repository().key(number))
                .map(Run::pull)
                .map(PullRef::url)
                .orElse("");
    }
}
