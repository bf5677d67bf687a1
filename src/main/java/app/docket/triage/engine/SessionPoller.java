package app.docket.triage.engine;

import app.docket.agents.Ability;
import app.docket.diagnostics.Diagnostics;
import app.docket.model.ChatMessage;
import app.docket.model.Failure;
import app.docket.model.IssueKey;
import app.docket.model.Observation;
import app.docket.model.Plan;
import app.docket.model.Repository;
import app.docket.model.Run;
import app.docket.model.RunMachine;
import app.docket.model.RunState;
import app.docket.model.Session;
import app.docket.triage.Agent;
import app.docket.triage.PlanReader;
import app.docket.triage.Scheduler;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Looks at all of one agent's live sessions together, and reads messages only where they are needed. */
final class SessionPoller {
    private final Agent agent;
    private final Scheduler scheduler;
    private final Predicate<IssueKey> isOnScreen;
    private final Backoff backoff = new Backoff();
    private final AtomicInteger requests = new AtomicInteger();

    SessionPoller(Agent agent, Scheduler scheduler, Predicate<IssueKey> isOnScreen) {
        this.agent = agent;
        this.scheduler = scheduler;
        this.isOnScreen = isOnScreen;
    }

    /** A request during a look is not lost: a local agent's news gets one more look straight after. */
    void poll(Supplier<List<RunSlot>> slots, Runnable afterwards) {
        if (backoff.isDue(scheduler.instant()) && requests.getAndIncrement() == 0) {
            scheduler.execute(() -> {
                int seen;
                do {
                    seen = requests.get();
                    look(slots.get());
                } while (!requests.compareAndSet(agent.can(Ability.REPORTS_CHANGES) ? seen : requests.get(), 0));
                afterwards.run();
            });
        }
    }

    private record Watched(RunSlot slot, Run run) {}

    private void look(List<RunSlot> slots) {
        Map<String, Watched> live = new LinkedHashMap<>();
        for (RunSlot slot : slots) {
            Run run = slot.run();
            if (run.needsPolling() && run.session() != null) {
                live.put(run.session().id(), new Watched(slot, run));
            }
        }
        if (live.isEmpty()) {
            return;
        }
        try {
            List<Session> sessions = agent.poll(List.copyOf(live.keySet()));
            backoff.reset();
            for (Session session : sessions) {
                Watched watched = live.get(session.id());
                if (watched != null && backoff.isDue(scheduler.instant())) {
                    observe(watched, session);
                }
            }
        } catch (RuntimeException e) {
            Failure failure = Diagnostics.failure(e);
            backoff.failed(scheduler.instant(), failure.retryAfter());
            live.values().forEach(watched -> failed(watched, failure));
        }
    }

    private void observe(Watched watched, Session session) {
        Run run = watched.run();
        if (run.state() == RunState.NEEDS_INPUT
                && session.equals(run.session())
                && run.notice().isEmpty()) {
            return;
        }
        try {
            boolean read = session.activity().isSettled()
                    || (session.activity() != Session.Activity.MISSING
                            && (agent.can(Ability.REPORTS_CHANGES) || isOnScreen.test(run.issue())));
            List<ChatMessage> said = read ? agent.conversation(session.id()) : run.conversation();
            Plan inChat =
                    session.activity().isSettled() ? lastObject(said, run.turn().heardBefore()) : null;
            Repository repository = watched.slot().repository();
            Observation seen = new Observation(
                    session,
                    said,
                    inChat,
                    repository.ref(),
                    !agent.can(Ability.OPENS_PULL_REQUESTS),
                    scheduler.instant(),
                    repository.formerRefs());
            watched.slot().updateIfStill(run, seen::applyTo);
        } catch (RuntimeException e) {
            Failure failure = Diagnostics.failure(e);
            if (failure.kind() == Failure.Kind.RATE_LIMIT || failure.kind() == Failure.Kind.OFFLINE) {
                backoff.failed(scheduler.instant(), failure.retryAfter());
            }
            failed(watched, failure);
        }
    }

    /** The newest report in this turn's messages, which a closing remark may follow. */
    static @Nullable Plan lastObject(List<ChatMessage> said, int heardBefore) {
        return said.stream().filter(ChatMessage::fromAgent).skip(heardBefore).toList().reversed().stream()
                .limit(3)
                .map(message -> PlanReader.fromMessage(message.text()))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private void failed(Watched watched, Failure failure) {
        if (failure.isPassing()) {
            watched.slot().notice(Run.RECONNECTING + ": " + failure.getMessage());
        } else {
            watched.slot().updateIfStill(watched.run(), run -> RunMachine.fail(run, failure, scheduler.instant()));
        }
    }
}
