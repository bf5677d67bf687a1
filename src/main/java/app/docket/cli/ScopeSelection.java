package app.docket.cli;

import app.docket.model.IssueKey;
import app.docket.model.RepoId;
import app.docket.model.Run;
import app.docket.model.RunOrder;
import app.docket.triage.Agent;
import app.docket.triage.Errand;
import app.docket.triage.Listings;
import app.docket.triage.Runs;
import app.docket.triage.Triage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The issues of one {@code scope} command, and which of them need a new session. */
final class ScopeSelection {
    private final Triage triage;
    private final Runs runs;
    private final List<IssueKey> keys = new ArrayList<>();

    ScopeSelection(Triage triage, RepoId repo, List<Integer> numbers) {
        this.triage = triage;
        this.runs = triage.runs();
        numbers.forEach(number -> keys.add(new IssueKey(repo, number)));
    }

    List<IssueKey> keys() {
        return List.copyOf(keys);
    }

    /** Those that have neither a saved plan nor an earlier session. */
    List<IssueKey> unplanned() {
        return keys.stream().filter(key -> runs.find(key).isEmpty()).toList();
    }

    List<Run> planned() {
        return keys.stream().flatMap(key -> runs.find(key).stream()).toList();
    }

    void leaveOut(List<IssueKey> unwanted) {
        keys.removeAll(unwanted);
    }

    /** Leaves out those that have an open pull request and would get a new session. Returns a line for each. */
    List<String> leaveOutAddressed(Errand.Steps steps, boolean toCopilot) {
        List<IssueKey> addressed = keys.stream()
                .filter(key -> !triage.workspace().issue(key).openPulls().isEmpty())
                .filter(key -> runs.find(key)
                        .map(run -> run.canChangeAgent() && (toCopilot || BulkSpend.sendsTo(run, steps, runs)))
                        .orElse(true))
                .toList();
        leaveOut(addressed);
        List<String> lines = new ArrayList<>();
        for (IssueKey key : addressed) {
            lines.add("#" + key.number() + " is left out: pull request #"
                    + triage.workspace().issue(key).openPulls().getFirst().number() + " addresses it.");
        }
        if (!lines.isEmpty()) {
            lines.add("--with-open-pr takes those too.");
        }
        String unchecked = Listings.uncheckedPulls(
                unplanned().stream().map(triage.workspace()::issue).toList());
        if (!unchecked.isEmpty()) {
            lines.add(unchecked);
        }
        return lines;
    }

    /** In bulk, leaves out the issues for which the team decided on something other than executing. Returns a line for each. */
    List<String> heed(Map<Integer, String> decisions, boolean inBulk) {
        List<IssueKey> decided =
                keys.stream().filter(key -> decisions.containsKey(key.number())).toList();
        leaveOut(inBulk ? decided : List.of());
        return decided.stream()
                .map(key ->
                        "#" + key.number() + (inBulk ? " is left out: " : " goes ahead because you named it, although ")
                                + "the file's decision is \"" + decisions.get(key.number()) + "\".")
                .toList();
    }

    /** Gives the command's agent each plan that has no session and, if the user named it, each that is another agent's. */
    void handOver(Agent agent, RunOrder order, boolean named) {
        planned().stream()
                .filter(run -> run.isDetached()
                        || (named
                                && run.canChangeAgent()
                                && !runs.agentOf(run.issue()).id().equals(agent.id())))
                .forEach(run -> runs.handOver(run.issue(), agent, order));
    }
}
