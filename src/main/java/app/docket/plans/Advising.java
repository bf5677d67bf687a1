package app.docket.plans;

import app.docket.advice.Advice;
import app.docket.deciding.Choice;
import app.docket.model.Failure;
import app.docket.model.IssueKey;
import app.docket.model.Meeting;
import app.docket.model.Plan;
import app.docket.model.Run;
import app.docket.model.Texts;
import app.docket.model.Write;
import app.docket.playbook.Outcome;
import app.docket.triage.Meetings;
import app.docket.triage.Runs;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Shows what taking an agent's advice would stage, and stages exactly that when a person says so. */
public final class Advising {
    private final Runs runs;
    private final Meetings meetings;

    /**
     * Advice as it is shown.
     *
     * @param changes in a few words each, apart from the comment
     * @param comment all of what would be posted, or empty
     * @param problem why it cannot be staged, or empty
     * @param original the issue that this one is said to repeat, with its state and title, or empty
     */
    public record Offer(
            Advice advice, List<String> changes, String comment, String problem, Plan plan, String original) {
        /** Whether the room must have had all of it on screen before one key takes it. */
        public boolean needsReading() {
            return advice.closes() || !comment.isEmpty();
        }

        /** Whether it can be staged as it is. */
        public boolean isComplete() {
            return problem.isEmpty() && advice.missing().isEmpty();
        }
    }

    public Advising(Runs runs, Meetings meetings) {
        this.runs = runs;
        this.meetings = meetings;
    }

    public Optional<Offer> offer(IssueKey key) {
        return runs.find(key).map(Run::plan).flatMap(plan -> runs.advice(key).map(advice -> offer(key, advice, plan)));
    }

    private Offer offer(IssueKey key, Advice advice, Plan plan) {
        String comment = meetings.commentDraft(key, advice.choice());
        String original = original(key, advice.recommendation().duplicateOf());
        try {
            return new Offer(advice, changes(key, advice.choice()), comment, "", plan, original);
        } catch (Failure refused) {
            List<String> changes = refused.kind() == Failure.Kind.CANNOT_OPEN_PULLS
                    ? changesOnceWritable(key, advice.choice())
                    : List.of();
            return new Offer(
                    advice, changes, comment, advice.missing().isEmpty() ? refused.getMessage() : "", plan, original);
        }
    }

    private List<String> changes(IssueKey key, Choice choice) {
        return meetings.preview(key, choice).stream()
                .filter(write -> write.kind() != Write.Kind.COMMENT)
                .map(Write::brief)
                .toList();
    }

    /** A job that only scopes connects read-only, and the meeting that takes its advice does not. */
    private List<String> changesOnceWritable(IssueKey key, Choice choice) {
        Outcome own = choice.outcome();
        Outcome rest = new Outcome(
                own.key(),
                own.name(),
                own.when(),
                own.changes().toBuilder().execute(false).build(),
                own.ask(),
                null);
        return Stream.concat(
                        changes(key, new Choice(rest, choice.filled(), choice.reply(), choice.newLabels())).stream(),
                        Stream.of("execute the plan"))
                .toList();
    }

    private String original(IssueKey key, String number) {
        return number.isEmpty()
                ? ""
                : runs.original(key, Integer.parseInt(number))
                        .map(found -> "#" + number + " (" + (found.open() ? "open" : "closed") + ") "
                                + Texts.shorten(Texts.oneLine(Texts.printable(found.title())), 200))
                        .orElse("#" + number + ", which is not loaded");
    }

    /** What the room should hear before it takes the advice, or executes the plan. */
    public List<String> warnings(IssueKey key) {
        boolean cannotStart = runs.lacksAgent(key)
                && runs.advice(key).filter(Advice::executes).isPresent();
        return Stream.concat(cannotStart ? Stream.of(runs.nextSession(key)) : Stream.of(), runs.outdated(key).stream())
                .toList();
    }

    /** Stages it on the meeting's current issue, and moves on. */
    public Meeting take(IssueKey key, Offer seen) {
        check(key, seen);
        if (!meetings.get(key.repo()).current().equals(key)) {
            throw Failure.badInput("#" + key.number() + " is no longer on screen.");
        }
        return meetings.decide(key.repo(), seen.advice().choice());
    }

    /** Stages it from outside the meeting, which it starts if there is none. */
    public Meeting stage(IssueKey key, Offer seen) {
        check(key, seen);
        return meetings.decide(key.repo(), List.of(key.number()), seen.advice().choice());
    }

    /** The outcome that is staged for the issue, or empty. */
    public String decided(IssueKey key) {
        return meetings.find(key.repo())
                .filter(meeting -> meeting.decisions().containsKey(key.number()))
                .map(meeting -> meeting.outcomeName(key.number()))
                .orElse("");
    }

    private void check(IssueKey key, Offer seen) {
        if (!offer(key).equals(Optional.of(seen))) {
            throw Failure.badInput("The advice on #" + key.number() + " has changed. Read it again.");
        } else if (!seen.isComplete()) {
            throw Failure.badInput(
                    seen.problem().isEmpty()
                            ? "The advice leaves " + seen.advice().lacks() + " to be filled in."
                            : seen.problem());
        }
    }
}
