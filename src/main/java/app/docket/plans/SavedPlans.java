package app.docket.plans;

import app.docket.agents.Ability;
import app.docket.duplicates.DuplicateSearch;
import app.docket.model.BranchName;
import app.docket.model.Failure;
import app.docket.model.IssueKey;
import app.docket.model.Plan;
import app.docket.model.PullRef;
import app.docket.model.Repository;
import app.docket.model.Run;
import app.docket.model.RunMachine;
import app.docket.model.RunState;
import app.docket.model.Texts;
import app.docket.triage.Agent;
import app.docket.triage.Json;
import app.docket.triage.PlanJson;
import app.docket.triage.PlanReader;
import app.docket.triage.Restoring;
import app.docket.triage.Runs;
import app.docket.triage.SessionTags;
import app.docket.triage.Transcript;
import app.docket.triage.Workspace;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.InstantSource;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Turns a run into what a meeting file keeps of it, and that back into a run. A file is outside text. */
public final class SavedPlans {
    private final Workspace workspace;
    private final Runs runs;
    private final Restoring restoring;
    private final Successors successors;
    private final DuplicateSearch duplicates;
    private final InstantSource clock;
    /** Sessions that could not be reached, and that the file goes on naming. */
    private final Map<IssueKey, String> unreached = new ConcurrentHashMap<>();

    public SavedPlans(
            Workspace workspace,
            Runs runs,
            Restoring restoring,
            Successors successors,
            DuplicateSearch duplicates,
            InstantSource clock) {
        this.duplicates = duplicates;
        this.workspace = workspace;
        this.runs = runs;
        this.restoring = restoring;
        this.successors = successors;
        this.clock = clock;
    }

    /** An object with {@code plan} and {@code planned}. Empty while the issue has no finished plan. */
    public Optional<ObjectNode> export(IssueKey key) {
        return runs.find(key).filter(SavedPlans::isWorthKeeping).map(run -> {
            // A file that is opened without its playbook must not lose the advice that names its outcomes.
            Plan plan = run.isDetached() ? run.plan() : runs.vettedPlan(run);
            ObjectNode json = plan == null ? Json.object() : PlanJson.of(plan);
            if (run.state() == RunState.NEEDS_INPUT && (plan == null || !plan.describesWork())) {
                // Without its question, the next run would pay to have it asked again.
                json.put(
                        "confidence_reason",
                        "The agent asked: " + Texts.shorten(Transcript.agentText(run.message()), 2_000));
                json.put("summary", "There is no plan yet: the agent needs an answer first.")
                        .put("phase", "needs_input");
            }
            ObjectNode entry = Json.object();
            entry.set("plan", json);
            return entry.set("planned", planned(run));
        });
    }

    private static boolean isWorthKeeping(Run run) {
        return run.branch() != null
                ? run.hasPlan() && (run.session() != null || run.pull() != null)
                : run.awaitsDecision() && (run.hasPlan() || run.state() == RunState.NEEDS_INPUT);
    }

    private ObjectNode planned(Run run) {
        Run.Basis basis = run.basis();
        Agent agent = runs.agentOf(run.issue());
        ObjectNode json = Json.object().put("agent", basis.savedBy().isEmpty() ? agent.name() : basis.savedBy());
        String session = run.session() == null
                ? unreached.get(run.issue())
                : agent.can(Ability.KEEPS_SESSIONS) ? run.session().id() : null;
        if (session != null) {
            json.put("session", session);
        }
        List<String> leftOut = run.isDetached() ? basis.leftOut() : runs.leftOut(run.issue());
        if (!leftOut.isEmpty()) {
            json.set("left_out", Json.array(leftOut));
        }
        if (!basis.commit().isEmpty()) {
            json.put("commit", basis.commit());
        }
        if (basis.issueUpdatedAt() != null) {
            json.put("issue_updated_at", basis.issueUpdatedAt().toString());
        }
        if (!basis.candidates().isEmpty()) {
            ArrayNode candidates = json.putArray("candidates");
            basis.candidates().forEach(candidates::add);
        }
        duplicates.export(run.issue()).ifPresent(found -> json.set("duplicates", found));
        return run.pull() == null
                ? json
                : json.put("branch", run.branch()).put("pr_url", run.pull().url());
    }

    /** Gives the cached issue a run with this plan, unless it has one. Blocks, and spends nothing. */
    public void restore(IssueKey key, JsonNode saved, JsonNode planned) {
        duplicates.restore(key, planned.path("duplicates"));
        Plan plan = PlanReader.read(saved);
        Run.Basis basis = basis(planned);
        String session = planned.path("session").asText("");
        if (runs.find(key)
                        .map(Run::session)
                        .filter(own -> own.id().equals(session))
                        .isPresent()
                && runs.get(key).basis().issueUpdatedAt() == null) {
            runs.base(key, basis.live());
        }
        if (plan == null || !plan.hasContent() || runs.find(key).isPresent()) {
            return;
        }
        if (!session.isEmpty() && rejoin(key, session, basis)) {
            return;
        }
        Successors.Choice next = successors.usual(basis.savedBy());
        Run run = RunMachine.detached(key, next.order(), SessionTags.unique(), plan, basis, clock.instant());
        runs.adopt(withPull(run, planned), next.agent());
    }

    /** Follows the plan's own session if that can go on, or has gone on. */
    private boolean rejoin(IssueKey key, String session, Run.Basis basis) {
        try {
            if (restoring.canLook()) {
                Restoring.Found found = restoring.find(key.repo(), session, key.number());
                // A file cannot point Docket at a session that it did not start for this issue.
                if (found.standing().isLeftAlone()
                        || SessionTags.issue(found.earlier().tags()).isEmpty()) {
                    return false;
                }
                restoring.restore(found);
                runs.base(key, basis.live());
                return true;
            }
        } catch (Failure failure) {
            if (failure.kind() == Failure.Kind.BAD_INPUT) {
                return false;
            }
        }
        unreached.put(key, session);
        return false;
    }

    private Run withPull(Run run, JsonNode planned) {
        Repository repository = workspace.repo(run.issue().repo()).repository();
        Optional<PullRef> pull = PullRef.findIn(planned.path("pr_url").asText(""), repository).stream()
                .findFirst();
        try {
            return pull.isEmpty()
                    ? run
                    : RunMachine.executedEarlier(
                            run,
                            pull.get(),
                            BranchName.check(planned.path("branch").asText(""), repository.defaultBranch()),
                            clock.instant());
        } catch (Failure noBranch) {
            return RunMachine.note(
                    run,
                    "The file says that this plan was already executed: "
                            + pull.orElseThrow().url());
        }
    }

    private static Run.Basis basis(JsonNode planned) {
        String commit = planned.path("commit").asText("");
        String agent = Texts.shorten(
                Texts.oneLine(Texts.printable(planned.path("agent").asText(""))), 40);
        return new Run.Basis(
                time(planned.path("issue_updated_at").asText("")),
                commit.matches("[0-9a-f]{7,64}") ? commit : "",
                Json.items(planned.path("candidates")).stream()
                        .limit(20)
                        .map(JsonNode::asInt)
                        .filter(number -> number > 0)
                        .toList(),
                agent.isEmpty() ? "An agent" : agent,
                Json.items(planned.path("left_out")).stream()
                        .limit(20)
                        .map(note -> Texts.shorten(Texts.oneLine(Texts.printable(note.asText())), 200))
                        .toList());
    }

    private static @Nullable Instant time(String text) {
        try {
            return Instant.parse(text);
        } catch (DateTimeParseException unknown) {
            return null;
        }
    }
}
