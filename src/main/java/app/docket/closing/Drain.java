package app.docket.closing;

import static java.util.stream.Collectors.toSet;

import app.docket.model.IssueKey;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.model.Texts;
import app.docket.triage.Changes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Follows what was ordered before closing (Apply, messages and stops) until it has arrived. */
public final class Drain {
    /** A stop is confirmed only once a waking session has woken and ended. */
    public static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Closing closing;
    private final boolean startsQueued;
    private final boolean wasApplying;
    private final Set<IssueKey> sending;
    private final Changes changes;

    Drain(Closing closing, boolean startsQueued, List<Run> before, Changes changes) {
        this.closing = closing;
        this.startsQueued = startsQueued;
        this.changes = changes;
        this.wasApplying = closing.isApplying();
        this.sending = before.stream()
                .filter(run -> closing.isOnItsWay(run, startsQueued))
                .map(Run::issue)
                .collect(toSet());
    }

    public boolean isDone() {
        return !closing.isBusy(startsQueued);
    }

    /** Blocks until all has arrived or the time is up, and returns the {@link #leftovers}. */
    public List<String> await(Duration longest) {
        changes.await(this::isDone, longest);
        return leftovers();
    }

    /** A sentence for each thing that was ordered and has not been seen to happen. */
    public List<String> leftovers() {
        List<String> left = new ArrayList<>();
        List<Run> runs = closing.allRuns();
        List<Run> unstopped = runs.stream()
                .filter(run -> run.state() == RunState.STOPPED && run.mayBeLive())
                .toList();
        unstopped.forEach(
                run -> left.add(sentence(run, "The stop is not confirmed, so the session may still be running.")
                        + (run.session() == null ? "" : " " + run.session().url())));
        if (unstopped.isEmpty() && !closing.stopsAreDone()) {
            left.add("A stop is not confirmed, so a session may still be running.");
        }
        for (Run run : runs) {
            boolean wasSending = sending.contains(run.issue());
            if (closing.isOnItsWay(run, startsQueued)
                    || (wasSending && run.canRetry() && !run.turn().isDelivered())) {
                left.add((Stakes.unsent(run) + " " + Texts.oneLine(run.message() + " " + run.notice())).strip());
            } else if (wasSending && run.execution() == Run.Execution.REFUSED) {
                left.add(sentence(run, run.refusal()));
            }
        }
        if (closing.isApplying()) {
            left.add("The meeting's decisions are still being applied.");
        } else if (wasApplying && closing.unapplied() > 0) {
            left.add(Stakes.unapplied(closing.unapplied()));
        }
        return left;
    }

    private static String sentence(Run run, String text) {
        return "#" + run.issue().number() + ": " + text;
    }
}
