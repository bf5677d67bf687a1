package app.docket.ui.meeting;

import app.docket.model.Failure;
import app.docket.model.IssueKey;
import app.docket.plans.Advising;
import app.docket.plans.Advising.Offer;
import app.docket.triage.Runs;
import app.docket.ui.deciding.DecisionsViewModel;
import app.docket.ui.picker.Prompt;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Enter in a meeting: it takes the agent's advice, once the room has had all that matters on screen. */
public final class TakeAdviceViewModel {
    private final Advising advising;
    private final Runs runs;
    private final DecisionsViewModel decisions;
    /** The advice that came on screen together with the issue. */
    private Optional<Offer> arrivedWithIssue = Optional.empty();

    public TakeAdviceViewModel(Advising advising, Runs runs, DecisionsViewModel decisions) {
        this.advising = advising;
        this.runs = runs;
        this.decisions = decisions;
    }

    void issueShown(IssueKey issue) {
        arrivedWithIssue = offer(issue);
    }

    Optional<Offer> offer(IssueKey issue) {
        return advising.offer(issue);
    }

    /** Throws a {@link Failure} that says why there is none to take. */
    Offer require(IssueKey issue) {
        Offer offer = offer(issue)
                .orElseThrow(() -> Failure.badInput("There is no advice on #" + issue.number()
                        + runs.find(issue)
                                .map(run -> run.state().isWorking() ? " yet. Come back to it, or decide" : ". Decide")
                                .orElse(". Press S to scope it, or decide")
                        + " with an outcome's key."));
        if (!offer.problem().isEmpty()) {
            throw Failure.badInput("The advice cannot be taken. " + offer.problem());
        }
        return offer;
    }

    /** Closing or posting needs a second look if the advice is partly out of view, or came later than the issue. */
    boolean needsSecondLook(Offer offer, BooleanSupplier allInView) {
        return offer.needsReading() && !(arrivedWithIssue.equals(Optional.of(offer)) && allInView.getAsBoolean());
    }

    /** Returns the prompt for what the agent left open. Throws a {@link Failure} if the advice has changed. */
    Optional<Prompt> take(IssueKey issue, Offer seen) {
        if (!seen.isComplete()) {
            return decisions.fillIn(seen.advice().choice(), seen.advice().missing(), false);
        }
        advising.take(issue, seen);
        decisions.confirm(issue);
        return Optional.empty();
    }
}
