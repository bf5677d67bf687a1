package app.docket.applying;

import app.docket.diagnostics.Diagnostics;
import app.docket.model.Meeting;
import app.docket.model.Write;
import app.docket.model.Write.Status;
import app.docket.model.Write.Trace;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * One meeting, which the team and Apply change at the same time. Every change is atomic, and Apply claims a write
 * just before it sends it, so a write is either taken back unsent or kept on record.
 */
public final class MeetingLedger {
    private final Map<Integer, List<String>> othersChanges = new ConcurrentHashMap<>();
    /** The ids of the writes whose effect the cached issues show. */
    private final Set<String> cached = ConcurrentHashMap.newKeySet();

    private final Deque<Meeting> undo = new ArrayDeque<>();
    private final Runnable changed;
    private final Consumer<Meeting> beforeSending;
    private volatile Meeting meeting;
    private volatile boolean ended;
    private volatile List<String> labels = List.of();
    private volatile String interruption = "";

    /**
     * Both hooks run with no lock held.
     *
     * @param changed runs after each change
     * @param beforeSending gets the meeting once a write is marked as on its way, and can keep it back by throwing
     */
    public MeetingLedger(Meeting meeting, Runnable changed, Consumer<Meeting> beforeSending) {
        this.meeting = meeting;
        this.changed = changed;
        this.beforeSending = beforeSending;
        meeting.agenda().forEach(this::markCached);
    }

    /** One that nobody follows. */
    public MeetingLedger(Meeting meeting) {
        this(meeting, () -> {}, _ -> {});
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

    /** Changes the agenda or the position, which undo leaves alone. */
    public Meeting arrange(UnaryOperator<Meeting> change) {
        return update(change);
    }

    /** What somebody else changed in the issue after it was loaded, as far as Apply has seen, or empty. */
    public String changedMeanwhile(int issue) {
        List<String> found = othersChanges.getOrDefault(issue, List.of());
        return found.isEmpty() ? "" : "Changed on GitHub meanwhile: " + String.join("; ", found) + ".";
    }

    /** A decision, a change or a note, which can be undone. */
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
            meeting = undo.pop().including(meeting.agenda());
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

    /** The cache has this issue with all that is known to have arrived. */
    void markCached(int issue) {
        Stream.concat(meeting.writesFor(issue).stream(), meeting.revokedFor(issue).stream())
                .filter(write -> write.status() == Status.DONE)
                .forEach(write -> cached.add(write.id()));
    }

    boolean isCached(Write write) {
        return cached.contains(write.id());
    }

    void flag(int issue, List<String> found) {
        if (!found.isEmpty()) {
            othersChanges.merge(
                    issue,
                    found,
                    (old, more) -> Stream.concat(old.stream(), more.stream())
                            .distinct()
                            .toList());
            changed.run();
        }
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
        boolean claimed = learn(now -> !ended && isNext.test(now)
                ? now.change(write.id(), _ -> write.with(Status.PENDING, "", Trace.SENDING))
                : now);
        if (claimed) {
            try {
                beforeSending.accept(meeting);
            } catch (RuntimeException e) {
                throw Diagnostics.failure(e);
            }
        }
        return claimed;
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
