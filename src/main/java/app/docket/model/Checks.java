package app.docket.model;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;

/**
 * What a pull request's checks and commit statuses add up to.
 *
 * @param complete whether the token could read every kind
 * @param awaitingApproval the workflows, among the pending, that wait for a person
 */
public record Checks(int passed, int pending, List<Finding> failures, boolean complete, List<String> awaitingApproval) {
    public enum Verdict {
        PASSING,
        FAILING,
        PENDING,
        NONE,
        UNAVAILABLE
    }

    public Checks {
        failures = List.copyOf(failures);
        awaitingApproval = List.copyOf(awaitingApproval);
    }

    public Checks(int passed, int pending, List<Finding> failures, boolean complete) {
        this(passed, pending, failures, complete, List.of());
    }

    /** The pending ones that will end by themselves. */
    public int running() {
        return pending - awaitingApproval.size();
    }

    public Verdict verdict() {
        if (!failures.isEmpty()) {
            return Verdict.FAILING;
        } else if (pending > 0) {
            return Verdict.PENDING;
        } else if (!complete) {
            return Verdict.UNAVAILABLE;
        }
        return passed > 0 ? Verdict.PASSING : Verdict.NONE;
    }

    public String summary() {
        return switch (verdict()) {
            case NONE -> "None";
            case UNAVAILABLE -> "Unavailable to this token";
            default ->
                Stream.of(
                                failures.size() + " failing",
                                running() + " pending",
                                awaitingApproval.size() + " awaiting approval",
                                passed + " passing")
                        .filter(part -> !part.startsWith("0"))
                        .collect(joining(", "));
        };
    }
}
