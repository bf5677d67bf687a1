package app.docket.triage.engine;

import app.docket.agents.Ability;
import app.docket.diagnostics.Diagnostics;
import app.docket.model.ChatMessage;
import app.docket.model.Failure;
import app.docket.model.Run;
import app.docket.model.RunMachine;
import app.docket.model.RunState;
import app.docket.model.Session;
import app.docket.model.Turn.Delivery;
import app.docket.sessions.PreSendCheck;
import app.docket.triage.Agent;
import app.docket.triage.Scheduler;
import app.docket.triage.Transcript;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Gets a run's pending message to its agent exactly once: after an unclear failure it looks before it sends again. */
final class MessageSender {
    /** A service may take a while to list what it has just accepted. */
    static final Duration LISTING_DELAY = Duration.ofSeconds(30);

    private static final int LOOKS = 3;
    private static final Duration START_UP_TIME = Duration.ofSeconds(20);

    private final FirstMessages firstMessages;
    private final SessionStopper stopper;
    private final Scheduler scheduler;
    /** The runs whose first message waits for comments or duplicates. */
    private final Set<RunSlot> heldForReading = ConcurrentHashMap.newKeySet();

    MessageSender(FirstMessages firstMessages, SessionStopper stopper, Scheduler scheduler) {
        this.firstMessages = firstMessages;
        this.stopper = stopper;
        this.scheduler = scheduler;
    }

    boolean holdsAny() {
        return !heldForReading.isEmpty();
    }

    /** Makes the held runs due whose reading is over, and says whether there were any. */
    boolean releaseRead() {
        boolean released = false;
        for (RunSlot slot : List.copyOf(heldForReading)) {
            if (!slot.delivering.get() && !firstMessages.isStillReading(slot.run()) && heldForReading.remove(slot)) {
                slot.backoff.reset();
                released = true;
            }
        }
        return released;
    }

    /** Makes one attempt. {@code creations} holds back all new sessions after a refusal for too many. */
    void deliver(RunSlot slot, Backoff creations) {
        heldForReading.remove(slot);
        Run run = slot.run();
        if (!run.awaitsDelivery()) {
            return;
        }
        try {
            Session session = run.session();
            if (session == null) {
                start(slot, run, creations);
            } else {
                send(slot, run, session);
            }
        } catch (RuntimeException e) {
            failed(slot, run, Diagnostics.failure(e), creations);
        }
    }

    private void start(RunSlot slot, Run run, Backoff creations) {
        if (run.turn().delivery() == Delivery.UNCLEAR) {
            List<Agent.Earlier> made = slot.agent.findByTag(run.tag());
            if (!made.isEmpty()) {
                arrived(slot, run, made.getFirst().session(), List.of());
                return;
            } else if (keepsLooking(slot, run)) {
                return;
            }
        }
        if (isWithdrawn(slot, run) || followsTeammate(slot, run)) {
            return;
        }
        Agent.Start start = firstMessages.compose(slot, run).orElse(null);
        if (start == null) {
            slot.backoff.holdForOneTick(scheduler.instant());
            heldForReading.add(slot);
            return;
        }
        slot.agent.checkReach(start.repository());
        dispatch(
                slot,
                run,
                () -> arrived(slot, run, slot.agent.start(start), List.of(new ChatMessage(false, start.prompt()))));
        creations.reset();
    }

    private void send(RunSlot slot, Run seen, Session known) {
        Session session = slot.agent.can(Ability.KEEPS_SESSIONS)
                ? slot.agent.find(known.id()).session()
                : known;
        List<ChatMessage> said = slot.agent.conversation(session.id());
        if (seen.turn().delivery() == Delivery.UNCLEAR) {
            if (Transcript.holds(said, prompts(slot).next(seen))) {
                arrived(slot, seen, known, said);
                return;
            } else if (keepsLooking(slot, seen)) {
                return;
            }
        }
        if (isWithdrawn(slot, seen)) {
            return;
        }
        Optional<Run> instead =
                slot.agent.can(Ability.KEEPS_SESSIONS) ? objection(slot, seen, session, said) : Optional.empty();
        if (instead.isPresent()) {
            slot.updateIfStill(seen, now -> now.awaitsDelivery() ? instead.get() : now);
            return;
        }
        if (followsTeammate(slot, seen)) {
            return;
        }
        slot.updateIfStill(seen, now -> RunMachine.aboutToSend(now, session, said));
        Run run = slot.run();
        if (!run.tag().equals(seen.tag()) || run.turn().kind() != seen.turn().kind()) {
            return;
        }
        String text = prompts(slot).next(run);
        dispatch(slot, run, () -> {
            slot.agent.send(session.id(), new Agent.Message(text, run.branch()));
            arrived(
                    slot,
                    run,
                    session,
                    Stream.concat(said.stream(), Stream.of(new ChatMessage(false, text)))
                            .toList());
        });
    }

    /** Called once the message is known not to have arrived. */
    private boolean isWithdrawn(RunSlot slot, Run run) {
        Instant now = scheduler.instant();
        if (run.isBeingWithdrawn()) {
            slot.updateIfStill(
                    run, same -> RunMachine.withdrawExecute(RunMachine.delivery(same, Delivery.PENDING, now), now));
        }
        return run.isBeingWithdrawn();
    }

    /** Two people who hold one plan would otherwise each execute it, or each replace its session, unknown to the other. */
    private boolean followsTeammate(RunSlot slot, Run run) {
        boolean replaces = run.session() == null && slot.hasHadAny();
        if (!(run.awaitsExecute() || replaces) || !slot.agent.can(Ability.KEEPS_SESSIONS)) {
            return false;
        }
        Instant now = scheduler.instant();
        Optional<Run> instead = SharedSessions.rivals(run, slot.agent, slot::hasHad).stream()
                .map(found -> SharedSessions.runOf(run.issue(), found, slot.agent, slot.repository(), now))
                .flatMap(theirs -> new PreSendCheck(run, theirs, now).objectionFromAnotherSession().stream())
                .findFirst();
        instead.ifPresent(theirs -> slot.updateIfStill(run, same -> same.awaitsDelivery() ? theirs : same));
        return instead.isPresent();
    }

    private Optional<Run> objection(RunSlot slot, Run run, Session session, List<ChatMessage> said) {
        Instant now = scheduler.instant();
        return new PreSendCheck(run, SharedSessions.join(run, session, said, slot.repository(), now), now).objection();
    }

    /** Marks the turn as unclear while the request is out, so that a Stop meanwhile knows what to look for. */
    private void dispatch(RunSlot slot, Run run, Runnable request) {
        Predicate<Run> wanted = now -> now.awaitsDelivery()
                && now.tag().equals(run.tag())
                && now.turn().number() == run.turn().number()
                && !now.isBeingWithdrawn()
                && !slot.isDiscarded();
        Run before = slot.update(
                now -> wanted.test(now) ? RunMachine.delivery(now, Delivery.UNCLEAR, scheduler.instant()) : now);
        if (!wanted.test(before)) {
            return;
        }
        slot.emptyLooks.set(0);
        try {
            request.run();
        } catch (Failure failure) {
            Delivery known = failure.kind() == Failure.Kind.UNCLEAR ? Delivery.UNCLEAR : Delivery.PENDING;
            slot.updateIfStill(run, now -> RunMachine.delivery(now, known, scheduler.instant()));
            throw failure;
        }
    }

    private void arrived(RunSlot slot, Run run, Session session, List<ChatMessage> said) {
        slot.backoff.reset();
        slot.turnedAway = false;
        slot.updateIfStill(run, now -> RunMachine.delivered(now, session, said, scheduler.instant()));
        Run now = slot.run();
        if (now.state() == RunState.STOPPED || !now.tag().equals(run.tag())) {
            stopper.stop(slot, RunMachine.delivered(run, session, said, scheduler.instant()), session);
        }
    }

    private boolean keepsLooking(RunSlot slot, Run run) {
        Instant now = scheduler.instant();
        if (slot.emptyLooks.incrementAndGet() >= LOOKS
                && !now.isBefore(run.turn().sentAt().plus(LISTING_DELAY))) {
            return false;
        }
        slot.notice(Run.RECONNECTING + ": checking whether " + slot.agent.name() + " got the request");
        slot.backoff.reset();
        slot.backoff.holdForOneTick(now);
        return true;
    }

    private void failed(RunSlot slot, Run run, Failure failure, Backoff creations) {
        Instant now = scheduler.instant();
        boolean justMade = run.session() != null
                && failure.kind() == Failure.Kind.NOT_FOUND
                && now.isBefore(run.since().plus(START_UP_TIME));
        // A sleeping session needs a place to wake in, as a new one does.
        slot.turnedAway = failure.kind() == Failure.Kind.RATE_LIMIT
                && (run.session() == null || run.session().activity() == Session.Activity.ASLEEP);
        if (failure.kind() == Failure.Kind.RATE_LIMIT
                && run.session() == null
                && slot.run().turn().delivery() == Delivery.PENDING) {
            creations.failed(now, failure.retryAfter());
            slot.notice(tooMany(slot.agent));
        } else if (failure.isPassing() || justMade) {
            slot.backoff.failed(now, failure.retryAfter());
            slot.notice(Run.RECONNECTING + ": " + failure.getMessage());
        } else {
            slot.update(current -> current.tag().equals(run.tag()) ? RunMachine.fail(current, failure, now) : current);
        }
    }

    private static Prompts prompts(RunSlot slot) {
        return new Prompts(slot.repository(), slot.issue, !slot.agent.can(Ability.OPENS_PULL_REQUESTS));
    }

    static String tooMany(Agent agent) {
        return "Waiting: " + agent.name() + " takes no more sessions at the moment";
    }
}
