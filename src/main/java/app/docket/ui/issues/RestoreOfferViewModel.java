package app.docket.ui.issues;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import app.docket.model.Failure;
import app.docket.model.RepoId;
import app.docket.model.Texts;
import app.docket.sessions.Standing;
import app.docket.triage.Agents;
import app.docket.triage.Restoring;
import app.docket.ui.common.Action;
import app.docket.ui.common.Dialogs;
import app.docket.ui.run.AgentGateViewModel;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.beans.value.ObservableValue;

/** Looks for a repository's earlier sessions with the hosted agent, and offers to restore them. */
public final class RestoreOfferViewModel {
    final Action action;
    private final Restoring restoring;
    private final Agents agents;
    private final AgentGateViewModel gate;
    private final Dialogs dialogs;
    private final Map<String, String> drafts;
    private final RepoId repo;
    private final ReadOnlyStringWrapper offer = new ReadOnlyStringWrapper("");
    private List<Restoring.Found> found = List.of();

    public RestoreOfferViewModel(
            Restoring restoring,
            Agents agents,
            AgentGateViewModel gate,
            Dialogs dialogs,
            Map<String, String> drafts,
            RepoId repo,
            Action action) {
        this.restoring = restoring;
        this.agents = agents;
        this.gate = gate;
        this.dialogs = dialogs;
        this.drafts = drafts;
        this.repo = repo;
        this.action = action;
    }
    /** Empty while there is nothing to restore. */
    ReadOnlyStringProperty offer() {
        return offer.getReadOnlyProperty();
    }

    ObservableValue<String> problem() {
        return action.error().map(message -> message.isEmpty() ? "" : "Earlier sessions could not be read. " + message);
    }

    String lookTitle() {
        return "Restore earlier " + agents.hosted().name() + " sessions";
    }
    /** Only when a key is at hand: nobody is asked for one unprompted. */
    void lookUnasked() {
        if (!drafts.containsKey(dismissal())) {
            action.run(() -> restoring.canLook() ? restoring.offer(repo) : List.<Restoring.Found>of(), this::show);
        }
    }

    void look() {
        gate.whenReady(
                repo,
                () -> agents.get(agents.hosted().id()),
                action,
                agent -> action.run(() -> restoring.offer(repo), sessions -> {
                    show(sessions);
                    if (sessions.isEmpty()) {
                        dialogs.tell(Dialogs.Level.INFO, agent.name() + " has no other session for these issues.");
                    }
                }));
    }

    void restore() {
        if (action.busy().get()) {
            return;
        }
        List<Restoring.Found> sessions = found;
        offer.set("Restoring " + Texts.count(sessions.size(), "session") + "…");
        action.run(
                () -> restoring.restoreAll(sessions),
                problems -> {
                    show(List.of());
                    if (!problems.isEmpty()) {
                        throw new Failure(Failure.Kind.REFUSED, Texts.shorten(String.join(" ", problems), 300));
                    }
                },
                _ -> show(sessions));
    }
    /** The offer does not come back unasked. */
    void dismiss() {
        drafts.put(dismissal(), "");
        show(List.of());
    }

    private String dismissal() {
        return "no restore " + repo;
    }

    private void show(List<Restoring.Found> sessions) {
        found = sessions;
        offer.set(text());
    }

    private String text() {
        String agent = agents.hosted().name();
        List<Standing> rows = found.stream()
                .filter(restoring::hasRow)
                .map(Restoring.Found::standing)
                .toList();
        String older = Texts.count(found.size() - rows.size(), "older pull request");
        if (rows.isEmpty()) {
            return found.isEmpty() ? "" : agent + " has earlier sessions with " + older + ". Restoring costs nothing.";
        }
        String standings =
                rows.stream().collect(groupingBy(standing -> standing, TreeMap::new, counting())).entrySet().stream()
                        .map(entry -> entry.getValue() + " " + entry.getKey().words())
                        .collect(joining(", "));
        return agent + " has earlier sessions for " + rows.size() + " of these issues (" + standings + ")"
                + (found.size() == rows.size() ? "" : ", and " + older)
                + ". Restoring them costs nothing"
                + (rows.stream().anyMatch(Standing::isLeftAlone) ? ", and wakes none." : ".");
    }
}
