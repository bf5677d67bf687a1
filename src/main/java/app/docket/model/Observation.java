package app.docket.model;

import app.docket.model.Plan.Phase;
import app.docket.model.Run.Recovery;
import app.docket.model.Session.Activity;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One look at a session, and the state it puts the run in.
 *
 * @param conversation read after the session, so that it holds the last message of a settled turn
 * @param chatOutput the object in the agent's last message, if there is one
 * @param local whether Docket pushes the work, so that finishing needs no pull request
 * @param formerRepos the repository's addresses before a rename
 */
public record Observation(
        Session session,
        List<ChatMessage> conversation,
        @Nullable Plan chatOutput,
        RepoRef repo,
        boolean local,
        Instant now,
        List<RepoRef> formerRepos) {
    /** A settled status can be left over from the turn before for this long. */
    public static final Duration PICK_UP_TIME = Duration.ofSeconds(90);

    private static final Duration WAKE_TIME = Duration.ofSeconds(10);

    public Observation(
            Session session,
            List<ChatMessage> conversation,
            @Nullable Plan chatOutput,
            RepoRef repo,
            boolean local,
            Instant now) {
        this(session, conversation, chatOutput, repo, local, now, List.of());
    }

    public Run applyTo(Run run) {
        if (!run.needsPolling()) {
            return run;
        }
        RunDraft next = new RunDraft(run);
        next.notice = "";
        if (session.activity() == Activity.MISSING) {
            next.recovery = Recovery.WATCH_AGAIN;
            return isPast(run, PICK_UP_TIME) ? next.enter(RunState.FAILED, session.detail(), now) : run;
        }
        next.see(session, conversation);
        if (showsWork(run)) {
            next.turn = run.turn().worked();
        }
        Plan fresh = freshOutput(run, next.turn);
        if (fresh != null) {
            next.plan = run.plan() != null && (run.branch() != null || !fresh.describesWork())
                    ? fresh.over(run.plan())
                    : fresh;
            next.stale = false;
        }
        if (!session.activity().isSettled() && !isDoneInAnUnknownStatus(run, fresh)) {
            return next.work(now);
        }
        if (session.activity() == Activity.NEEDS_APPROVAL) {
            return next.enter(RunState.NEEDS_INPUT, session.detail(), now);
        }
        boolean tookTheTurn = fresh != null || next.turn.sawWork() || local || isPast(run, PICK_UP_TIME);
        if (!tookTheTurn
                && !(cannotGoOn() && isPast(run, WAKE_TIME) && replies(run).isEmpty())) {
            return next.build();
        }
        // A halt that is left over from before the message may yet give way to work.
        next.unsettled = !tookTheTurn && !next.isSpent();
        next.recovery = next.isSpent() ? Recovery.NEW_SESSION : Recovery.SAME_SESSION;
        return settle(run, next, fresh);
    }

    /** Services add statuses, and one that Docket does not know reads as starting for as long as it lasts. */
    private boolean isDoneInAnUnknownStatus(Run run, @Nullable Plan fresh) {
        return session.activity() == Activity.STARTING
                && !local
                && isPast(run, PICK_UP_TIME)
                && fresh != null
                && fresh.turn() != null
                && switch (fresh.phase()) {
                    case PLAN_READY, NEEDS_INPUT, COMPLETED, FAILED -> true;
                    default -> false;
                };
    }

    /** A message alone shows none: "On it" can come while the status is still that of the turn before. */
    private boolean showsWork(Run run) {
        boolean noTurnBefore = run.turn().number() == 1 && !run.turn().nudge();
        Session before = run.session();
        return session.activity() == Activity.WORKING
                || (!replies(run).isEmpty() && (local || noTurnBefore))
                || (before != null && !before.pullUrls().containsAll(session.pullUrls()))
                || (before != null && cannotGoOn() && before.activity() != session.activity());
    }

    private boolean cannotGoOn() {
        return session.activity() == Activity.ENDED || session.activity() == Activity.HALTED;
    }

    /** A session that ends under Docket's eyes is a failure to report. One that was found ended was stopped before. */
    private boolean wasPutAside(Run run) {
        return session.cause().isSomebodysChoice()
                && switch (session.activity()) {
                    case ASLEEP, HALTED -> true;
                    case ENDED -> run.turn().isJoined();
                    default -> false;
                };
    }

    private Run settle(Run run, RunDraft next, @Nullable Plan fresh) {
        Phase phase = fresh == null ? Phase.UNKNOWN : fresh.phase();
        String lastWords = replies(run).isEmpty() ? "" : replies(run).getLast().text();
        if (local && cannotGoOn()) {
            return next.enter(RunState.FAILED, session.detail(), now);
        }
        if (run.branch() != null && !local) {
            next.pull = findPull(run, fresh, lastWords);
        }
        if (fresh != null
                && phase == Phase.FAILED
                && !wasPutAside(run)
                && !next.build().hasSpentItsCap()) {
            String reason = lastWords.isBlank() ? fresh.summary() : lastWords;
            return next.enter(RunState.FAILED, ("The agent gave up. " + reason).strip(), now);
        }
        RunState done =
                phase == Phase.NEEDS_INPUT || phase == Phase.FAILED ? null : finishedState(run, next, fresh, lastWords);
        if (done != null) {
            next.stale = false;
            return next.enter(done, "", now);
        } else if (wasPutAside(run)) {
            return next.leaveAlone(session.cause(), now);
        } else if (cannotGoOn()) {
            return next.halt(session.detail(), now);
        } else if (fresh != null && phase == Phase.NEEDS_INPUT) {
            return ask(next, lastWords.isBlank() ? String.join("\n\n", fresh.openQuestions()) : lastWords);
        } else if (run.branch() != null && phase == Phase.COMPLETED) {
            return withoutPull(next);
        } else if (!run.turn().nudge()) {
            next.turn = run.turn().nudged(now);
            return next.work(now);
        }
        return ask(
                next, lastWords.isBlank() ? "The agent stopped without an answer. Tell it how to go on." : lastWords);
    }

    private Run withoutPull(RunDraft next) {
        String missing = "The agent finished without a pull request in " + repo.fullName() + ".";
        String site = repo.webUrl()
                .substring(0, repo.webUrl().length() - repo.fullName().length());
        String elsewhere = session.pullUrls().stream()
                .filter(url -> url.startsWith(site))
                .findFirst()
                .orElse(null);
        if (elsewhere == null) {
            return next.enter(
                    RunState.FAILED, missing + " Read its last message, then send a follow-up or retry.", now);
        }
        next.recovery = Recovery.WATCH_AGAIN;
        return next.enter(
                RunState.FAILED,
                missing + " It opened " + elsewhere
                        + ". If the repository was renamed, re-sync and retry. Otherwise send a follow-up.",
                now);
    }

    /** Anybody can answer on the agent's site, and so set the session to work. */
    private Run ask(RunDraft next, String question) {
        next.unsettled = true;
        next.turn = next.turn.worked();
        return next.enter(RunState.NEEDS_INPUT, question, now);
    }

    private @Nullable RunState finishedState(Run run, RunDraft next, @Nullable Plan fresh, String lastWords) {
        if (run.branch() == null) {
            boolean planned = fresh != null && fresh.hasContent() && fresh.phase() != Phase.SCOPING;
            return planned && !isUnderDiscussion(run) ? RunState.PLAN_READY : null;
        } else if (local) {
            return RunState.READY_TO_PUSH;
        }
        return next.pull != null && workIsDone(run, next, fresh, lastWords) ? RunState.PR_SUBMITTED : null;
    }

    /** Somebody has written on the agent's site since Docket's last message, and the agent has asked them something. */
    private boolean isUnderDiscussion(Run run) {
        return run.turn().isJoined()
                && RunMachine.latestTurn(conversation) > 0
                && conversation.getLast().fromAgent()
                && conversation.getLast().asks()
                && conversation.reversed().stream()
                        .takeWhile(message -> message.turn() == 0)
                        .anyMatch(ChatMessage::isFromTheSite);
    }

    /** A pull request alone does not show it: that may be a draft, or an earlier turn's. */
    private boolean workIsDone(Run run, RunDraft next, @Nullable Plan fresh, String lastWords) {
        if (fresh != null && fresh.phase() == Phase.COMPLETED) {
            return true;
        } else if (session.activity() == Activity.HALTED
                || (wasPutAside(run) && !cannotGoOn())
                || (cannotGoOn()
                        && (run.pull() != null
                                || session.cause() == Session.Cause.FAULT
                                || session.cause() == Session.Cause.CAPPED))) {
            return false;
        } else if (fresh != null && fresh.phase() != Phase.UNKNOWN) {
            return fresh.progressPct() != null && fresh.progressPct() >= 100 && fresh.phase() == Phase.EXECUTING;
        }
        boolean announced = pullsIn(lastWords).contains(next.pull)
                || (next.pull != null && lastWords.matches("(?s).*#" + next.pull.number() + "\\b.*"));
        // Only a session that waits is known to have ended its turn. One that slept or exited may have been cut short.
        boolean cutShort = session.activity() != Activity.WAITING && !lastWords.isBlank();
        boolean unfinished = lastWords.matches("(?is).*\\bdraft\\b.*")
                || (!announced && (cutShort || new ChatMessage(true, lastWords).asks()));
        return !unfinished && (run.pull() == null || fresh != null || next.turn.sawWork());
    }

    private @Nullable Plan freshOutput(Run run, Turn turn) {
        Plan output = session.output();
        boolean answered = session.activity().isSettled()
                && (turn.sawWork() || !replies(run).isEmpty());
        boolean changed = output != null && !output.equals(turn.outputBefore());
        boolean current = output != null
                && (output.turn() != null
                        ? output.turn() >= turn.number()
                                && (changed || (answered && turn.sawWork()) || isPast(run, PICK_UP_TIME))
                        : changed && (turn.number() == 1 || answered));
        boolean inChat = chatOutput != null
                && answered
                && !replies(run).isEmpty()
                && (chatOutput.turn() == null || chatOutput.turn() >= turn.number());
        // Notes written mid-turn lose to a final answer in the chat.
        if (output != null
                && current
                && !(inChat && (output.phase() == Phase.SCOPING || output.phase() == Phase.EXECUTING))) {
            return output;
        }
        return inChat ? chatOutput : null;
    }

    private @Nullable PullRef findPull(Run run, @Nullable Plan fresh, String lastWords) {
        List<PullRef> listed = pullsIn(String.join(" ", session.pullUrls()));
        List<PullRef> reported = pullsIn(fresh == null ? "" : fresh.prUrl());
        if (!listed.isEmpty()) {
            return reported.stream().filter(listed::contains).findFirst().orElse(listed.getLast());
        } else if (!reported.isEmpty()) {
            return reported.getFirst();
        } else if (run.pull() != null || fresh == null || fresh.phase() != Phase.COMPLETED) {
            // Any other message may well mention somebody else's pull request.
            return run.pull();
        }
        // So may the final one, but the agent's own is not in the issue's text, and is the newest.
        List<PullRef> inIssue = conversation.stream()
                .limit(1)
                .filter(opening -> !opening.fromAgent())
                .flatMap(opening -> pullsIn(opening.text()).stream())
                .toList();
        return pullsIn(lastWords).stream()
                .filter(mentioned -> !inIssue.contains(mentioned))
                .max(Comparator.comparingInt(PullRef::number))
                .orElse(null);
    }

    private List<PullRef> pullsIn(String text) {
        return Stream.concat(formerRepos.stream(), Stream.of(repo))
                .flatMap(name -> PullRef.findIn(text, name).stream())
                .map(pull -> new PullRef(repo, pull.number()))
                .toList();
    }

    private List<ChatMessage> replies(Run run) {
        return conversation.stream()
                .filter(ChatMessage::fromAgent)
                .skip(run.turn().heardBefore())
                .toList();
    }

    private boolean isPast(Run run, Duration wait) {
        return !now.isBefore(run.turn().sentAt().plus(wait));
    }
}
