package app.docket.ui.run;

import app.docket.model.Access;
import app.docket.model.Ages;
import app.docket.model.IssueKey;
import app.docket.model.Repository;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.model.Session;
import app.docket.triage.LocalAgents;
import app.docket.triage.Publishing;
import app.docket.triage.Runs;
import app.docket.triage.Workspace;
import app.docket.ui.common.Action;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;

/** One issue's run, and what can be done to it. */
public final class RunViewModel {
    final IssueKey key;
    final Action action;
    final StringProperty followUp = new SimpleStringProperty("");
    private final Runs runs;
    private final Workspace workspace;
    private final LocalAgents local;
    private final Publishing publishing;
    private final AgentGateViewModel gate;
    private final ReadOnlyObjectWrapper<Optional<Run>> run = new ReadOnlyObjectWrapper<>(Optional.empty());
    private final ReadOnlyStringWrapper nextSession = new ReadOnlyStringWrapper("");
    private final ReadOnlyStringWrapper outdated = new ReadOnlyStringWrapper("");
    private final ReadOnlyStringWrapper withCopilot = new ReadOnlyStringWrapper("");
    private final ReadOnlyStringWrapper unusedAdvice = new ReadOnlyStringWrapper("");
    private String agentName = "";

    public RunViewModel(
            Runs runs,
            Workspace workspace,
            LocalAgents local,
            Publishing publishing,
            AgentGateViewModel gate,
            IssueKey key,
            Action action) {
        this.runs = runs;
        this.workspace = workspace;
        this.local = local;
        this.publishing = publishing;
        this.gate = gate;
        this.key = key;
        this.action = action;
        refresh();
    }

    ReadOnlyObjectProperty<Optional<Run>> run() {
        return run.getReadOnlyProperty();
    }

    void refresh() {
        Optional<Run> current = runs.find(key);
        if (current.isPresent()) {
            agentName = runs.agentOf(key).name();
        }
        unusedAdvice.set(
                runs.advice(key).isPresent() || runs.leftOut(key).isEmpty()
                        ? ""
                        : "Left out of the advice: " + String.join(" ", runs.leftOut(key)));
        nextSession.set(runs.nextSession(key));
        withCopilot.set(
                runs.isWithCopilot(key)
                        ? "Copilot has this issue. Its pull request appears at the next refresh of the pull requests."
                        : "");
        outdated.set(withCopilot.get().isEmpty() ? String.join("\n", runs.outdated(key)) : "");
        if (!current.equals(run.get())) {
            run.set(current);
        }
    }
    /** Keeps the conversation current, and the run out of the toasts, until the returned action is run. */
    Runnable watch() {
        return runs.watch(key);
    }

    Repository repository() {
        return workspace.repo(key.repo()).repository();
    }

    /** What going on with a plan that has no session would start, or empty. */
    ReadOnlyStringProperty nextSession() {
        return nextSession.getReadOnlyProperty();
    }

    /** What has changed since the plan was made, or empty. */
    ReadOnlyStringProperty outdated() {
        return outdated.getReadOnlyProperty();
    }

    /** Empty unless the issue was handed to Copilot. */
    ReadOnlyStringProperty withCopilot() {
        return withCopilot.getReadOnlyProperty();
    }

    /** Why the agent's advice is not offered, or empty. */
    ReadOnlyStringProperty unusedAdvice() {
        return unusedAdvice.getReadOnlyProperty();
    }

    /** Who made a plan that has outlived its session, or empty. */
    String origin() {
        return run.get()
                .filter(Run::isDetached)
                .map(current -> current.basis().savedBy())
                .filter(maker -> !maker.isEmpty())
                .map(maker ->
                        "Saved from " + maker.replaceFirst("^The ", "the ").replaceFirst("^An ", "an "))
                .orElse("");
    }

    boolean needsNewSession() {
        return is(Run::isDetached);
    }

    String agentName() {
        return agentName;
    }
    /** The session's page, or empty. */
    String sessionUrl() {
        return run.get().map(Run::session).map(Session::url).orElse("");
    }
    /** How far and for how long it has worked, or empty once it has settled. */
    String clock(Instant now) {
        return run.get()
                .filter(current -> current.state().isActive())
                .map(current -> (current.progress() == null ? "" : current.progress() + "%  ·  ")
                        + Ages.stopwatch(current.since(), now))
                .orElse("");
    }
    /** Why there are changes to save as a patch, or empty. */
    String keptWork() {
        if (!is(current -> current.canRetry() || current.state() == RunState.PR_SUBMITTED)
                || !local.hasWorkAtRisk(key)) {
            return "";
        }
        return is(Run::canRetry)
                ? "The agent's changes so far are kept for a retry."
                : "Some of the agent's changes were left out of the pull request.";
    }
    /** Why a plan that is ready cannot be executed, or empty. */
    String executeObstacle() {
        return workspace
                .find(key.repo())
                .map(repo -> repo.repository().access())
                .filter(Access::isReadOnly)
                .map(access -> "Execute is off. " + access.reason())
                .orElse("");
    }

    boolean offersExecute() {
        return is(current -> current.branch() == null);
    }

    boolean canExecute() {
        return is(Run::canExecute) && executeObstacle().isEmpty();
    }

    String followUpPrompt() {
        return is(current -> current.state() == RunState.NEEDS_INPUT && current.permission() == null)
                ? "Your answer…"
                : "Follow-up instructions…";
    }

    boolean canSend() {
        return is(Run::canFollowUp) && !followUp.get().isBlank();
    }
    /** The text stays in the field unless it was taken. */
    void send() {
        if (act(() -> runs.followUp(key, followUp.get()))) {
            followUp.set("");
        }
    }
    /** A run that lost contact may need a new key before its session can be stopped. */
    void stop() {
        Runnable stop = () -> act(() -> runs.stop(key));
        if (is(current -> !current.state().isActive())) {
            withAgent(stop);
        } else {
            stop.run();
        }
    }
    /** A run that has spent its cap goes on only with a new one. */
    void retry(Runnable askForCap) {
        withAgent(() -> {
            if (is(Run::isCapped)) {
                askForCap.run();
            } else {
                act(() -> runs.retry(key));
            }
        });
    }
    /** Reads the agent's changes in the background. */
    void reviewChanges(Consumer<Publishing.Review> open) {
        action.run(() -> publishing.review(key), open);
    }

    private void withAgent(Runnable then) {
        gate.whenReady(key.repo(), () -> runs.agentOf(key), action, _ -> then.run());
    }

    private boolean is(Predicate<Run> test) {
        return run.get().filter(test).isPresent();
    }

    private boolean act(Runnable work) {
        boolean done = action.attempt(work);
        refresh();
        return done;
    }
}
