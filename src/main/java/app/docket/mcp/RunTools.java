package app.docket.mcp;

import app.docket.agents.Ability;
import app.docket.model.Failure;
import app.docket.model.IssueKey;
import app.docket.model.Permission;
import app.docket.model.PullDraft;
import app.docket.model.PullRef;
import app.docket.model.Run;
import app.docket.model.RunOrder;
import app.docket.model.RunState;
import app.docket.plans.Advising;
import app.docket.sessions.Standing;
import app.docket.triage.Agent;
import app.docket.triage.Json;
import app.docket.triage.Listings;
import app.docket.triage.Restoring;
import app.docket.triage.Runs;
import app.docket.triage.Triage;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The tools that take a run from scoping to its pull request. */
final class RunTools {
    private final Triage triage;
    private final CallSubjects subjects;
    private final RunJson json;

    RunTools(Triage triage, CallSubjects subjects) {
        this.triage = triage;
        this.subjects = subjects;
        this.json = new RunJson(triage.runs(), triage.get(Advising.class), triage.publishing());
    }

    ObjectNode scope(JsonNode args) {
        IssueKey key = subjects.key(args);
        Agent agent = triage.agent(args.has("agent") ? Json.text(args, "agent") : null);
        RunOrder order = new RunOrder(
                Json.text(args, "context"),
                triage.spendCap(agent, cap(args)),
                args.path("trust_repo").asBoolean());
        subjects.load(key);
        prepare(key, agent);
        boolean again = args.path("again").asBoolean();
        boolean takenUp =
                agent.can(Ability.KEEPS_SESSIONS) && takeUp(key, standing -> !again || standing == Standing.WORKING);
        Run run = again
                ? triage.runs().scopeAgain(key, agent, order)
                : triage.runs().scope(key, agent, order);
        ObjectNode result = json.of(run).put("taken_up", takenUp);
        if (!order.context().isEmpty() && !order.context().equals(run.order().context())) {
            result.withArrayProperty("warnings")
                    .add("The issue already has a session, so the context was not sent. Send it with send_follow_up.");
        }
        if (args.has("max_acu")
                && agent.can(Ability.TAKES_SPEND_CAP)
                && !Objects.equals(cap(args), run.order().maxAcu())) {
            result.withArrayProperty("warnings")
                    .add("The issue's session keeps the cap that it was made with ("
                            + Objects.toString(run.order().maxAcu(), "none") + "). For your cap, scope again.");
        }
        return result;
    }

    private static @Nullable Integer cap(JsonNode args) {
        return args.has("max_acu") ? args.path("max_acu").asInt() : null;
    }

    /** A server that was restarted has forgotten its sessions, and must not pay for them again. Sends nothing. */
    private boolean takeUp(IssueKey key, Predicate<Standing> wanted) {
        Optional<Restoring.Found> earlier = triage.runs().find(key).isPresent()
                ? Optional.empty()
                : triage.restoring().find(key.repo()).stream()
                        .filter(found -> found.issue().equals(key) && wanted.test(found.standing()))
                        .findFirst();
        earlier.ifPresent(found -> {
            subjects.load(key);
            triage.restoring().restore(found);
        });
        return earlier.isPresent();
    }

    /** The issue of a call that looks at a run or stops it, which may be one from before a restart. */
    private IssueKey withRun(JsonNode args) {
        IssueKey key = subjects.key(args);
        if (triage.runs().find(key).isEmpty() && triage.restoring().canLook()) {
            takeUp(key, _ -> true);
        }
        return key;
    }

    private void prepare(IssueKey key, Agent agent) {
        subjects.prepare(triage.workspace().repo(key.repo()).repository(), agent);
    }

    ObjectNode retry(JsonNode args) {
        IssueKey key = subjects.key(args);
        prepare(key, triage.runs().agentOf(key));
        return json.of(
                args.has("max_acu")
                        ? triage.runs().retry(key, cap(args))
                        : triage.runs().retry(key));
    }

    ObjectNode get(JsonNode args) {
        IssueKey key = withRun(args);
        triage.changes()
                .await(
                        () -> !triage.runs().get(key).state().isWorking(),
                        Duration.ofSeconds(args.path("wait_seconds").asInt()));
        return json.of(triage.runs().get(key));
    }

    ObjectNode followUp(JsonNode args) {
        return json.of(triage.runs().followUp(subjects.key(args), Json.text(args, "text")));
    }

    ObjectNode stop(JsonNode args) {
        IssueKey key = withRun(args);
        Run before = triage.runs().get(key);
        ObjectNode result = json.of(triage.runs().stop(key));
        if (!before.canStop() && before.state() != RunState.STOPPED) {
            result.withArrayProperty("warnings")
                    .add("The agent is not working, so nothing was stopped, and the run stays as it is.");
        }
        return result;
    }

    ObjectNode execute(JsonNode args) {
        IssueKey key = subjects.key(args);
        return json.of(triage.runs()
                .execute(
                        key,
                        args.has("branch")
                                ? Json.text(args, "branch")
                                : triage.runs().suggestBranch(key)));
    }

    ObjectNode permit(JsonNode args) {
        IssueKey key = subjects.key(args);
        Permission open = triage.runs().get(key).permission();
        if (open == null || !open.id().equals(Json.text(args, "request_id"))) {
            throw Failure.badInput("That request is not open. Call get_run to see what the run is waiting for.");
        }
        triage.local()
                .answer(
                        key,
                        open.id(),
                        Permission.Answer.valueOf(Json.text(args, "answer").toUpperCase(Locale.ROOT)));
        triage.changes().await(() -> !open.equals(triage.runs().get(key).permission()), Runs.TICK);
        return json.of(triage.runs().get(key));
    }

    ObjectNode choose(JsonNode args) {
        IssueKey key = subjects.key(args);
        triage.publishing().choose(key, paths(args.path("leave_out")), paths(args.path("include")));
        return json.of(triage.runs().get(key));
    }

    private static List<String> paths(JsonNode list) {
        return Json.items(list).stream().map(JsonNode::asText).toList();
    }

    ObjectNode push(JsonNode args) {
        IssueKey key = subjects.key(args);
        if (triage.runs().state(key) == RunState.PR_SUBMITTED) {
            return json.of(triage.runs().get(key));
        }
        PullDraft suggested = triage.publishing().review(key).draft();
        PullDraft draft = new PullDraft(
                args.path("branch").asText(suggested.branch()),
                args.path("title").asText(suggested.title()),
                args.path("body").asText(suggested.body()),
                args.path("draft").asBoolean());
        return json.of(triage.publishing()
                .publish(
                        key,
                        Json.text(args, "diff_id"),
                        draft,
                        subjects.token(subjects.repo(args).ref())));
    }

    ObjectNode pull(JsonNode args) {
        if (!args.has("url") && !(args.has("repo") && args.has("number"))) {
            throw Failure.badInput(
                    "Give the pull request's url, or the repo and the number of the issue whose run opened it.");
        }
        PullRef pull = args.has("url")
                ? triage.parsePull(Json.text(args, "url"))
                : triage.runs().get(subjects.key(args)).pull();
        if (pull == null) {
            throw Failure.badInput("That run has no pull request yet. Call get_run to see where it stands.");
        }
        return Listings.pull(triage.pulls().read(pull, subjects.token(pull.repo())));
    }
}
