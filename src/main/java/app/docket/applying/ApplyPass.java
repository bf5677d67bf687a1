package app.docket.applying;

import app.docket.model.ConnectedRepo;
import app.docket.model.Failure;
import app.docket.model.Meeting;
import app.docket.model.Repository;
import app.docket.model.Write;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** One press of Apply. It sends the writes that were confirmed then and still stand, one at a time and in order. */
public final class ApplyPass {
    private static final Set<Failure.Kind> STOPS_ALL = Set.of(
            Failure.Kind.BAD_TOKEN,
            Failure.Kind.RATE_LIMIT,
            Failure.Kind.SSO,
            Failure.Kind.OFFLINE,
            Failure.Kind.TLS,
            Failure.Kind.PROXY,
            Failure.Kind.ARCHIVED,
            Failure.Kind.ISSUES_DISABLED,
            Failure.Kind.OUTDATED);
    /** So many unclear failures in a row are an outage, whatever their status. */
    private static final int OUTAGE = 3;

    final MeetingLedger ledger;
    final Meeting confirmed;
    final Repository repository;
    final IssueTracker tracker;
    final Executions executions;
    final LabelCheck labels;

    private final Pacing pacing;
    private boolean hasWritten;
    private boolean halted;
    private int unclearInARow;

    /**
     * When a pass goes on.
     *
     * @param pause holds it between two writes to GitHub
     */
    public record Pacing(Runnable pause, BooleanSupplier isStopped) {}

    public ApplyPass(
            MeetingLedger ledger,
            Meeting confirmed,
            ConnectedRepo repo,
            IssueTracker tracker,
            Executions executions,
            Pacing pacing) {
        this.ledger = ledger;
        this.confirmed = confirmed;
        this.repository = repo.repository();
        this.tracker = tracker;
        this.executions = executions;
        this.pacing = pacing;
        this.labels = new LabelCheck(tracker, ledger, repo.labelNames());
    }

    public void run() {
        ledger.interrupt("");
        Stream.concat(confirmed.outstanding().stream(), confirmed.unverified().stream())
                .map(Write::issue)
                .distinct()
                .forEach(number ->
                        new IssuePass(this, number).run().ifPresentOrElse(this::failed, () -> unclearInARow = 0));
    }

    boolean goesOn() {
        return !halted && !pacing.isStopped().getAsBoolean() && !ledger.hasEnded();
    }

    boolean wasConfirmed(Write write) {
        return confirmed.writes().stream().anyMatch(seen -> Revisions.isSame(seen, write));
    }

    /** Call it before each write to GitHub. */
    void pace() {
        if (hasWritten) {
            pacing.pause().run();
        }
        hasWritten = true;
    }

    private void failed(Failure failure) {
        unclearInARow = failure.kind() == Failure.Kind.UNCLEAR ? unclearInARow + 1 : 0;
        if (STOPS_ALL.contains(failure.kind()) || failure.retryAfter().isPositive() || unclearInARow >= OUTAGE) {
            halted = true;
            ledger.interrupt(failure.getMessage());
        }
    }
}
