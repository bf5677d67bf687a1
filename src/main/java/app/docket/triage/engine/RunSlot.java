package app.docket.triage.engine;

import app.docket.model.ConnectedRepo;
import app.docket.model.Issue;
import app.docket.model.IssueKey;
import app.docket.model.Repository;
import app.docket.model.Run;
import app.docket.model.RunMachine;
import app.docket.model.Session;
import app.docket.triage.Agent;
import app.docket.triage.Change;
import app.docket.triage.Workspace;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Holds one run, with what delivering and polling need to know about it. */
final class RunSlot {
    final IssueKey key;
    final Agent agent;
    final Issue issue;
    final Backoff backoff = new Backoff();
    /** Set while a message is on its way, so that no second one sets out. */
    final AtomicBoolean delivering = new AtomicBoolean();
    /** How often an unclear delivery has been looked for in vain. */
    final AtomicInteger emptyLooks = new AtomicInteger();

    /** Above zero while the stop of an earlier session is being ordered, which a new one has to wait for. */
    final AtomicInteger holds = new AtomicInteger();
    /** Whether the agent had no room for this run's session at the last attempt. */
    volatile boolean turnedAway;
    /** The session and turn after which it was last asked to sleep. */
    volatile String restedAfter = "";

    private final Repository repositoryAtStart;
    private final Workspace workspace;
    private final Consumer<Change> announce;
    private final Set<String> sessionsHad = new HashSet<>();
    private Run run;
    private boolean discarded;

    RunSlot(Run run, Agent agent, Workspace workspace, Consumer<Change> announce) {
        this.run = run;
        this.key = run.issue();
        this.agent = agent;
        this.issue = workspace.issue(run.issue());
        this.repositoryAtStart = workspace.repo(run.issue().repo()).repository();
        this.workspace = workspace;
        this.announce = announce;
    }

    synchronized Run run() {
        return run;
    }

    Repository repository() {
        return workspace
                .find(repositoryAtStart.id())
                .map(ConnectedRepo::repository)
                .orElse(repositoryAtStart);
    }

    /** Applies a transition atomically, and returns the run as it was before. */
    Run update(UnaryOperator<Run> transition) {
        Run before;
        Run after;
        boolean changed;
        synchronized (this) {
            before = run;
            after = transition.apply(before);
            run = after;
            if (before.session() != null) {
                sessionsHad.add(before.session().id());
            }
            changed = !discarded && !after.equals(before);
        }
        if (changed) {
            RunLog.changed(before, after);
            announce.accept(new Change.OfRun(after.issue(), before.state(), after));
        }
        return before;
    }

    /** Applies a transition only if the run is still in the session and turn that {@code seen} was in. */
    void updateIfStill(Run seen, UnaryOperator<Run> transition) {
        update(now -> now.tag().equals(seen.tag())
                        && now.turn().number() == seen.turn().number()
                        && now.turn().isDelivered() == seen.turn().isDelivered()
                ? transition.apply(now)
                : now);
    }

    void notice(String notice) {
        update(now -> now.state().isActive() && !now.notice().equals(notice) ? RunMachine.notice(now, notice) : now);
    }

    /** A notice that no longer holds once the message is on its way. */
    void waitingFor(String notice) {
        update(now ->
                now.awaitsDelivery() && (notice.isEmpty() || !delivering.get()) ? RunMachine.notice(now, notice) : now);
    }

    synchronized boolean hasHad(Session session) {
        return sessionsHad.contains(session.id());
    }

    synchronized boolean hasHadAny() {
        return !sessionsHad.isEmpty();
    }

    synchronized boolean isDiscarded() {
        return discarded;
    }

    synchronized void discard() {
        discarded = true;
    }
}
