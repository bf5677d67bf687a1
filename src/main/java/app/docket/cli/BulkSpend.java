package app.docket.cli;

import app.docket.model.Run;
import app.docket.model.RunOrder;
import app.docket.model.RunState;
import app.docket.model.Texts;
import app.docket.triage.Agent;
import app.docket.triage.Errand;
import app.docket.triage.Listings;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The most that a bulk job can spend: on new sessions, and on each earlier one that it will keep working.
 *
 * @param earlier the sessions that the job takes up, apart from those that it leaves alone
 */
record BulkSpend(int fresh, List<Run> earlier, Agent agent, RunOrder order, Errand.Steps steps) {
    boolean isNothing() {
        return fresh == 0 && spending().isEmpty();
    }

    String sentence() {
        List<Run> spending = spending();
        String verb = steps.execute() ? "Scope and execute " : "Scope ";
        int idle = earlier.size() - spending.size();
        String rest = idle == 0
                ? ""
                : " Take up " + Texts.count(idle, "earlier session") + " at no cost (--again starts new ones).";
        if (isNothing()) {
            return "Nothing new to " + (steps.execute() ? "scope or execute." : "scope.") + rest;
        } else if (spending.isEmpty()) {
            return verb + Listings.spend(fresh, agent.name(), agent.isLocal(), order.maxAcu()) + rest;
        }
        List<@Nullable Integer> caps = Stream.concat(
                        Stream.generate(order::maxAcu).limit(fresh),
                        spending.stream().map(this::cap))
                .toList();
        return (fresh == 0 ? "Go" : verb + Texts.count(fresh, "issue") + " and go")
                + " on in " + Texts.count(spending.size(), "earlier session") + " with " + agent.name()
                + (caps.stream().anyMatch(Objects::isNull)
                        ? ", some with no spend cap."
                        : ", at most "
                                + Texts.count(
                                        caps.stream()
                                                .mapToLong(Objects::requireNonNull)
                                                .sum(),
                                        "ACU") + " in all.")
                + rest;
    }

    private List<Run> spending() {
        return earlier.stream()
                .filter(run -> run.state().isWorking()
                        || run.canRetry()
                        || !steps.followUps().isEmpty()
                        || (steps.execute() && run.state() == RunState.PLAN_READY))
                .toList();
    }

    /** A session keeps the cap that it was made with, and one that replaces it gets the job's. */
    private @Nullable Integer cap(Run run) {
        Integer own = run.order().maxAcu();
        return own == null || steps.maxAcu() == null ? own : (Integer) Math.max(own, steps.maxAcu());
    }
}
