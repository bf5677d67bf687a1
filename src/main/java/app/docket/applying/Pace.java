package app.docket.applying;

import app.docket.model.Failure;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** When one action's writes go on. Several passes of that action share it. */
public final class Pace {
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

    private final Runnable pause;
    private final BooleanSupplier isStopped;
    private boolean hasWritten;
    private int unclearInARow;
    private String interruption = "";

    /** {@code pause} holds it between two writes to GitHub. */
    public Pace(Runnable pause, BooleanSupplier isStopped) {
        this.pause = pause;
        this.isStopped = isStopped;
    }

    boolean goesOn() {
        return interruption.isEmpty() && !isStopped.getAsBoolean();
    }

    /** Why it gave up on all that was left, or empty. */
    String interruption() {
        return interruption;
    }

    /** Call it before each write to GitHub. */
    void await() {
        if (hasWritten) {
            pause.run();
        }
        hasWritten = true;
    }

    void succeeded() {
        unclearInARow = 0;
    }

    void failed(Failure failure) {
        unclearInARow = failure.kind() == Failure.Kind.UNCLEAR ? unclearInARow + 1 : 0;
        if (STOPS_ALL.contains(failure.kind()) || failure.retryAfter().isPositive() || unclearInARow >= OUTAGE) {
            halt(failure);
        }
    }

    void halt(Failure failure) {
        interruption = failure.getMessage();
    }
}
