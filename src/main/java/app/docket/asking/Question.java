package app.docket.asking;

import static java.util.Objects.requireNonNull;

import app.docket.agents.Ability;
import app.docket.diagnostics.Diagnostics;
import app.docket.model.ChatMessage;
import app.docket.model.Failure;
import app.docket.model.Observation;
import app.docket.model.Session;
import app.docket.model.Session.Activity;
import app.docket.model.Texts;
import app.docket.triage.Agent;
import app.docket.triage.Runs;
import app.docket.triage.Scheduler;
import app.docket.triage.Transcript;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/** One session that answers one question, and is then ended. It is started once, whatever becomes of that request. */
public final class Question {
    private static final Duration LOCAL_TICK = Duration.ofMillis(300);
    private static final Duration LONGEST_STOP = Duration.ofSeconds(30);

    private final Agent agent;
    private final Agent.Start start;
    private final Scheduler scheduler;
    private final Instant askedAt;
    private final CompletableFuture<List<String>> answer = new CompletableFuture<>();
    private volatile @Nullable Session session;
    private volatile @Nullable Ending ending;
    private volatile String trouble = "";
    private boolean sent;

    /** Why the session is being ended without an answer. */
    private record Ending(Failure why, Instant since) {}

    Question(Agent agent, Agent.Start start, Scheduler scheduler) {
        this.agent = agent;
        this.start = start;
        this.scheduler = scheduler;
        this.askedAt = scheduler.instant();
    }

    void begin() {
        scheduler.execute(this::step);
    }

    public Instant askedAt() {
        return askedAt;
    }

    public boolean isOver() {
        return answer.isDone();
    }

    /** What is happening, in a sentence. Empty once it is over. */
    public String doing() {
        Session seen = session;
        if (isOver()) {
            return "";
        } else if (ending != null) {
            return "Stopping the session";
        } else if (!trouble.isEmpty() || seen == null) {
            return trouble.isEmpty() ? "Starting a session" : trouble;
        }
        return seen.detail().isEmpty() ? agent.name() + " is working on it" : seen.detail();
    }

    /** What the agent has reported so far, or empty. */
    public String cost() {
        Session seen = session;
        return seen == null ? "" : seen.cost();
    }

    /** Returns at once. The question is over when the agent has confirmed the stop, or Docket has given up on that. */
    public void stop() {
        end(new Failure(Failure.Kind.SESSION_ENDED, "The question was stopped."));
    }

    /** Blocks until it is over. At most 12 items of one line each, or a {@link Failure}. Interrupting stops nothing. */
    public List<String> await() {
        try {
            return answer.get();
        } catch (ExecutionException e) {
            throw Failure.of(requireNonNull(e.getCause()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    private synchronized void end(Failure why) {
        if (ending == null) {
            ending = new Ending(why, scheduler.instant());
        }
    }

    /** Steps follow each other, and never overlap. */
    private void step() {
        Duration pause = agent.can(Ability.REPORTS_CHANGES) ? LOCAL_TICK : Runs.TICK;
        try {
            advance();
            trouble = "";
        } catch (RuntimeException e) {
            Failure failure = Diagnostics.failure(e);
            if (!sent) {
                answer.completeExceptionally(failure);
            } else if (failure.isPassing()) {
                trouble = "Reconnecting: " + failure.getMessage();
                pause = failure.retryAfter().compareTo(pause) > 0 && ending == null ? failure.retryAfter() : pause;
            } else {
                end(failure);
            }
        }
        Ending over = ending;
        if (over != null && hasPassed(over.since(), LONGEST_STOP)) {
            answer.completeExceptionally(new Failure(
                    Failure.Kind.UNCLEAR,
                    over.why().getMessage() + " A session may still be running: look for the tag \"" + Questions.TAG
                            + "\" in " + agent.name() + "."));
        }
        if (!isOver()) {
            scheduler.after(pause, this::step);
        }
    }

    private void advance() {
        Ending over = ending;
        Session known = session;
        if (!sent && over != null) {
            answer.completeExceptionally(over.why());
        } else if (!sent) {
            send();
        } else if (known == null) {
            lookForLostSession();
        } else if (over == null) {
            agent.poll(List.of(known.id())).forEach(this::observe);
        } else if (release(known)) {
            answer.completeExceptionally(over.why());
        }
    }

    private void send() {
        agent.checkReady();
        try {
            session = agent.start(start);
            sent = true;
        } catch (Failure failure) {
            sent = failure.kind() == Failure.Kind.UNCLEAR;
            throw failure;
        }
    }

    private void lookForLostSession() {
        session = agent.findByTag(start.tags().getFirst()).stream()
                .map(Agent.Earlier::session)
                .findFirst()
                .orElse(null);
        if (session == null && hasPassed(askedAt, Observation.PICK_UP_TIME)) {
            answer.completeExceptionally(new Failure(
                    Failure.Kind.UNCLEAR,
                    agent.name() + " did not answer the request, and lists no session for it. Ask again."));
        }
    }

    private void observe(Session seen) {
        boolean late = hasPassed(askedAt, Observation.PICK_UP_TIME);
        if (seen.activity() == Activity.MISSING) {
            if (late) {
                throw new Failure(Failure.Kind.NOT_FOUND, seen.detail());
            }
            return;
        }
        session = seen;
        if (!seen.activity().isSettled() || seen.activity() == Activity.NEEDS_APPROVAL) {
            return;
        }
        List<ChatMessage> said = agent.conversation(seen.id());
        List<String> items = Items.in(said, seen.output());
        String lastWords = said.reversed().stream()
                .filter(ChatMessage::fromAgent)
                .map(message -> Transcript.agentText(message.text()))
                .findFirst()
                .orElse("");
        if (seen.activity() == Activity.HALTED || (seen.activity() == Activity.ENDED && items.isEmpty())) {
            throw new Failure(
                    Failure.Kind.SESSION_ENDED,
                    (agent.name() + " stopped without an answer. " + seen.detail()).strip());
        } else if (!items.isEmpty()) {
            finish(seen, items);
        } else if (late || !lastWords.isEmpty() || agent.can(Ability.REPORTS_CHANGES)) {
            throw new Failure(
                    Failure.Kind.REFUSED,
                    (agent.name() + " answered without a list. " + Texts.shorten(Texts.oneLine(lastWords), 300))
                            .strip());
        }
    }

    /** A session that has answered spends nothing more, so the answer does not depend on ending it. */
    private void finish(Session seen, List<String> items) {
        try {
            release(seen);
        } catch (Failure idle) {
            trouble = idle.getMessage();
        } finally {
            answer.complete(items);
        }
    }

    private boolean release(Session known) {
        boolean stopped = agent.stop(known.id());
        agent.forget(start.repository().key(start.issue()));
        return stopped;
    }

    private boolean hasPassed(Instant since, Duration time) {
        return !scheduler.instant().isBefore(since.plus(time));
    }
}
