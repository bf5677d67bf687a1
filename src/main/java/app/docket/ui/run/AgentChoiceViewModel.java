package app.docket.ui.run;

import app.docket.agents.Ability;
import app.docket.model.RepoId;
import app.docket.model.RunOrder;
import app.docket.triage.Agent;
import app.docket.triage.Agents;
import app.docket.triage.Listings;
import app.docket.ui.common.Action;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.jspecify.annotations.Nullable;

/** Which agent gets a new session, and with what cap or trust. */
public final class AgentChoiceViewModel {
    final ObservableList<Agents.Choice> choices = FXCollections.observableArrayList();
    final ObjectProperty<Agents.@Nullable Choice> agent = new SimpleObjectProperty<>();
    final StringProperty cap;
    final BooleanProperty trust = new SimpleBooleanProperty();
    final AgentGateViewModel gate;
    private final Agents agents;
    private final Action listing;
    private String preferred;
    private int last;

    /** What the form starts with. */
    public record Defaults(String agent, @Nullable Integer cap) {}

    public AgentChoiceViewModel(Agents agents, AgentGateViewModel gate, Defaults defaults, Action listing) {
        this.agents = agents;
        this.gate = gate;
        this.listing = listing;
        preferred = defaults.agent();
        cap = new SimpleStringProperty(Objects.toString(defaults.cap(), ""));
    }

    /** Starts from what was chosen for a saved plan before. */
    void prefer(Agent earlier, RunOrder order) {
        preferred = earlier.id();
        trust.set(order.trustsRepository());
        if (earlier.can(Ability.TAKES_SPEND_CAP)) {
            cap.set(Objects.toString(order.maxAcu(), ""));
        }
    }

    /** The hosted agent is offered at once, because asking the login shell for the others can take seconds. */
    void list() {
        offer(List.of(agents.hosted()));
        listing.run(agents::choices, this::offer);
    }

    /** For a choice that is no agent of Docket's, and stays below those that are found. */
    void offerLast(Agents.Choice other) {
        choices.add(other);
        last++;
    }

    private void offer(List<Agents.Choice> found) {
        choices.addAll(
                choices.size() - last,
                found.stream().filter(choice -> !choices.contains(choice)).toList());
        if (agent.get() == null) {
            found.stream()
                    .filter(choice -> choice.id().equals(preferred))
                    .findFirst()
                    .ifPresent(agent::set);
        }
    }

    ObservableValue<String> prompt() {
        return listing.busy().map(busy -> busy ? "Looking for agents…" : "Choose an agent");
    }

    void onChange(Runnable listener) {
        agent.subscribe((_, _) -> listener.run());
        cap.subscribe((_, _) -> listener.run());
    }

    boolean asksForCap() {
        Agents.Choice choice = agent.get();
        return choice == null || choice.can(Ability.TAKES_SPEND_CAP);
    }

    boolean runsHere() {
        Agents.Choice choice = agent.get();
        return choice != null && choice.can(Ability.WORKS_IN_CHECKOUT);
    }

    /** Refuses what is no cap. */
    RunOrder order(String context) {
        return new RunOrder(context, asksForCap() ? RunOrder.parseCap(cap.get()) : null, runsHere() && trust.get());
    }

    /** The most that so many sessions can cost. Empty while no agent is chosen. */
    String spend(int count) {
        Agents.Choice choice = agent.get();
        return choice == null
                ? ""
                : Listings.spend(count, choice.name(), !asksForCap(), order("").maxAcu())
                        + (runsHere() ? " It runs on this machine." : "");
    }

    /** Asks for what the chosen agent lacks. Failures show through the action. */
    void whenReady(RepoId repo, String context, Action action, BiConsumer<Agent, RunOrder> then) {
        Agents.Choice choice = agent.get();
        if (choice != null) {
            action.attempt(() -> {
                RunOrder order = order(context);
                gate.whenReady(repo, () -> agents.get(choice.id()), action, ready -> then.accept(ready, order));
            });
        }
    }
}
