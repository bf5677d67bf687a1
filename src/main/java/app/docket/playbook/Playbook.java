package app.docket.playbook;

import app.docket.model.Decision;
import java.util.List;
import java.util.Optional;

/**
 * How a team triages.
 *
 * @param clearLabels removed by every outcome but Defer
 * @param guidance for the agent, or empty
 * @param outcomes the team's own, then those of Docket's that the team has not replaced
 */
public record Playbook(List<NamedQueue> queues, List<String> clearLabels, String guidance, List<Outcome> outcomes) {
    public static final Playbook DEFAULT = new Playbook(
            List.of(),
            List.of(),
            "",
            List.of(
                    builtIn("E", Decision.EXECUTE, "The plan is good enough to build"),
                    builtIn("A", Decision.ACCEPT, "Valid, and to be done later"),
                    builtIn("G", Decision.ASSIGN, "Somebody should own it"),
                    builtIn("I", Decision.NEEDS_INFORMATION, "The reporter has to say more"),
                    builtIn("D", Decision.DUPLICATE, "An earlier issue covers it"),
                    builtIn("X", Decision.DECLINE, "It will not be done, or is no issue"),
                    builtIn("L", Decision.DEFER, "Decide at the next meeting")));

    public Playbook {
        queues = List.copyOf(queues);
        clearLabels = List.copyOf(clearLabels);
        outcomes = List.copyOf(outcomes);
    }

    private static Outcome builtIn(String key, Decision decision, String when) {
        return new Outcome(key, decision.title(), when, ChangeSet.NONE, List.of(), decision);
    }

    /** By its name, else by its key, in any letter case. */
    public Optional<Outcome> outcome(String nameOrKey) {
        String wanted = nameOrKey.strip();
        return outcomes.stream()
                .filter(outcome -> outcome.name().equalsIgnoreCase(wanted))
                .findFirst()
                .or(() -> outcomes.stream()
                        .filter(outcome -> outcome.key().equalsIgnoreCase(wanted))
                        .findFirst());
    }
}
