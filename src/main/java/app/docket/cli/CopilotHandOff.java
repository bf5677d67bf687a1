package app.docket.cli;

import app.docket.copilot.HandOffs;
import app.docket.model.Failure;
import app.docket.model.IssueKey;
import app.docket.model.Run;
import app.docket.triage.Errand;
import app.docket.triage.Triage;
import java.util.function.Function;

/** Hands a finished plan to Copilot, unless {@code --execute} would leave it alone. Returns what went wrong, or empty. */
record CopilotHandOff(Triage triage, Terminal terminal, CommandToken token, Errand.Steps steps)
        implements Function<Run, String> {
    @Override
    public String apply(Run run) {
        IssueKey key = run.issue();
        String obstacle = Errand.whyNotToExecute(triage.runs(), run, steps);
        if (!obstacle.isEmpty()) {
            terminal.tell("#" + key.number() + ": " + obstacle);
        } else if (run.canExecute() && run.plan() != null) {
            try {
                triage.runs().outdated(key).forEach(change -> terminal.tell("#" + key.number() + ": " + change));
                boolean sent = triage.get(HandOffs.class).handOff(key, run.plan(), token.copy());
                terminal.tell(
                        sent
                                ? "#" + key.number() + " is handed to Copilot. " + HandOffs.COST
                                : "Copilot had #" + key.number() + " already.");
            } catch (Failure failure) {
                terminal.tell("#" + key.number() + " failed: " + failure.getMessage());
                return failure.getMessage();
            }
        }
        return "";
    }
}
