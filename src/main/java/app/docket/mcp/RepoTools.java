package app.docket.mcp;

import app.docket.closing.Closing;
import app.docket.duplicates.Candidate;
import app.docket.duplicates.DuplicateSearch;
import app.docket.model.Access;
import app.docket.model.Comment;
import app.docket.model.ConnectedRepo;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.IssueFilter;
import app.docket.model.IssueKey;
import app.docket.model.Meeting;
import app.docket.model.PullRef;
import app.docket.model.RepoRef;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.model.Secret;
import app.docket.model.Texts;
import app.docket.playbook.NamedQueue;
import app.docket.playbook.TeamSetup;
import app.docket.queues.QueueChoice;
import app.docket.team.Playbooks;
import app.docket.triage.Json;
import app.docket.triage.Listings;
import app.docket.triage.Repositories;
import app.docket.triage.TokenSource;
import app.docket.triage.Triage;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The tools for repositories and their issues. */
final class RepoTools {
    private static final int LONGEST_BODY = 12_000;
    private static final int LONGEST_COMMENT = 2_000;
    private static final int MOST_COMMENTS = 30;
    private static final Duration LAST_DELIVERIES = Duration.ofSeconds(20);

    private final Triage triage;
    private final CallSubjects subjects;
    private final boolean readOnly;

    RepoTools(Triage triage, CallSubjects subjects, boolean readOnly) {
        this.triage = triage;
        this.subjects = subjects;
        this.readOnly = readOnly;
    }

    ObjectNode list() {
        return Json.object()
                .set(
                        "repos",
                        Json.array()
                                .addAll(triage.workspace().all().stream()
                                        .map(this::describe)
                                        .toList()));
    }

    ObjectNode connect(JsonNode args) {
        RepoRef ref = triage.parseRepo(Json.text(args, "repo"));
        Repositories.Mode mode =
                readOnly || args.path("read_only").asBoolean() ? Repositories.Mode.READ_ONLY : Repositories.Mode.FULL;
        QueueChoice queue = queue(args)
                .orElse(QueueChoice.NEWEST)
                .withPlaybook(triage.get(Playbooks.class).preferred());
        Secret token = subjects.token(ref);
        try {
            return describe(triage.repositories().connect(ref, token, mode, queue));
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

    ObjectNode remove(JsonNode args) {
        ConnectedRepo repo = subjects.repo(args);
        Closing closing = Closing.of(triage, List.of(repo));
        List<String> active = closing.stakes().going().stream()
                .filter(run -> run.state() != RunState.STOPPED)
                .map(run -> "#" + run.issue().number())
                .toList();
        if (!active.isEmpty() && !args.has("stop_runs")) {
            throw Failure.badInput("Runs are active: " + String.join(", ", active)
                    + ". Call again with stop_runs set to true or false.");
        }
        boolean stop = args.path("stop_runs").asBoolean();
        List<String> warnings = new ArrayList<>(closing.stakes().losses());
        warnings.addAll(closing.begin(stop ? Closing.Choice.STOP_RUNS : Closing.Choice.LEAVE_RUNS)
                .await(LAST_DELIVERIES));
        closing.stakes()
                .queued()
                .forEach(run -> warnings.add("#" + run.issue().number() + " was queued, and will not start."));
        triage.repositories().remove(repo.id(), stop);
        return Json.object().put("removed", repo.ref().fullName()).set("warnings", Json.array(warnings));
    }

    ObjectNode resync(JsonNode args) {
        ConnectedRepo repo = subjects.repo(args);
        long plans = triage.runs().of(repo.id()).stream().filter(Run::hasPlan).count();
        if (plans > 0 && !args.has("keep_plans")) {
            throw Failure.badInput(Texts.count(plans, "plan")
                    + " would be discarded. Call again with keep_plans set to true or false.");
        }
        if (triage.meetings()
                        .find(repo.id())
                        .filter(meeting -> meeting.unapplied() > 0)
                        .isPresent()
                && !args.has("keep_plans")) {
            throw Failure.badInput(
                    "Staged decisions would be discarded. Call again with keep_plans set to true or false.");
        }
        QueueChoice queue =
                queue(args).orElse(args.path("newest").asBoolean() ? QueueChoice.NEWEST : QueueChoice.of(repo.queue()));
        return describe(triage.repositories()
                .resync(
                        repo.id(),
                        subjects.token(repo.ref()),
                        new Repositories.Resync(
                                args.path("keep_plans").asBoolean(),
                                args.path("stop_runs").asBoolean(),
                                !readOnly),
                        queue));
    }

    private static Optional<QueueChoice> queue(JsonNode args) {
        if (args.has("query") && args.has("queue")) {
            throw Failure.badInput("Give either query or queue.");
        }
        return args.has("query")
                ? Optional.of(QueueChoice.query(Json.text(args, "query")))
                : Optional.ofNullable(args.get("queue")).map(name -> QueueChoice.named(name.asText()));
    }

    private ObjectNode describe(ConnectedRepo repo) {
        Access access = repo.repository().access();
        TeamSetup setup = triage.workspace().setup(repo.id());
        ObjectNode json = Json.object()
                .put("repo", repo.ref().fullName())
                .put("url", repo.ref().webUrl())
                .put("cached_issues", repo.issues().size())
                .put("default_branch", repo.repository().defaultBranch())
                .put("access", Texts.lower(access.level().name()))
                .put("access_reason", access.reason())
                .put("queue", repo.queue().title())
                .put("query", repo.queue().isSearch() ? repo.queue().query() : null)
                .put(
                        "total",
                        repo.queue().isSearch() ? Integer.valueOf(repo.queue().total()) : repo.openTotal());
        json.set(
                "queues",
                Json.array(
                        setup.playbook().queues().stream().map(NamedQueue::name).toList()));
        return json.set(
                "warnings",
                Json.array(Stream.concat(Stream.of(repo.queue().warning()), setup.problems().stream())
                        .filter(text -> !text.isEmpty())
                        .toList()));
    }

    ObjectNode issues(JsonNode args) {
        ConnectedRepo repo = subjects.repo(args);
        List<String> labels = Stream.concat(
                        Json.items(args.path("labels")).stream(), Stream.ofNullable(args.get("label")))
                .map(JsonNode::asText)
                .toList();
        List<Issue> found = Listings.search(triage, repo, IssueFilter.of(Json.text(args, "search"), labels, Set.of()));
        int page = args.path("page").asInt(1);
        int size = args.path("page_size").asInt(30);
        List<Issue> shown = Listings.page(found, page, size);
        ObjectNode json = Json.object()
                .put("total", found.size())
                .put("page", page)
                .put("has_more", (long) page * size < found.size());
        json.putArray("issues")
                .addAll(shown.stream().map(issue -> row(repo, issue)).toList());
        String unchecked = Listings.uncheckedPulls(shown);
        return json.set(
                "warnings",
                Json.array(
                        unchecked.isEmpty()
                                ? List.of()
                                : List.of(unchecked + " Just after a sync they may still be loading.")));
    }

    ObjectNode duplicates(JsonNode args) {
        RepoRef ref = subjects.repo(args).ref();
        List<Candidate> found = triage.get(DuplicateSearch.class).now(subjects.key(args), subjects.token(ref), _ -> {});
        String gap = triage.get(DuplicateSearch.class).gap(subjects.key(args));
        return (gap.isEmpty() ? Json.object() : Json.object().put("warning", gap))
                .set(
                        "candidates",
                        Json.array()
                                .addAll(found.stream()
                                        .map(each -> each.toJson(ref).put("likely", each.likely()))
                                        .toList()));
    }

    private ObjectNode row(ConnectedRepo repo, Issue issue) {
        ObjectNode json = Listings.issue(triage, repo, issue)
                .put(
                        "advice",
                        triage.runs()
                                .advice(repo.key(issue))
                                .map(advice -> advice.outcome().name())
                                .orElse(null))
                .put(
                        "decision",
                        triage.meetings()
                                .find(repo.id())
                                .filter(meeting -> meeting.state(issue.number()) != Meeting.State.UNDECIDED)
                                .map(meeting -> meeting.describe(issue.number()))
                                .orElse(null));
        List<PullRef> pulls = issue.details().openPulls();
        return json.set(
                "open_pulls",
                pulls == null
                        ? null
                        : Json.array(pulls.stream().map(PullRef::url).toList()));
    }

    ObjectNode issue(IssueKey key) {
        Issue issue = subjects.load(key);
        List<Comment> comments = triage.workspace().comments(key).items();
        ObjectNode json = row(triage.workspace().repo(key.repo()), issue)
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
}
