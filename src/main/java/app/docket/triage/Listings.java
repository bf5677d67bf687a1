package app.docket.triage;

import app.docket.model.ConnectedRepo;
import app.docket.model.Issue;
import app.docket.model.IssueFilter;
import app.docket.model.Plan;
import app.docket.model.PullStatus;
import app.docket.model.RepoRef;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.model.Session;
import app.docket.model.Texts;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Issues and runs as JSON, the same for the command line and MCP. */
public final class Listings {
    private Listings() {}

    /** The cached issues that match, in the queue's order. */
    public static List<Issue> search(Triage triage, ConnectedRepo repo, IssueFilter filter) {
        return repo.issues().stream()
                .filter(issue -> filter.matches(
                        issue,
                        new Lazy<>(() -> IssueFilter.searchText(issue)),
                        triage.runs().state(repo.key(issue))))
                .toList();
    }

    /** Pages count from 1. */
    public static <T> List<T> page(List<T> all, int page, int size) {
        return all.stream().skip((page - 1L) * size).limit(size).toList();
    }

    public static ObjectNode issue(Triage triage, ConnectedRepo repo, Issue issue) {
        return issue(repo.ref(), issue, triage.runs().state(repo.key(issue)));
    }

    /** The status is the run's state while the issue is open, and {@code closed} after that. */
    public static ObjectNode issue(RepoRef repo, Issue issue, RunState state) {
        ObjectNode json = Json.object()
                .put("number", issue.number())
                .put("title", issue.title())
                .put("status", issue.isOpen() ? state.jsonName() : "closed");
        json.set("labels", Json.array(issue.labelNames()));
        return json.put("author", issue.author())
                .put("created_at", issue.createdAt().toString())
                .put("url", repo.issueUrl(issue.number()));
    }

    public static ObjectNode run(Run run) {
        Session session = run.session();
        Plan plan = run.plan();
        ObjectNode json = Json.object()
                .put("number", run.issue().number())
                .put("status", run.state().jsonName())
                .put("session_id", session == null ? null : session.id())
                .put("session_url", session == null || session.url().isEmpty() ? null : session.url());
        json.set(
                "plan",
                plan == null || !(plan.hasContent() || !plan.openQuestions().isEmpty()) ? null : PlanJson.of(plan));
        json.set("notes", Json.array(run.notes()));
        return json.put("pr_url", run.pull() == null ? null : run.pull().url())
                .put("error", run.state() == RunState.FAILED ? Transcript.agentText(run.message()) : null)
                .put("question", run.state() == RunState.NEEDS_INPUT ? Transcript.agentText(run.message()) : null);
    }

    public static ObjectNode pull(PullStatus status) {
        ObjectNode json = Json.object()
                .put("state", Texts.lower(status.state().name()))
                .put("checks", Texts.lower(status.checks().verdict().name()));
        ArrayNode failing = json.putArray("failing_checks");
        status.checks()
                .failures()
                .forEach(check -> failing.addObject()
                        .put("name", check.author())
                        .put("url", check.url())
                        .put("summary", check.text()));
        ArrayNode tasks = json.put(
                        "review", Texts.lower(status.reviews().verdict().name()))
                .putArray("tasks");
        status.reviews()
                .tasks()
                .forEach(task -> tasks.addObject()
                        .put("id", task.id())
                        .put("author", task.author())
                        .put("path", task.path().isEmpty() ? null : task.path())
                        .put("line", task.line())
                        .put("text", task.text())
                        .put("url", task.url()));
        json.put("ready", status.isReady()).set("blockers", Json.array(status.blockers()));
        json.set("warnings", Json.array(status.warnings()));
        ArrayNode leftOut = json.putArray("left_out");
        status.reviews()
                .leftOut()
                .forEach(post -> leftOut.addObject()
                        .put("author", post.author())
                        .put("reason", post.reason())
                        .put("url", post.url()));
        return json.put("title", status.title()).put("url", status.ref().url()).put("size", status.size());
    }

    /** What a bulk spend must say when some of its issues may have a pull request that Docket has not seen. Else empty. */
    public static String uncheckedPulls(List<Issue> issues) {
        long unchecked = issues.stream()
                .filter(issue -> issue.details().openPulls() == null)
                .count();
        return unchecked == 0
                ? ""
                : "Could not check " + Texts.count(unchecked, "issue")
                        + " for open pull requests, which takes a token and GitHub's GraphQL API.";
    }

    /** Ends in words such as "at most 120 ACUs in all (10 each)". */
    public static String spend(int count, String agentName, boolean local, @Nullable Integer cap) {
        String what = Texts.count(count, "issue") + " with " + agentName.replaceFirst("^The ", "the ");
        if (local) {
            return what + ", billed to that agent's own account. Docket cannot cap it.";
        }
        return what
                + (cap == null
                        ? ", with no spend cap."
                        : ", at most " + Texts.count((long) count * cap, "ACU")
                                + (count == 1 ? "." : " in all (" + cap + " each)."));
    }
}
