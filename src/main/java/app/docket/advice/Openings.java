package app.docket.advice;

import static java.util.Objects.requireNonNullElse;

import app.docket.model.ConnectedRepo;
import app.docket.model.Decision;
import app.docket.playbook.ChangeSet;
import app.docket.playbook.Outcome;
import app.docket.playbook.Outcome.Ask;
import app.docket.playbook.TeamSetup;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What an outcome leaves open to be filled in. The agent is told the same that its answer is checked against. */
final class Openings {
    private Openings() {}

    /** What cannot be left empty. */
    static List<Ask> of(Outcome outcome) {
        Set<Ask> needed = new LinkedHashSet<>(outcome.ask());
        if (outcome.builtIn() == Decision.ASSIGN) {
            needed.add(Ask.ASSIGN);
        }
        if (takesOriginal(outcome)) {
            needed.add(Ask.DUPLICATE_OF);
        }
        if (template(outcome).contains("{reply}")) {
            needed.add(Ask.COMMENT);
        }
        return List.copyOf(needed);
    }

    static boolean takesOriginal(Outcome outcome) {
        return outcome.builtIn() == Decision.DUPLICATE
                || outcome.changes().close() == ChangeSet.Close.DUPLICATE
                || outcome.ask().contains(Ask.DUPLICATE_OF)
                || template(outcome).contains("{duplicate_of}");
    }

    /** An outcome that closes in silence, or with the team's own words, stays that way. */
    static boolean takesReply(Outcome outcome) {
        return outcome.builtIn() == Decision.NEEDS_INFORMATION
                || outcome.builtIn() == Decision.DECLINE
                || of(outcome).contains(Ask.COMMENT);
    }

    /** Where GitHub did not list them all, also those who have an issue. */
    static List<String> people(ConnectedRepo repo, TeamSetup setup) {
        Stream<String> assigned = setup.catalog().people().complete()
                ? Stream.of()
                : repo.issues().stream().flatMap(issue -> issue.assignees().stream());
        // Assigning Copilot would set it to work.
        return Stream.concat(setup.catalog().people().names().stream(), assigned)
                .filter(login -> !login.matches("(?i)copilot(?:-swe-agent)?|.*\\[bot]"))
                .distinct()
                .toList();
    }

    private static String template(Outcome outcome) {
        return requireNonNullElse(outcome.changes().comment(), "");
    }
}
