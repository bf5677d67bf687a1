package app.docket.ui.run;

import app.docket.agents.Ability;
import app.docket.model.IssueKey;
import app.docket.model.RunOrder;
import app.docket.model.Texts;
import app.docket.triage.Agents;
import app.docket.triage.Listings;
import app.docket.triage.Runs;
import app.docket.ui.common.Action;
import java.util.List;
import java.util.Objects;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.jspecify.annotations.Nullable;

/** The order to scope one issue or many: the agent, the context and the spend cap, and what that can cost. */
public final class ScopeViewModel {
    /** Of several issues, those that have a run are left alone. A single one is scoped again. */
    final List<IssueKey> keys;

    final ObservableList<Agents.Choice> choices = FXCollections.observableArrayList();
    final ObjectProperty<Agents.@Nullable Choice> agent = new SimpleObjectProperty<>();
    final StringProperty context = new SimpleStringProperty("");
    final StringProperty cap;
    final StringProperty parallel;
    final BooleanProperty trust = new SimpleBooleanProperty();
    final Action action;
    private final Runs runs;
    private final Agents agents;
    private final AgentGateViewModel gate;
    private final Action listing;
    private final String preferred;
    private final int skipped;
    private final ReadOnlyStringWrapper spend = new ReadOnlyStringWrapper("");

    /** What the form starts with. */
    public record Defaults(String agent, @Nullable Integer cap) {}

    public ScopeViewModel(
            Runs runs,
            Agents agents,
            AgentGateViewModel gate,
            Defaults defaults,
            List<IssueKey> chosen,
            Action action,
            Action listing) {
        this.runs = runs;
        this.agents = agents;
        this.gate = gate;
        this.action = action;
        this.listing = listing;
        keys = chosen.stream()
                .filter(key -> runs.find(key)
                        .map(run -> chosen.size() == 1 && run.canStartOver())
                        .orElse(true))
                .toList();
        skipped = chosen.size() - keys.size();
        preferred = defaults.agent();
        cap = new SimpleStringProperty(Objects.toString(defaults.cap(), ""));
        parallel = new SimpleStringProperty(String.valueOf(runs.parallel()));
        agent.subscribe((_, _) -> describeSpend());
        cap.subscribe((_, _) -> describeSpend());
    }
    /** Why there is nothing to scope, or empty. */
    String refusal() {
        return !keys.isEmpty()
                ? ""
                : skipped == 1 ? "That issue already has a run." : "All of those issues already have a run.";
    }

    String title() {
        return "Scope & Triage " + (keys.size() == 1 ? "#" + keys.getFirst().number() : keys.size() + " issues");
    }

    String warning() {
        if (skipped > 0) {
            return "Left out: " + Texts.count(skipped, "issue") + " with a run already.";
        }
        return runs.find(keys.getFirst()).isPresent()
                ? "This starts a new session, and replaces the present plan."
                : "";
    }
    /** Empty while no agent is chosen, or what is typed is no cap. */
    ReadOnlyStringProperty spend() {
        return spend.getReadOnlyProperty();
    }

    ObservableValue<String> agentPrompt() {
        return listing.busy().map(busy -> busy ? "Looking for agents…" : "Choose an agent");
    }

    boolean asksForCap() {
        Agents.Choice choice = agent.get();
        return choice == null || choice.can(Ability.TAKES_SPEND_CAP);
    }

    boolean runsHere() {
        Agents.Choice choice = agent.get();
        return choice != null && choice.can(Ability.WORKS_IN_CHECKOUT);
    }
    /** The hosted agent is offered at once, because asking the login shell for the others can take seconds. */
    void listAgents() {
        offer(List.of(agents.hosted()));
        listing.run(agents::choices, this::offer);
    }

    private void offer(List<Agents.Choice> found) {
        choices.addAll(
                found.stream().filter(choice -> !choices.contains(choice)).toList());
        if (agent.get() == null) {
            found.stream()
                    .filter(choice -> choice.id().equals(preferred))
                    .findFirst()
                    .ifPresent(agent::set);
        }
    }

    private @Nullable Integer typedCap() {
        return asksForCap() ? RunOrder.parseCap(cap.get()) : null;
    }

    private void describeSpend() {
        Agents.Choice choice = agent.get();
        spend.set("");
        if (choice != null) {
            action.attempt(() -> spend.set(Listings.spend(keys.size(), choice.name(), !asksForCap(), typedCap())
                    + (asksForCap() ? " The cap covers scoping and execution." : "")
                    + (runsHere() ? " It runs on this machine with your rights." : "")));
        }
    }

    void start(Runnable close) {
        Agents.Choice choice = agent.get();
        if (choice == null) {
            return;
        }
        action.attempt(() -> {
            RunOrder order = new RunOrder(context.get(), typedCap(), runsHere() && trust.get());
            String atOnce = parallel.get().strip();
            runs.setParallel(atOnce.matches("\\d{1,3}") ? Integer.parseInt(atOnce) : 0);
            gate.whenReady(keys.getFirst().repo(), () -> agents.get(choice.id()), action, ready -> {
                keys.forEach(key -> runs.scopeAgain(key, ready, order));
                context.set("");
                close.run();
            });
        });
    }
}
