package app.docket.cli;

import app.docket.model.Failure;
import app.docket.model.IssueKey;
import app.docket.model.Run;
import app.docket.triage.Errand;
import app.docket.triage.Restoring;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The sessions that a command takes up. One that somebody stopped, or that failed, is left alone unless the user asks. */
final class EarlierSessions {
    private final Map<IssueKey, Taken> sessions = new LinkedHashMap<>();
    private final boolean revives;

    private record Taken(Restoring.Found found, Run run) {
        boolean isOver() {
            return found.standing().isLeftAlone() || run.canRetry();
        }
    }

    /** Restoring sends nothing, so it comes before the confirmation, which can then count what is really there. */
    EarlierSessions(Restoring restoring, List<Restoring.Found> earlier, boolean revives) {
        this.revives = revives;
        earlier.forEach(found -> sessions.put(found.issue(), new Taken(found, restoring.restore(found))));
    }

    boolean isLeftAlone(IssueKey key) {
        Taken taken = sessions.get(key);
        return taken != null && taken.isOver() && !revives;
    }

    /** A run that is there and not among these has come from a file, which may have named its session. */
    Errand.Renewal renewal(IssueKey key, Optional<Run> run) {
        Taken taken = sessions.get(key);
        if (taken != null && taken.isOver()) {
            return Errand.Renewal.REVIVE;
        }
        return run.map(Run::session).isPresent() ? Errand.Renewal.IF_EXPIRED : Errand.Renewal.NEVER;
    }

    private List<Run> continued() {
        return sessions.values().stream()
                .map(Taken::run)
                .filter(run -> !isLeftAlone(run.issue()))
                .toList();
    }

    /** A line for each, and one on how to ask for them. */
    List<String> leftAlone() {
        List<String> lines = new ArrayList<>(sessions.values().stream()
                .filter(taken -> isLeftAlone(taken.run().issue()))
                .map(taken -> "#" + taken.run().issue().number() + " is left alone: its session is "
                        + (taken.found().standing().isLeftAlone()
                                ? taken.found().standing().words()
                                : "over") + ".")
                .toList());
        if (!lines.isEmpty()) {
            lines.add("--revive goes on with those, and --again starts new sessions.");
        }
        return lines;
    }

    /** A session's cap is fixed when it is made, so a lower one could not be kept to. */
    void checkCap(Errand.Steps steps) {
        for (Run run : continued()) {
            Integer own = run.order().maxAcu();
            boolean sends = steps.execute() || !steps.followUps().isEmpty();
            if (sends && !run.canRetry() && own != null && steps.maxAcu() != null && steps.maxAcu() < own) {
                throw Failure.badInput("That session was made with a cap of " + own
                        + " ACUs, which cannot be lowered. Leave out --max-acu, or scope the issue anew.");
            }
        }
    }
}
