package app.docket.cli;

import static java.util.Objects.requireNonNullElse;

import app.docket.agents.Ability;
import app.docket.model.Run;
import app.docket.model.RunOrder;
import app.docket.model.RunState;
import app.docket.model.Texts;
import app.docket.triage.Agent;
import app.docket.triage.Errand;
import app.docket.triage.Listings;
import java.util.List;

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
            return verb
                    + Listings.spend(fresh, agent.name(), !agent.can(Ability.TAKES_SPEND_CAP), order.maxAcu())
                    + rest;
        }
        boolean capped = (fresh == 0 || order.maxAcu() != null)
                && spending.stream().allMatch(run -> run.order().maxAcu() != null);
        long most = (long) fresh * requireNonNullElse(order.maxAcu(), 0)
                + spending.stream().mapToLong(this::cap).sum();
        return (fresh == 0 ? "Go" : verb + Texts.count(fresh, "issue") + " and go")
                + " on in " + Texts.count(spending.size(), "earlier session") + " with " + agent.name()
                + (capped ? ", at most " + Texts.count(most, "ACU") + " in all." : ", some with no spend cap.") + rest;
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
    private int cap(Run run) {
        return Math.max(requireNonNullElse(run.order().maxAcu(), 0), requireNonNullElse(steps.maxAcu(), 0));
    }
}
