package app.docket.triage;

import app.docket.model.Failure;
import java.util.function.Supplier;

/** The agents that a run can use. */
public final class Agents {
    public static final String DEVIN = "devin";

    private final Supplier<? extends Agent> devin;

    public Agents(Supplier<? extends Agent> devin) {
        this.devin = devin;
    }

    public Agent get(String id) {
        if (!id.equals(DEVIN)) {
            throw Failure.badInput("Docket knows no agent of that name.");
        }
        return devin.get();
    }
}
