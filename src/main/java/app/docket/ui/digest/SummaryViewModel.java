package app.docket.ui.digest;

import app.docket.agents.Ability;
import app.docket.asking.Question;
import app.docket.asking.Questions;
import app.docket.digest.Digest;
import app.docket.digest.Digests;
import app.docket.model.Ages;
import app.docket.model.RepoId;
import app.docket.triage.Agent;
import app.docket.ui.common.Action;
import app.docket.ui.run.AgentGateViewModel;
import java.time.InstantSource;
import java.util.List;
import java.util.function.Supplier;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import org.jspecify.annotations.Nullable;

/** The agent's summary of the digest: first what it would cost, then the wait, then the items. */
public final class SummaryViewModel {
    enum Stage {
        IDLE,
        OFFERED,
        WORKING,
        DONE
    }

    /** The chosen agent, and the most that it may spend. */
    public record Offer(Agent agent, @Nullable Integer cap) {}

    final Action action;
    final Action waiting;

    private final Digests digests;
    private final AgentGateViewModel gate;
    private final Supplier<Offer> chosen;
    private final InstantSource clock;
    private final RepoId repo;
    private final ReadOnlyObjectWrapper<Stage> stage = new ReadOnlyObjectWrapper<>(Stage.IDLE);
    private final ReadOnlyStringWrapper status = new ReadOnlyStringWrapper("");
    private @Nullable Offer offer;

    /** Finding the chosen agent may block. */
    public SummaryViewModel(
            Digests digests,
            AgentGateViewModel gate,
            Supplier<Offer> chosen,
            InstantSource clock,
            RepoId repo,
            Action action,
            Action waiting) {
        this.digests = digests;
        this.gate = gate;
        this.chosen = chosen;
        this.clock = clock;
        this.repo = repo;
        this.action = action;
        this.waiting = waiting;
        if (digests.question(repo).isPresent()) {
            await();
        }
    }

    ReadOnlyObjectProperty<Stage> stage() {
        return stage.getReadOnlyProperty();
    }

    /** The cost while it is offered or done, and the progress in between. */
    ReadOnlyStringProperty status() {
        return status.getReadOnlyProperty();
    }

    List<String> items() {
        return digests.latest(repo).map(Digest::summary).orElse(List.of());
    }

    boolean runsHere() {
        return offer != null && offer.agent().can(Ability.WORKS_IN_CHECKOUT);
    }

    /** Spends nothing. */
    void showCost() {
        waiting.clear();
        action.run(chosen, found -> {
            offer = found;
            status.set(Questions.cost(found.agent(), found.cap()));
            stage.set(Stage.OFFERED);
        });
    }

    void cancel() {
        action.cancel();
        offer = null;
        status.set("");
        stage.set(Stage.IDLE);
    }

    /** Spends no more than was shown. */
    void ask() {
        Offer shown = offer;
        if (shown != null) {
            gate.whenReady(repo, shown::agent, action, agent -> {
                digests.summarize(repo, agent, shown.cap());
                await();
            });
        }
    }

    private void await() {
        offer = null;
        stage.set(Stage.WORKING);
        tick();
        waiting.run(
                () -> digests.awaitSummary(repo),
                _ -> {
                    String cost = digests.question(repo).map(Question::cost).orElse("");
                    status.set(
                            "Written by an agent" + (cost.isEmpty() ? "" : " for " + cost) + ". It heads the minutes.");
                    stage.set(Stage.DONE);
                },
                _ -> cancel());
    }

    void tick() {
        digests.question(repo)
                .filter(question -> stage.get() == Stage.WORKING && !question.isOver())
                .ifPresent(question ->
                        status.set(Ages.stopwatch(question.askedAt(), clock.instant()) + "  " + question.doing()));
    }

    void stop() {
        digests.question(repo).ifPresent(Question::stop);
        tick();
    }
}
