package app.docket.applying;

import app.docket.model.ConnectedRepo;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.Meeting;
import app.docket.model.Repository;
import app.docket.model.Texts;
import app.docket.model.Write;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** One press of Apply. It sends the writes that were confirmed then and still stand, one at a time and in order. */
public final class ApplyPass {
    final MeetingLedger ledger;
    final Meeting confirmed;
    final Repository repository;
    final IssueTracker tracker;
    final Executions executions;
    final LabelCheck labels;
    final Lookups lookups;
    final Cache cache;
    final Pace pace;

    private final ConnectedRepo loaded;
    private final Set<Manner> manners;
    private final Set<String> claimed = new HashSet<>();

    public enum Manner {
        /** Checks everything, and sends nothing. Give it a ledger of its own. */
        REHEARSAL,
        /** The writes may have been applied by a run that left no record of it. */
        MAY_REPEAT,
        /** A closed issue is changed like an open one, and not skipped. */
        EDITS_CLOSED
    }

    /** Hears how each cached issue stands once the pass has been there. */
    public interface Cache {
        void learn(int number, IssueTracker.IssueState state);
    }

    /** What a pass works with. */
    public record Means(ConnectedRepo repo, IssueTracker tracker, Executions executions, Cache cache, Pace pace) {}

    public ApplyPass(MeetingLedger ledger, Meeting confirmed, Means means, Set<Manner> manners) {
        this.ledger = ledger;
        this.confirmed = confirmed;
        this.loaded = means.repo();
        this.repository = loaded.repository();
        this.tracker = means.tracker();
        this.executions = means.executions();
        this.cache = means.cache();
        this.pace = means.pace();
        this.manners = Set.copyOf(manners);
        this.labels = new LabelCheck(tracker, ledger, loaded.labelNames());
        this.lookups = new Lookups(tracker);
    }

    public void run() {
        ledger.interrupt("");
        visit(Stream.concat(confirmed.outstanding().stream(), confirmed.unverified().stream()));
    }

    /** Returns once to the issues where an answer was lost, for a caller that has no Retry. As ever, it looks first. */
    public void lookForLostAnswers() {
        List<Write> lost = ledger.meeting().outstanding().stream()
                .filter(write -> write.trace() == Write.Trace.UNCONFIRMED)
                .toList();
        if (!lost.isEmpty() && goesOn()) {
            pace.await();
            visit(lost.stream());
        }
    }

    private void visit(Stream<Write> writes) {
        writes.map(Write::issue)
                .distinct()
                .forEach(number -> new IssuePass(this, number).run().ifPresentOrElse(pace::failed, pace::succeeded));
        ledger.interrupt(pace.interruption());
    }

    /** What came of each confirmed write that still stands. Only what this pass sent counts as done. */
    public List<WriteResult> results() {
        List<WriteResult> results = new ArrayList<>();
        Set<Integer> flagged = new HashSet<>();
        for (Write write : ledger.meeting().writes()) {
            WriteResult.Status status = status(write);
            String flag = flagged.add(write.issue()) && !OthersChanges.holdBack(write)
                    ? ledger.changedMeanwhile(write.issue())
                    : "";
            String report = report(write, status);
            results.add(WriteResult.of(
                    write,
                    status,
                    flag.isEmpty() || report.isEmpty() ? report + flag : report.replaceFirst("\\.?$", ". ") + flag));
        }
        return results;
    }

    private WriteResult.Status status(Write write) {
        return switch (write.status()) {
            case FAILED -> WriteResult.Status.FAILED;
            case SKIPPED -> WriteResult.Status.SKIPPED;
            case PENDING -> isRehearsal() || write.wasSent() ? WriteResult.Status.PLANNED : WriteResult.Status.SKIPPED;
            case DONE ->
                !claimed.contains(write.id()) || Report.of(write).neededNoRequest()
                        ? WriteResult.Status.SKIPPED
                        : isRehearsal() ? WriteResult.Status.PLANNED : WriteResult.Status.DONE;
        };
    }

    private String report(Write write, WriteResult.Status status) {
        String replaced = write.basis().replaces();
        if (mayRepeat()
                && replaced != null
                && !replaced.isEmpty()
                && (status == WriteResult.Status.PLANNED || status == WriteResult.Status.DONE)) {
            return (status == WriteResult.Status.DONE ? "Changed from “" : "Replaces “") + Texts.shorten(replaced, 80)
                    + "”";
        } else if (status != WriteResult.Status.SKIPPED || Report.of(write).neededNoRequest()) {
            return write.report();
        }
        return switch (write.status()) {
            case DONE -> "Already applied";
            case PENDING -> goesOn() ? "Not tried: another change to this issue failed" : "Not tried: Apply stopped";
            case SKIPPED, FAILED -> write.report();
        };
    }

    boolean isRehearsal() {
        return manners.contains(Manner.REHEARSAL);
    }

    boolean mayRepeat() {
        return manners.contains(Manner.MAY_REPEAT);
    }

    boolean editsClosedIssues() {
        return manners.contains(Manner.EDITS_CLOSED);
    }

    /** The issue as the team saw it. */
    Optional<Issue> loaded(int number) {
        return loaded.issue(number);
    }

    /** Says whether the write may be sent. A record that cannot be kept stops the pass. */
    boolean claim(Write write) {
        try {
            boolean isOurs = ledger.claim(write);
            if (isOurs) {
                claimed.add(write.id());
            }
            return isOurs;
        } catch (Failure unsaved) {
            pace.halt(unsaved);
            throw unsaved;
        }
    }

    boolean goesOn() {
        return pace.goesOn() && !ledger.hasEnded();
    }

    boolean wasConfirmed(Write write) {
        return confirmed.writes().stream().anyMatch(seen -> Revisions.isSame(seen, write));
    }
}
