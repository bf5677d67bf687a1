package app.docket.applying;

import app.docket.model.Meeting;
import app.docket.model.Write;
import app.docket.model.Write.Status;
import app.docket.model.Write.Trace;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * One meeting, which the team and Apply change at the same time. Every change is atomic, and Apply claims a write
 * just before it sends it, so a write is either taken back unsent or kept on record.
 */
public final class MeetingLedger {
    /** For each close that was sent, how often its issue had been closed before. */
    final Map<String, Integer> earlierCloses = new ConcurrentHashMap<>();

    private final Deque<Meeting> undo = new ArrayDeque<>();
    private final Runnable changed;
    private volatile Meeting meeting;
    private volatile boolean ended;
    private volatile List<String> labels = List.of();
    private volatile String interruption = "";

    /** {@code changed} runs after each change, with no lock held. */
    public MeetingLedger(Meeting meeting, Runnable changed) {
        this.meeting = meeting;
        this.changed = changed;
    }

    public Meeting meeting() {
        return meeting;
    }

    /** The repository's labels as Apply last read them, or none. */
    public List<String> labels() {
        return labels;
    }

    /** Why the last Apply gave up on all that was left, or empty. */
    public String interruption() {
        return interruption;
    }

    public void move(int steps) {
        update(now -> now.moveTo(now.position() + steps));
    }

    /** A decision or a note, which can be undone. */
    public Meeting step(UnaryOperator<Meeting> change) {
        return update(before -> {
            Meeting after = Revisions.settle(before, change.apply(before));
            undo.push(before);
            return after;
        });
    }

    /** An edit in the review. It is past undoing, since going back would drop the edit unseen. */
    public void revise(UnaryOperator<Meeting> change) {
        update(before -> {
            Meeting after = Revisions.settle(before, change.apply(before));
            undo.clear();
            return after;
        });
    }

    /** Says whether there was anything to undo. */
    public boolean undo() {
        synchronized (this) {
            if (undo.isEmpty()) {
                return false;
            }
            meeting = undo.pop();
        }
        changed.run();
        return true;
    }

    /** Nothing is sent after this. */
    public synchronized void end() {
        ended = true;
    }

    boolean hasEnded() {
        return ended;
    }

    void learnLabels(List<String> all) {
        labels = List.copyOf(all);
    }

    void interrupt(String why) {
        interruption = why;
    }

    /** Marks the write as on its way, unless the team has changed it or put something before it. */
    boolean claim(Write write) {
        Predicate<Meeting> isNext = now -> now.writesFor(write.issue()).stream()
                .filter(Write::isOutstanding)
                .limit(1)
                .anyMatch(next -> Revisions.isSame(next, write));
        return learn(now -> !ended && isNext.test(now)
                ? now.change(write.id(), next -> next.with(Status.PENDING, "", Trace.SENDING))
                : now);
    }

    /** Notes what came of a write, whether it still stands or was revoked meanwhile. */
    void record(Write write, Write outcome) {
        learn(now -> Revisions.record(now, write, outcome));
    }

    /** Undo ends here, since going back would forget what happened outside. Says whether anything changed. */
    boolean learn(UnaryOperator<Meeting> fact) {
        synchronized (this) {
            Meeting after = fact.apply(meeting);
            if (after.equals(meeting)) {
                return false;
            }
            meeting = after;
            undo.clear();
        }
        changed.run();
        return true;
    }

    private Meeting update(UnaryOperator<Meeting> change) {
        Meeting after;
        synchronized (this) {
            after = change.apply(meeting);
            meeting = after;
        }
        changed.run();
        return after;
    }
}
