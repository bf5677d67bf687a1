package app.docket.triage;

import static java.util.Objects.requireNonNull;

import app.docket.model.Failure;
import app.docket.model.IssueKey;
import app.docket.model.Permission;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.model.Secret;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Takes one run through a list of follow-ups and, if asked, to a pull request, with nobody at the window. */
public final class Errand {
    /** Whoever answers for the user. */
    public interface Decider {
        /** Empty when there is nobody to ask. */
        Optional<Permission.Answer> permit(Run run, Permission request);

        boolean push(Run run, Publishing.Review review);

        void warn(Run run, String warning);

        @Nullable
        Secret token();
    }

    /** The branch is null to take the plan's suggestion. */
    public record Steps(
            List<String> followUps,
            boolean execute,
            @Nullable String branch) {}

    private final Triage triage;
    private final IssueKey key;
    private final Steps steps;
    private final Deque<String> followUps;
    private final Decider decider;
    private String answered = "";
    private String problem = "";
    private boolean mayRetry;
    private boolean done;

    /** A continued session may turn out to have ended, and is then replaced once. */
    public Errand(Triage triage, IssueKey key, Steps steps, boolean continued, Decider decider) {
        this.triage = triage;
        this.key = key;
        this.steps = steps;
        this.followUps = new ArrayDeque<>(steps.followUps());
        this.mayRetry = continued;
        this.decider = decider;
    }

    public Run run() {
        return triage.runs().get(key);
    }

    /** A failure that is not the run's own, such as a refused push, or empty. */
    public String problem() {
        return problem;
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
        return done;
    }

    private boolean step(Run run) {
        Permission request = run.permission();
        if (request != null) {
            return request.id().equals(answered) || permit(run, request);
        } else if (run.canRetry()
                && mayRetry
                && (!followUps.isEmpty() || steps.execute() || !run.turn().isDelivered())) {
            mayRetry = false;
            decider.warn(run, "Retrying: " + run.message());
            triage.runs().retry(key);
        } else if (run.canRetry()) {
            return false;
        } else if (!followUps.isEmpty()) {
            triage.runs().followUp(key, followUps.remove());
        } else if (steps.execute() && run.canExecute()) {
            requireNonNull(run.plan()).warnings().forEach(warning -> decider.warn(run, warning));
            triage.runs()
                    .execute(
                            key,
                            steps.branch() != null
                                    ? steps.branch()
                                    : triage.runs().suggestBranch(key));
        } else {
            if (run.state() == RunState.READY_TO_PUSH) {
                publish(run);
            }
            return false;
        }
        return true;
    }

    private boolean permit(Run run, Permission request) {
        Optional<Permission.Answer> answer = decider.permit(run, request);
        answered = request.id();
        answer.ifPresent(given -> triage.local().answer(key, request.id(), given));
        return answer.isPresent();
    }

    private void publish(Run run) {
        Publishing.Review review = triage.publishing().review(key);
        review.diff().warnings().forEach(warning -> decider.warn(run, warning));
        if (review.diff().isEmpty() || decider.push(run, review)) {
            triage.publishing().publish(key, review.diff().id(), review.draft(), decider.token());
        }
    }
}
