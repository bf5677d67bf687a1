package app.docket.triage.local;

import app.docket.model.IssueKey;
import app.docket.model.Permission;
import app.docket.model.Session;
import app.docket.triage.Agent;
import app.docket.triage.AgentLauncher;
import app.docket.triage.Checkouts;
import app.docket.triage.Scheduler;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** The sessions of all local agents. */
public final class LocalSessions {
    final AgentPool pool;
    final LocalCheckouts checkouts;

    private final Supplier<? extends AgentLauncher> launcher;
    private final Scheduler scheduler;
    private final Map<IssueKey, LocalSession> sessions = new ConcurrentHashMap<>();
    private final Set<LocalSession> alive = ConcurrentHashMap.newKeySet();
    private volatile Runnable onChange = () -> {};

    public LocalSessions(Supplier<? extends AgentLauncher> launcher, LocalCheckouts checkouts, Scheduler scheduler) {
        this.launcher = launcher;
        this.checkouts = checkouts;
        this.scheduler = scheduler;
        this.pool = new AgentPool(scheduler);
    }

    public Agent agent(AgentLauncher.Spec spec) {
        return new LocalAgent(spec, this);
    }

    public void answer(IssueKey issue, String requestId, Permission.Answer answer) {
        LocalSession session = sessions.get(issue);
        if (session != null) {
            session.answer(requestId, answer);
            changed();
        }
    }

    AgentLauncher launcher() {
        return launcher.get();
    }

    public void onChange(Runnable listener) {
        onChange = listener;
    }

    void changed() {
        onChange.run();
    }

    LocalSession add(AgentLauncher.Spec spec, Agent.Start start) {
        LocalSession session = new LocalSession(spec, start, this);
        LocalSession earlier = sessions.get(session.issue);
        if (earlier != null) {
            earlier.end("Replaced.");
        }
        alive.add(session);
        sessions.put(session.issue, session);
        return session;
    }

    Optional<LocalSession> find(String id) {
        return sessions.values().stream()
                .filter(session -> session.id.equals(id))
                .findFirst();
    }

    /** An ended session is reported once its process and folder are gone. */
    Session look(LocalSession session) {
        if (session.hasHung(scheduler.instant())) {
            session.end("The agent has been silent for " + LocalSession.LONGEST_SILENCE.toMinutes()
                    + " minutes, so Docket stopped it. Retry starts it again.");
        }
        Session seen = session.snapshot();
        return seen.activity() == Session.Activity.ENDED && alive.contains(session)
                ? Session.of(session.id, "", Session.Activity.WORKING, "Cleaning up")
                : seen;
    }

    void releaseCheckout(LocalSession session) {
        if (session.equals(sessions.get(session.issue))) {
            checkouts.find(session.issue).ifPresent(Checkouts.Checkout::release);
        }
    }

    void ended(LocalSession session) {
        alive.remove(session);
        changed();
    }

    void forget(IssueKey issue) {
        LocalSession session = sessions.remove(issue);
        Runnable removeCheckout = checkouts.detach(issue);
        scheduler.execute(() -> {
            if (session != null) {
                session.end("Discarded.");
            }
            removeCheckout.run();
        });
    }

    /** Leaves no process and no checkout. */
    public synchronized void close() {
        onChange = () -> {};
        sessions.clear();
        List.copyOf(alive).parallelStream().forEach(session -> session.end("Docket has quit."));
        checkouts.close();
    }
}
