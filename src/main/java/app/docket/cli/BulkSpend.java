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
import app.docket.triage.Runs;
import java.util.List;

/**
 * The most that a bulk job can spend: on new sessions, and on each earlier one that it will keep working.
 *
 * @param fresh how many issues have no plan yet
 * @param taken the sessions and saved plans that the job takes up, apart from those that it leaves alone
 */
record BulkSpend(int fresh, List<Run> taken, Agent agent, RunOrder order, Errand.Steps steps, Runs runs) {
    /** Whether the steps have anything for this run's agent to do. */
    static boolean sendsTo(Run run, Errand.Steps steps, Runs runs) {
        return !steps.followUps().isEmpty()
                || (steps.execute()
                        && run.state() == RunState.PLAN_READY
                        && Errand.whyNotToExecute(runs, run, steps).isEmpty());
    }

    /** The most plans that could be handed on: those still to be made or changed, and those that nothing speaks against. */
    long executable() {
        return fresh
                + taken.stream()
                        .filter(run -> !steps.followUps().isEmpty()
                                || run.state().isWorking()
                                || (run.canExecute()
                                        && Errand.whyNotToExecute(runs, run, steps)
                                                .isEmpty()))
                        .count();
    }

    boolean isNothing() {
        return sessions() == 0 && spending().isEmpty();
    }

    /** New ones: for an issue without a plan, and for a saved plan that goes on. */
    int sessions() {
        return fresh
                + (int) taken.stream()
                        .filter(run -> run.isDetached() && sendsTo(run, steps, runs))
                        .count();
    }

    String sentence() {
        List<Run> spending = spending();
        int sessions = sessions();
        String verb = fresh > 0
                ? steps.execute() ? "Scope and execute " : "Scope "
                : steps.execute() ? "Execute " : "Follow up on ";
        long saved = taken.stream().filter(run -> run.session() == null).count();
        long idle = taken.size() - saved - spending.size();
        long unused = saved - (sessions - fresh);
        String rest = (idle <= 0
                        ? ""
                        : " Take up " + Texts.count(idle, "earlier session") + " at no cost (--again starts new ones).")
                + (unused == 0 ? "" : " Take up " + Texts.count(unused, "saved plan") + " at no cost.");
        if (isNothing()) {
            return "Nothing new to " + (steps.execute() ? "scope or execute." : "scope.") + rest;
        } else if (spending.isEmpty()) {
            return verb
                    + Listings.spend(sessions, agent.name(), !agent.can(Ability.TAKES_SPEND_CAP), order.maxAcu())
                    + rest;
        }
        String goOn = " on in " + Texts.count(spending.size(), "earlier session") + " with "
                + runs.agentOf(spending.getFirst().issue()).name();
        boolean ownAccount = sessions > 0 && !agent.can(Ability.TAKES_SPEND_CAP);
        int capped = ownAccount ? 0 : sessions;
        long most = (long) capped * requireNonNullElse(order.maxAcu(), 0)
                + spending.stream().mapToLong(this::cap).sum();
        String limit = (capped == 0 || order.maxAcu() != null)
                        && spending.stream().allMatch(run -> run.order().maxAcu() != null)
                ? ", at most " + Texts.count(most, "ACU") + " in all."
                : ", some with no spend cap.";
        String first = ownAccount
                ? verb + Listings.spend(sessions, agent.name(), true, null) + " Go"
                : sessions == 0 ? "Go" : verb + Texts.count(sessions, "issue") + " and go";
        return first + goOn + limit + rest;
    }

    private List<Run> spending() {
        return taken.stream()
                .filter(run -> run.session() != null
                        && (run.state().isWorking() || run.canRetry() || sendsTo(run, steps, runs)))
                .toList();
    }

    /** A session keeps the cap that it was made with, and one that replaces it gets the job's. */
    private int cap(Run run) {
        return Math.max(requireNonNullElse(run.order().maxAcu(), 0), requireNonNullElse(steps.maxAcu(), 0));
    }
}
