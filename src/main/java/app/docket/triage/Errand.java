package app.docket.triage;

import static java.util.Objects.requireNonNull;

import app.docket.model.Failure;
import app.docket.model.IssueKey;
import app.docket.model.Permission;
import app.docket.model.Plan;
import app.docket.model.Run;
import app.docket.model.RunMachine;
import app.docket.model.RunState;
import app.docket.model.Secret;
import app.docket.model.Turn;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Drives one run unattended, for the command line: sends its follow-ups in turn and, if asked, takes it to a pull request. */
public final class Errand {
    /** Whoever answers for the user. */
    public interface Decider {
        /** Empty when there is nobody to ask. */
        Optional<Permission.Answer> permit(Run run, Permission request);

        boolean push(Run run, Publishing.Review review);

        /** The review to push, which may leave out more or less than the suggested one, or empty for no push. */
        default Optional<Publishing.Review> approve(Run run, Publishing.Review suggested) {
            suggested.diff().warnings().forEach(warning -> warn(run, warning));
            return Optional.of(suggested).filter(review -> review.diff().isEmpty() || push(run, review));
        }

        void warn(Run run, String warning);

        @Nullable
        Secret token();
    }

    /**
     * What is to be done once the run has a plan.
     *
     * @param branch null to take the plan's suggestion
     * @param maxAcu the cap for a session that replaces the run's, or null to keep the one it has
     * @param inBulk whether the user did not name the issue, and so may not have read its plan
     */
    public record Steps(
            List<String> followUps,
            boolean execute,
            @Nullable String branch,
            @Nullable Integer maxAcu,
            boolean inBulk) {
        public static final Steps NONE = new Steps(List.of(), false, null);

        public Steps(List<String> followUps, boolean execute, @Nullable String branch, @Nullable Integer maxAcu) {
            this(followUps, execute, branch, maxAcu, false);
        }

        public Steps(List<String> followUps, boolean execute, @Nullable String branch) {
            this(followUps, execute, branch, null);
        }
    }

    /** When the errand may pay, once, to go on after the run's session has ended. */
    public enum Renewal {
        NEVER,
        /** Only when a session that looked ready turns out to take no more messages. */
        IF_EXPIRED,
        /** The user named this session, so also when it had failed or been stopped, or is given a new cap. */
        AS_ASKED,
        /** The user wants an ended session taken further, even with nothing new to send. */
        REVIVE
    }

    private final Triage triage;
    private final IssueKey key;
    private final Steps steps;
    private final Deque<String> followUps;
    private final Decider decider;
    private Renewal renewal;
    private String answered = "";
    private String problem = "";
    private boolean asFound = true;
    private int messages;
    private boolean executed;
    private boolean done;

    /** A continued session may turn out to have ended, and is then replaced once. */
    public Errand(Triage triage, IssueKey key, Steps steps, boolean continued, Decider decider) {
        this(triage, key, steps, continued ? Renewal.AS_ASKED : Renewal.NEVER, decider);
    }

    public Errand(Triage triage, IssueKey key, Steps steps, Renewal renewal, Decider decider) {
        this.triage = triage;
        this.key = key;
        this.steps = steps;
        this.followUps = new ConcurrentLinkedDeque<>(steps.followUps());
        this.renewal = renewal;
        this.decider = decider;
    }

    public Run run() {
        return triage.runs().get(key);
    }

    /** A failure that is not the run's own, such as a refused push, or empty. */
    public String problem() {
        return problem;
    }

    /** The steps that have not reached the agent, for a later errand to take. No cap is among them, since giving one asks for a new session. */
    public Steps remaining() {
        Turn turn = run().turn();
        Stream<String> unsent =
                turn.isDelivered() || turn.nudge() ? Stream.of() : Stream.of(turn.textOf(Turn.Kind.FOLLOW_UP));
        return new Steps(
                Stream.concat(unsent.filter(words -> !words.isEmpty()), followUps.stream())
                        .toList(),
                steps.execute(),
                steps.branch());
    }

    /** Takes the next step if the run is waiting for one, and says whether the errand is over. */
    public boolean advance() {
        Run run = run();
        if (!done && !run.state().isWorking()) {
            try {
                done = !step(run);
            } catch (Failure failure) {
                problem = failure.getMessage();
                done = true;
            }
        }
        asFound = false;
        return done;
    }

    private boolean step(Run run) {
        Permission request = run.permission();
        if (request != null) {
            return request.id().equals(answered) || permit(run, request);
        } else if (run.canRetry()) {
            return renew(run);
        } else if (!followUps.isEmpty()) {
            sendFollowUp();
        } else if (steps.execute()
                && !executed
                && !whyNotToExecute(triage.runs(), run, steps).isEmpty()) {
            String why = whyNotToExecute(triage.runs(), run, steps);
            triage.runs().change(key, now -> RunMachine.note(now, why));
            decider.warn(run, why);
            return false;
        } else if (steps.execute() && run.canExecute()) {
            execute(run);
        } else {
            if (executed && run.execution() == Run.Execution.REFUSED) {
                decider.warn(run, run.refusal());
            }
            if (run.state() == RunState.READY_TO_PUSH) {
                publish(run);
            }
            return false;
        }
        return true;
    }

    /** Empty unless a plan is ready that nobody should execute without having read it. */
    public static String whyNotToExecute(Runs runs, Run run, Steps steps) {
        Plan plan = run.plan();
        if (run.state() != RunState.PLAN_READY || plan == null) {
            return "";
        } else if (plan.changesNoCode()) {
            return "Not executed: the agent found that it needs no code change.";
        } else if (runs.isWithCopilot(run.issue())) {
            return "Not executed: Copilot already has this issue.";
        } else if (!run.canExecute()) {
            return "Not executed: the agent has given no plan to execute.";
        }
        return runs.advice(run.issue())
                .filter(advice -> advice.closes() || (steps.inBulk() && advice.waits()))
                .map(advice ->
                        "Not executed: the agent advises \"" + advice.outcome().name()
                                + (advice.closes()
                                        ? "\", which leaves no code change to make."
                                        : "\". Name the issue to execute it anyway."))
                .orElse("");
    }

    private void sendFollowUp() {
        triage.runs().followUp(key, followUps.element());
        followUps.remove();
        messages++;
    }

    /** Only once: a plan that is ready again is not the one that was approved. */
    private void execute(Run run) {
        if (executed) {
            throw new Failure(
                    Failure.Kind.REFUSED,
                    run.refusal().isEmpty() ? "The agent answered Execute with a plan." : run.refusal());
        }
        executed = true;
        messages++;
        triage.runs().outdated(key).forEach(warning -> decider.warn(run, warning));
        requireNonNull(run.plan()).warnings().forEach(warning -> decider.warn(run, warning));
        triage.runs()
                .execute(
                        key,
                        steps.branch() != null ? steps.branch() : triage.runs().suggestBranch(key));
    }

    private boolean renew(Run run) {
        if (!mayRenew(run)) {
            return false;
        }
        renewal = Renewal.NEVER;
        decider.warn(run, ("Retrying. " + run.message()).strip());
        if (run.recovery() != Run.Recovery.NEW_SESSION && !run.isCapped() && !(asFound && raisesCap(run))) {
            triage.runs().retry(key);
            return true;
        }
        // The new session starts with it, in place of a paid turn that repeats the old one's last.
        if (!followUps.isEmpty() && run.canFollowUp() && !run.holdsInstruction()) {
            sendFollowUp();
        }
        Integer own = run.order().maxAcu();
        triage.runs()
                .retry(
                        key,
                        steps.maxAcu() != null
                                ? steps.maxAcu()
                                : own != null
                                        ? own
                                        : triage.preferences().current().spendCap());
        return true;
    }

    /** A stop or a failure that came while the errand was under way is not one that the user knew of. */
    private boolean mayRenew(Run run) {
        boolean expired = run.state() == RunState.FAILED && run.holdsInstruction();
        // That somebody had put a session aside shows only when the first message is about to wake it.
        boolean wasPutAside =
                run.state() == RunState.STOPPED && messages == 1 && !run.turn().isDelivered();
        return switch (renewal) {
            case NEVER -> false;
            case IF_EXPIRED -> expired && !run.isCapped();
            case REVIVE -> asFound || wasPutAside || (expired && !run.isCapped());
            case AS_ASKED ->
                run.isCapped()
                        ? steps.maxAcu() != null
                                && (asFound
                                        || !steps.maxAcu().equals(run.order().maxAcu()))
                        : expired
                                || wasPutAside
                                || (asFound && (!followUps.isEmpty() || steps.execute() || raisesCap(run)));
        };
    }

    /** A service need not say that it was the cap that halted a session. */
    private boolean raisesCap(Run run) {
        Integer own = run.order().maxAcu();
        return steps.maxAcu() != null && own != null && steps.maxAcu() > own;
    }

    private boolean permit(Run run, Permission request) {
        Optional<Permission.Answer> answer = decider.permit(run, request);
        answered = request.id();
        answer.ifPresent(given -> triage.local().answer(key, request.id(), given));
        return answer.isPresent();
    }

    private void publish(Run run) {
        decider.approve(run, triage.publishing().review(key))
                .ifPresent(review ->
                        triage.publishing().publish(key, review.diff().id(), review.draft(), decider.token()));
    }
}
