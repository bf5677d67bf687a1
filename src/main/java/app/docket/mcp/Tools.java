package app.docket.mcp;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import app.docket.model.Access;
import app.docket.model.Comment;
import app.docket.model.ConnectedRepo;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.IssueFilter;
import app.docket.model.IssueKey;
import app.docket.model.Permission;
import app.docket.model.PullDraft;
import app.docket.model.PullRef;
import app.docket.model.RepoRef;
import app.docket.model.Repository;
import app.docket.model.Run;
import app.docket.model.RunOrder;
import app.docket.model.RunState;
import app.docket.model.Secret;
import app.docket.model.Texts;
import app.docket.triage.Agent;
import app.docket.triage.Json;
import app.docket.triage.Listings;
import app.docket.triage.Publishing;
import app.docket.triage.Repositories;
import app.docket.triage.Runs;
import app.docket.triage.TokenSource;
import app.docket.triage.Triage;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What each tool does: it reads its arguments, calls a use case, and words the result. */
final class Tools {
    private static final int LONGEST_BODY = 12_000;
    private static final int LONGEST_COMMENT = 2_000;
    private static final int MOST_COMMENTS = 30;
    private static final int LONGEST_DIFF = 40_000;

    private final Triage triage;
    private final boolean readOnly;

    Tools(Triage triage, boolean readOnly) {
        this.triage = triage;
        this.readOnly = readOnly;
    }

    ObjectNode call(String tool, JsonNode args) {
        return switch (tool) {
            case "connect_repo" -> connect(args);
            case "list_repos" ->
                Json.object()
                        .set(
                                "repos",
                                Json.array()
                                        .addAll(triage.workspace().all().stream()
                                                .map(this::describe)
                                                .toList()));
            case "remove_repo" -> remove(args);
            case "resync_repo" -> resync(args);
            case "list_issues" -> issues(args);
            case "get_issue" -> issue(key(args));
            case "scope_issue" -> scope(args);
            case "get_run" -> await(key(args), args.path("wait_seconds").asInt());
            case "send_follow_up" -> describe(triage.runs().followUp(key(args), Json.text(args, "text")));
            case "execute_plan" -> execute(args);
            case "stop_run" -> describe(triage.runs().stop(key(args)));
            case "retry_run" -> retry(key(args));
            case "answer_permission" -> permit(args);
            case "push_changes" -> push(args);
            case "get_pull_request" -> pull(args);
            default -> throw new IllegalArgumentException(tool);
        };
    }

    private @Nullable Secret token(RepoRef repo) {
        return triage.tokens().firstToken(repo);
    }

    private ConnectedRepo repo(JsonNode args) {
        String typed = Json.text(args, "repo");
        RepoRef ref = triage.parseRepo(typed);
        // A bare owner/name also finds a repository on another host, if only one has that name.
        List<ConnectedRepo> named = triage.workspace().all().stream()
                .filter(repo -> repo.ref().fullName().equalsIgnoreCase(typed.strip()))
                .toList();
        return triage.workspace()
                .find(ref)
                .or(() -> named.size() == 1 ? Optional.of(named.getFirst()) : Optional.empty())
                .orElseThrow(() -> Failure.badInput(
                        ref.fullName() + " is not connected. Call connect_repo first, or list_repos to see what is."));
    }

    private IssueKey key(JsonNode args) {
        return repo(args).repository().key(args.path("number").asInt());
    }

    private ObjectNode connect(JsonNode args) {
        RepoRef ref = triage.parseRepo(Json.text(args, "repo"));
        Repositories.Mode mode =
                readOnly || args.path("read_only").asBoolean() ? Repositories.Mode.READ_ONLY : Repositories.Mode.FULL;
        Secret token = token(ref);
        try {
            return describe(triage.repositories().connect(ref, token, mode));
        } catch (Failure failure) {
            throw new Failure(
                    failure.kind(),
                    failure.getMessage()
                            + switch (failure.kind()) {
                                case CANNOT_OPEN_PULLS, ARCHIVED -> " Or call connect_repo with read_only set to true.";
                                case NOT_FOUND, BAD_TOKEN ->
                                    " The server reads the token from its own environment. " + TokenSource.advice(ref);
                                default -> "";
                            });
        }
    }

    private ObjectNode remove(JsonNode args) {
        ConnectedRepo repo = repo(args);
        List<String> active = triage.runs().of(repo.id()).stream()
                .filter(run -> run.state().isActive())
                .map(run -> "#" + run.issue().number())
                .toList();
        if (!active.isEmpty() && !args.has("stop_runs")) {
            throw Failure.badInput("Runs are active: " + String.join(", ", active)
                    + ". Call again with stop_runs set to true or false.");
        }
        triage.repositories().remove(repo.id(), args.path("stop_runs").asBoolean());
        return Json.object().put("removed", repo.ref().fullName());
    }

    private ObjectNode resync(JsonNode args) {
        ConnectedRepo repo = repo(args);
        long plans = triage.runs().of(repo.id()).stream().filter(Run::hasPlan).count();
        if (plans > 0 && !args.has("keep_plans")) {
            throw Failure.badInput(Texts.count(plans, "plan")
                    + " would be discarded. Call again with keep_plans set to true or false.");
        }
        return describe(triage.repositories()
                .resync(
                        repo.id(),
                        token(repo.ref()),
                        new Repositories.Resync(
                                args.path("keep_plans").asBoolean(),
                                args.path("stop_runs").asBoolean(),
                                !readOnly)));
    }

    private ObjectNode describe(ConnectedRepo repo) {
        Access access = repo.repository().access();
        return Json.object()
                .put("repo", repo.ref().fullName())
                .put("url", repo.ref().webUrl())
                .put("cached_issues", repo.issues().size())
                .put("default_branch", repo.repository().defaultBranch())
                .put("access", Texts.lower(access.level().name()))
                .put("access_reason", access.reason());
    }

    private ObjectNode issues(JsonNode args) {
        ConnectedRepo repo = repo(args);
        List<String> labels = Stream.concat(
                        Json.items(args.path("labels")).stream(), Stream.ofNullable(args.get("label")))
                .map(JsonNode::asText)
                .toList();
        List<Issue> found = Listings.search(triage, repo, IssueFilter.of(Json.text(args, "search"), labels, Set.of()));
        int page = args.path("page").asInt(1);
        int size = args.path("page_size").asInt(30);
        return Json.object()
                .put("total", found.size())
                .put("page", page)
                .put("has_more", (long) page * size < found.size())
                .set(
                        "issues",
                        Json.array()
                                .addAll(Listings.page(found, page, size).stream()
                                        .map(issue -> Listings.issue(triage, repo, issue))
                                        .toList()));
    }

    private Issue load(IssueKey key) {
        triage.repositories()
                .include(
                        key.repo(),
                        List.of(key.number()),
                        token(triage.workspace().repo(key.repo()).ref()));
        return triage.workspace().issue(key);
    }

    private ObjectNode issue(IssueKey key) {
        Issue issue = load(key);
        List<Comment> comments = triage.workspace().comments(key).items();
        ObjectNode json = Listings.issue(triage, triage.workspace().repo(key.repo()), issue)
                .put("body", Texts.trimMiddle(issue.body(), LONGEST_BODY))
                .put("milestone", issue.milestone())
                .put("comment_count", comments.size());
        json.set("assignees", Json.array(issue.assignees()));
        ArrayNode list = json.putArray("comments");
        comments.stream()
                .skip(Math.max(0, comments.size() - MOST_COMMENTS))
                .forEach(comment -> list.addObject()
                        .put("author", comment.author())
                        .put("created_at", comment.createdAt().toString())
                        .put("body", Texts.trimMiddle(comment.body(), LONGEST_COMMENT)));
        return json;
    }

    private ObjectNode scope(JsonNode args) {
        IssueKey key = key(args);
        RunOrder order = new RunOrder(
                Json.text(args, "context"),
                args.has("max_acu")
                        ? (Integer) args.path("max_acu").asInt()
                        : triage.preferences().current().spendCap());
        Agent agent = triage.agents().get(args.path("agent").asText(triage.defaultAgent()));
        load(key);
        prepare(key, agent);
        return describe(
                args.path("again").asBoolean()
                        ? triage.runs().scopeAgain(key, agent, order)
                        : triage.runs().scope(key, agent, order));
    }

    /** A download that needs the token runs in the background, where the run waits for it. */
    private void prepare(IssueKey key, Agent agent) {
        Repository repository = triage.workspace().repo(key.repo()).repository();
        agent.checkReady();
        if (agent.isLocal() && triage.local().needsToken(repository)) {
            triage.local().downloadInBackground(repository, token(repository.ref()));
        }
    }

    private ObjectNode retry(IssueKey key) {
        prepare(key, triage.runs().agentOf(key));
        return describe(triage.runs().retry(key));
    }

    private ObjectNode await(IssueKey key, int seconds) {
        triage.changes().await(() -> !triage.runs().get(key).state().isWorking(), Duration.ofSeconds(seconds));
        return describe(triage.runs().get(key));
    }

    private ObjectNode execute(JsonNode args) {
        IssueKey key = key(args);
        return describe(triage.runs()
                .execute(
                        key,
                        args.has("branch")
                                ? Json.text(args, "branch")
                                : triage.runs().suggestBranch(key)));
    }

    private ObjectNode permit(JsonNode args) {
        IssueKey key = key(args);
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
        return describe(triage.runs().get(key));
    }

    private ObjectNode push(JsonNode args) {
        IssueKey key = key(args);
        if (triage.runs().state(key) == RunState.PR_SUBMITTED) {
            return describe(triage.runs().get(key));
        }
        PullDraft suggested = triage.publishing().review(key).draft();
        PullDraft draft = new PullDraft(
                args.path("branch").asText(suggested.branch()),
                args.path("title").asText(suggested.title()),
                args.path("body").asText(suggested.body()),
                args.path("draft").asBoolean());
        return describe(triage.publishing()
                .publish(
                        key, Json.text(args, "diff_id"), draft, token(repo(args).ref())));
    }

    private ObjectNode pull(JsonNode args) {
        if (!args.has("url") && !(args.has("repo") && args.has("number"))) {
            throw Failure.badInput(
                    "Give the pull request's url, or the repo and the number of the issue whose run opened it.");
        }
        PullRef pull = args.has("url")
                ? triage.parsePull(Json.text(args, "url"))
                : triage.runs().get(key(args)).pull();
        if (pull == null) {
            throw Failure.badInput("That run has no pull request yet. Call get_run to see where it stands.");
        }
        return Listings.pull(triage.pulls().read(pull, token(pull.repo())));
    }

    private ObjectNode describe(Run run) {
        ObjectNode json = Listings.run(run)
                .put("doing", run.doing())
                .put("plan_is_stale", run.stale())
                .put("cost", run.session() == null ? "" : run.session().cost())
                .put("next", next(run));
        json.set(
                "warnings",
                Json.array(run.canExecute() ? requireNonNull(run.plan()).warnings() : List.of()));
        Permission request = run.permission();
        if (request != null) {
            json.putObject("permission")
                    .put("request_id", request.id())
                    .put("kind", request.kind())
                    .put("title", request.title())
                    .put("command", request.command())
                    .put("diff", Texts.trimMiddle(request.diff(), LONGEST_DIFF));
        } else if (run.state() == RunState.READY_TO_PUSH) {
            Publishing.Review review = triage.publishing().review(run.issue());
            String diff = review.diff().files().stream()
                    .map(file -> file.change() + " " + file.path() + "\n" + file.hunks())
                    .collect(joining("\n"));
            json.set("warnings", Json.array(review.diff().warnings()));
            json.putObject("changes")
                    .put("diff_id", review.diff().id())
                    .put("size", review.diff().size())
                    .put("diff", Texts.trimMiddle(diff, LONGEST_DIFF))
                    .put("title", review.draft().title())
                    .put("body", review.draft().body());
        }
        return json;
    }

    private static String next(Run run) {
        return switch (run.state()) {
            case OPEN, QUEUED, SCOPING, EXECUTING -> "Call get_run, with wait_seconds to wait for the agent.";
            case NEEDS_INPUT ->
                run.permission() != null
                        ? "Show the request to the user, then call answer_permission."
                        : "Answer the question with send_follow_up.";
            case PLAN_READY -> "Refine the plan with send_follow_up, or call execute_plan.";
            case READY_TO_PUSH -> "Show the changes to the user, then call push_changes or send_follow_up.";
            case PR_SUBMITTED -> "The pull request is open. Call get_pull_request for its checks and reviews.";
            case FAILED, STOPPED -> "Call retry_run, or scope_issue with again set to true.";
        };
    }
}
