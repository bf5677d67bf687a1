package app.docket.triage.local;

import app.docket.diagnostics.Diagnostics;
import app.docket.guard.AgentReply;
import app.docket.guard.Approvals;
import app.docket.guard.Briefing;
import app.docket.guard.CheckoutBoundary;
import app.docket.guard.Notes;
import app.docket.guard.Quarantine;
import app.docket.guard.SilenceClock;
import app.docket.model.ChatMessage;
import app.docket.model.Failure;
import app.docket.model.IssueKey;
import app.docket.model.Permission;
import app.docket.model.Plan;
import app.docket.model.Repository;
import app.docket.model.Session;
import app.docket.model.Session.Activity;
import app.docket.triage.Agent;
import app.docket.triage.AgentLauncher;
import app.docket.triage.Checkouts;
import app.docket.triage.PlanReader;
import app.docket.triage.Resources;
import app.docket.triage.Runs;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** One conversation with a local agent. Its turns run on threads of their own, and polling reads a snapshot. */
final class LocalSession implements AgentLauncher.Listener {
    static final Duration LONGEST_SILENCE = Duration.ofMinutes(15);
    /** Copilot holds its turn open, after its last word, for as long as a shell of its own runs in the background. */
    private static final Duration SILENCE_AFTER_REPORT = Duration.ofSeconds(30);
    /** How often one turn goes on after a refusal. While executing, each takes a decision of the user's. */
    private static final int MOST_RESUMES_SCOPING = 4;

    private static final int MOST_RESUMES_EXECUTING = 20;

    final String id;
    final IssueKey issue;

    private final AgentLauncher.Spec spec;
    private final Repository repository;
    private final LocalSessions owner;
    private final Object ending = new Object();
    private final List<ChatMessage> messages = new ArrayList<>();
    private final Approvals approvals = new Approvals();
    private final Notes notes = new Notes();
    private final SilenceClock silence = new SilenceClock(Runs.TICK);
    private final Quarantine quarantine;
    private final AgentReply reply;
    private AgentLauncher.@Nullable Running running;
    private @Nullable String agentSession;
    private @Nullable Thread turn;
    private @Nullable Path folder;
    private Activity activity = Activity.STARTING;
    private String detail = "";
    private String cost = "";
    private boolean readOnly = true;

    LocalSession(AgentLauncher.Spec spec, Agent.Start start, LocalSessions owner) {
        this.id = start.tags().getFirst();
        this.spec = spec;
        this.repository = start.repository();
        this.issue = repository.key(start.issue());
        this.owner = owner;
        this.quarantine = new Quarantine(start.trustsRepository(), notes);
        this.reply = new AgentReply(spec.name(), LocalSession::holdsFinalReport);
    }

    private static boolean holdsFinalReport(String text) {
        Plan report = PlanReader.fromMessage(text);
        return report != null
                && report.phase() != Plan.Phase.SCOPING
                && report.phase() != Plan.Phase.EXECUTING
                && (report.phase() != Plan.Phase.UNKNOWN || report.hasContent());
    }

    synchronized void begin(Agent.Message message) {
        if (activity == Activity.ENDED || (agentSession != null && running == null && !owner.pool.mayReopen(this))) {
            throw new Failure(
                    Failure.Kind.SESSION_ENDED,
                    spec.name() + " is no longer running. Retry starts it again with the plan and your message.");
        }
        messages.add(new ChatMessage(false, message.text()));
        readOnly = message.branch() == null;
        activity = Activity.STARTING;
        detail = "";
        turn = Thread.ofVirtual().name("docket-agent-turn").start(() -> play(message));
    }

    private void play(Agent.Message message) {
        Failure failure = null;
        try {
            Checkouts.Checkout checkout = owner.checkouts.checkoutFor(repository, issue.number(), this::doing);
            owner.pool.enter(this);
            try {
                converse(checkout, message);
            } finally {
                owner.pool.leave(this);
            }
        } catch (InterruptedException e) {
            return;
        } catch (RuntimeException e) {
            failure = Diagnostics.failure(e);
        }
        finish(failure);
    }

    private void converse(Checkouts.Checkout checkout, Agent.Message message) {
        quarantine.withholdFrom(checkout::withhold);
        Path place = checkout.folder();
        if (message.branch() != null) {
            checkout.switchTo(message.branch());
        }
        String text;
        synchronized (this) {
            if (activity == Activity.ENDED) {
                return;
            }
            text = quarantine.beginTurn(place, message.text());
        }
        try {
            prompt(connect(checkout, place), message, text);
        } finally {
            inspect(checkout, message);
        }
    }

    /** Many agents end their turn at a refusal. They are told what it was, and go on within the same turn. */
    private void prompt(AgentLauncher.Running agent, Agent.Message message, String opening) {
        boolean scoping = message.branch() == null;
        String text = opening;
        for (int resumes = scoping ? MOST_RESUMES_SCOPING : MOST_RESUMES_EXECUTING; resumes >= 0; resumes--) {
            agent.setReadOnly(scoping);
            synchronized (this) {
                if (activity == Activity.ENDED) {
                    return;
                }
                activity = Activity.WORKING;
                detail = "";
                silence.broken();
                reply.pause();
            }
            owner.changed();
            List<Permission> refused;
            try {
                agent.prompt(text);
            } finally {
                refused = approvals.endPrompt();
                notes.refusedWhileScoping(scoping ? refused : List.of());
            }
            reply.takePlan();
            if (refused.isEmpty() || reply.isFinal()) {
                return;
            }
            text = Briefing.refused(refused, scoping) + "\n\n"
                    + Resources.text("prompts/remind-local.md").strip() + "\n\nTurn: "
                    + new ChatMessage(false, message.text()).turn();
        }
    }

    /** Undoes changes made while scoping, and takes note of those made while executing. */
    private void inspect(Checkouts.Checkout checkout, Agent.Message message) {
        if (isEnded()) {
            return;
        } else if (owner.pool.mayReopen(this) && quarantine.needsRestart()) {
            releaseProcess();
        }
        quarantine.endTurn();
        if (message.branch() == null) {
            notes.undone(checkout.undoChanges());
        } else {
            checkout.diff();
        }
    }

    private AgentLauncher.Running connect(Checkouts.Checkout checkout, Path place) {
        synchronized (this) {
            if (running != null && running.process().isAlive()) {
                return running;
            }
        }
        releaseProcess();
        AgentLauncher.Running started;
        String earlier;
        synchronized (this) {
            if (activity == Activity.ENDED) {
                throw new CancellationException();
            }
            folder = place;
            earlier = agentSession;
            started = owner.launcher().launch(spec, place, checkout.borrowed(), quarantine.isTrusted(), this);
            running = started;
        }
        doing("Starting " + spec.name().replaceFirst("^The ", "the "));
        checkout.usedBy(started.process());
        try {
            String opened = started.open(earlier);
            synchronized (this) {
                agentSession = opened;
            }
            owner.pool.note(this, started.canReopen());
            return started;
        } catch (Failure failure) {
            throw new Failure(Failure.Kind.SESSION_ENDED, failure.getMessage());
        }
    }

    private void finish(@Nullable Failure failure) {
        if (failure != null && (failure.kind() != Failure.Kind.REFUSED || !canGoOn())) {
            end(failure.getMessage());
            // After a stop, this turn may still have filled the folder again.
            owner.releaseCheckout(this);
            return;
        }
        synchronized (this) {
            if (activity != Activity.ENDED) {
                settle(
                        failure == null ? Activity.WAITING : Activity.HALTED,
                        failure == null ? "" : failure.getMessage());
            }
        }
        owner.changed();
    }

    private boolean canGoOn() {
        return hasProcess() || owner.pool.mayReopen(this);
    }

    private void settle(Activity settled, String why) {
        String answer = reply.take();
        if (!answer.isEmpty()) {
            messages.add(new ChatMessage(true, answer));
        }
        approvals.endPrompt();
        activity = settled;
        detail = why;
    }

    /** Ends the process and removes the folder. Work in it is kept for a retry or a patch. */
    void end(String why) {
        // A second caller waits for the first, so that quitting cannot overtake a stop.
        synchronized (ending) {
            endOnce(why);
        }
    }

    private void endOnce(String why) {
        Thread playing;
        synchronized (this) {
            if (activity == Activity.ENDED) {
                return;
            }
            settle(Activity.ENDED, why);
            playing = turn;
        }
        try {
            releaseProcess();
            owner.pool.forget(this, playing);
            quarantine.endTurn();
            owner.releaseCheckout(this);
        } finally {
            owner.ended(this);
        }
    }

    void releaseProcess() {
        AgentLauncher.Running released;
        synchronized (this) {
            released = running;
            running = null;
        }
        if (released != null) {
            released.close();
        }
    }

    synchronized boolean hasProcess() {
        return running != null;
    }

    synchronized boolean isEnded() {
        return activity == Activity.ENDED;
    }

    /** Also ends a turn that has given its report and has no more to say. */
    synchronized boolean hasHung(Instant now) {
        Duration silent = silence.look(now, activity == Activity.WORKING && approvals.open() == null);
        if (activity != Activity.WORKING) {
            return false;
        } else if (running != null && silent.compareTo(SILENCE_AFTER_REPORT) >= 0 && reply.endsInNewReport()) {
            running.endTurn();
        }
        return silent.compareTo(LONGEST_SILENCE) >= 0;
    }

    synchronized Session snapshot() {
        Permission request = approvals.open();
        return new Session(
                        id,
                        "",
                        request == null ? activity : Activity.NEEDS_APPROVAL,
                        request == null ? detail : spec.name() + " asks for permission: " + request.title(),
                        null,
                        List.of(),
                        cost,
                        0,
                        request)
                .withNotes(notes.all());
    }

    synchronized List<ChatMessage> conversation() {
        return List.copyOf(messages);
    }

    void answer(String requestId, Permission.Answer decision) {
        approvals.answer(requestId, decision);
    }

    @Override
    public CompletableFuture<Boolean> allows(Permission request) {
        CompletableFuture<Boolean> allowed;
        synchronized (this) {
            if (activity != Activity.WORKING || folder == null) {
                return CompletableFuture.completedFuture(false);
            }
            allowed = approvals.decide(request, new CheckoutBoundary(folder), readOnly);
            reply.pause();
            if (readOnly && !allowed.getNow(true)) {
                detail = "Refused while scoping: " + request.title();
            }
        }
        owner.changed();
        return allowed;
    }

    @Override
    public synchronized void heard() {
        silence.broken();
    }

    /** Text outside a turn is a replay or a status line, and is dropped. */
    @Override
    public synchronized void said(String chunk) {
        if (activity == Activity.WORKING) {
            reply.append(chunk);
        }
    }

    @Override
    public synchronized void planned(String plan) {
        if (activity == Activity.WORKING && readOnly) {
            reply.offerPlan(plan);
        }
    }

    @Override
    public void note(String sentence) {
        notes.add(sentence);
    }

    @Override
    public void doing(String what) {
        synchronized (this) {
            if (activity.isSettled()) {
                return;
            }
            reply.pause();
            detail = what;
        }
        owner.changed();
    }

    @Override
    public synchronized void cost(String spent) {
        cost = spent;
    }
}
