package app.docket.triage;

import static java.util.Objects.requireNonNull;

import app.docket.model.ChatMessage;
import app.docket.model.Failure;
import app.docket.model.IssueKey;
import app.docket.model.Permission;
import app.docket.model.Repository;
import app.docket.model.Session;
import app.docket.model.Session.Activity;
import app.docket.model.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** One conversation with a local agent. Its turns run on threads of their own, and polling reads a snapshot. */
final class LocalSession implements AgentLauncher.Listener {
    static final Duration LONGEST_SILENCE = Duration.ofMinutes(15);
    static final int MAX_ANSWER = 1_000_000;

    final String id;
    final IssueKey issue;

    private final AgentLauncher.Spec spec;
    private final Repository repository;
    private final LocalAgents owner;
    private final Object ending = new Object();
    private final List<ChatMessage> messages = new ArrayList<>();
    private final StringBuilder answer = new StringBuilder();
    private final Deque<Asked> asked = new ArrayDeque<>();
    private final Set<String> allowedKinds = new HashSet<>();
    private AgentLauncher.@Nullable Running running;
    private @Nullable String agentSession;
    private @Nullable Thread turn;
    private @Nullable Path folder;
    private Activity activity = Activity.STARTING;
    private String detail = "";
    private String cost = "";
    private boolean readOnly = true;
    private Duration silence = Duration.ZERO;
    private Instant lastLook = Instant.EPOCH;

    private record Asked(Permission request, CompletableFuture<Boolean> allowed) {}

    LocalSession(String id, AgentLauncher.Spec spec, Repository repository, int issue, LocalAgents owner) {
        this.id = id;
        this.spec = spec;
        this.repository = repository;
        this.issue = repository.key(issue);
        this.owner = owner;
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
            Checkouts.Checkout checkout = owner.checkoutFor(repository, issue.number(), this::doing);
            doing("Waiting for one of the " + AgentPool.MOST_AT_ONCE + " places for local agents");
            owner.pool.enter(this);
            try {
                converse(checkout, message);
            } finally {
                owner.pool.leave(this);
            }
        } catch (InterruptedException e) {
            return;
        } catch (RuntimeException e) {
            failure = Failure.of(e);
        }
        finish(failure);
    }

    private void converse(Checkouts.Checkout checkout, Agent.Message message) {
        Path place = checkout.folder();
        if (message.branch() != null) {
            checkout.switchTo(message.branch());
        }
        AgentLauncher.Running agent = connect(checkout, place);
        agent.setReadOnly(message.branch() == null);
        synchronized (this) {
            if (activity == Activity.ENDED) {
                return;
            }
            activity = Activity.WORKING;
            detail = "";
            silence = Duration.ZERO;
        }
        owner.changed();
        try {
            agent.prompt(message.text());
        } catch (Failure cutShort) {
            inspect(checkout, message);
            throw cutShort;
        }
        List<String> touched = inspect(checkout, message);
        if (!touched.isEmpty()) {
            throw new Failure(
                    Failure.Kind.REFUSED,
                    spec.name() + " changed " + Texts.shorten(String.join(", ", touched), 200)
                            + " when it should only have read. Docket undid that. Check the agent's settings, then retry.");
        }
    }

    /** Undoes changes made while scoping, and takes note of those made while executing. */
    private List<String> inspect(Checkouts.Checkout checkout, Agent.Message message) {
        if (isEnded()) {
            return List.of();
        } else if (message.branch() == null) {
            return checkout.undoChanges();
        }
        checkout.diff();
        return List.of();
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
            started = owner.launcher().launch(spec, place, this);
            running = started;
        }
        doing("Starting " + spec.name());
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
        if (failure != null && (failure.kind() != Failure.Kind.REFUSED || !hasProcess())) {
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

    private void settle(Activity settled, String why) {
        if (!answer.toString().isBlank()) {
            messages.add(new ChatMessage(true, answer.toString().strip()));
        }
        answer.setLength(0);
        asked.forEach(open -> open.allowed().cancel(false));
        asked.clear();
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

    /** Counts silence from look to look, so that a laptop's sleep is not taken for a hang. */
    synchronized boolean hasHung(Instant now) {
        Duration passed = Duration.between(lastLook, now);
        lastLook = now;
        if (activity == Activity.WORKING && asked.isEmpty()) {
            silence = silence.plus(passed.compareTo(Runs.TICK) > 0 ? Runs.TICK : passed);
        }
        return activity == Activity.WORKING && silence.compareTo(LONGEST_SILENCE) >= 0;
    }

    synchronized Session snapshot() {
        Asked first = asked.peek();
        return first == null
                ? new Session(id, "", activity, detail, null, List.of(), cost, 0, null)
                : new Session(
                        id,
                        "",
                        Activity.NEEDS_APPROVAL,
                        spec.name() + " asks for permission: " + first.request().title(),
                        null,
                        List.of(),
                        cost,
                        0,
                        first.request());
    }

    synchronized List<ChatMessage> conversation() {
        return List.copyOf(messages);
    }

    /** An answer to a request that is no longer the open one is ignored, so a double click allows one thing. */
    synchronized void answer(String requestId, Permission.Answer decision) {
        Asked first = asked.peek();
        if (first == null || !first.request().id().equals(requestId)) {
            return;
        }
        asked.remove().allowed().complete(decision != Permission.Answer.REFUSE);
        if (decision == Permission.Answer.ALLOW_FOR_RUN) {
            allowedKinds.add(first.request().kind());
            asked.removeIf(other -> allowedKinds.contains(other.request().kind())
                    && other.allowed().complete(true));
        }
    }

    @Override
    public CompletableFuture<Boolean> allows(Permission request) {
        CompletableFuture<Boolean> allowed = new CompletableFuture<>();
        synchronized (this) {
            if (activity == Activity.WORKING
                    && request.onlyLooks()
                    && request.paths().stream().allMatch(this::isInCheckout)) {
                allowed.complete(true);
            } else if (readOnly || activity != Activity.WORKING) {
                detail = activity == Activity.WORKING ? "Refused while scoping: " + request.title() : detail;
                allowed.complete(false);
            } else if (allowedKinds.contains(request.kind())) {
                allowed.complete(true);
            } else {
                asked.add(new Asked(request, allowed));
            }
        }
        owner.changed();
        return allowed;
    }

    private boolean isInCheckout(String path) {
        try {
            Path resolved = requireNonNull(folder).resolve(path).normalize();
            return (Files.exists(resolved) ? resolved.toRealPath() : resolved).startsWith(folder);
        } catch (IOException | InvalidPathException e) {
            return false;
        }
    }

    @Override
    public synchronized void heard() {
        silence = Duration.ZERO;
    }

    /** Text outside a turn is a replay or a status line, and is dropped. */
    @Override
    public synchronized void said(String chunk) {
        if (activity == Activity.WORKING) {
            if (answer.length() + chunk.length() > MAX_ANSWER) {
                throw new Failure(
                        Failure.Kind.TOO_LARGE,
                        spec.name()
                                + " wrote more than Docket's limit of 1,000,000 characters in one turn, and was stopped.");
            }
            answer.append(chunk);
        }
    }

    @Override
    public void doing(String what) {
        synchronized (this) {
            if (activity.isSettled()) {
                return;
            } else if (!answer.isEmpty() && answer.charAt(answer.length() - 1) != '\n') {
                answer.append("\n\n");
            }
            detail = what;
        }
        owner.changed();
    }

    @Override
    public synchronized void cost(String spent) {
        cost = spent;
    }
}
