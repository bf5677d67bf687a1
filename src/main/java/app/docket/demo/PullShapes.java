package app.docket.demo;

import app.docket.triage.Json;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A pull request and what hangs on it, in the shapes that GitHub's API describes. */
record PullShapes(SimulatedRepo repo, SimulatedPull of) {
    private ObjectNode node(String kind, String links) {
        long id = repo.nextId();
        return repo.shapes
                .node(id, repo.shapes.api() + "/" + kind + "/" + id, links)
                .put("html_url", of.url + "#" + kind + "-" + id)
                .put("created_at", time())
                .put("updated_at", time());
    }

    private String time() {
        return GitHubShapes.time(of.created);
    }

    private ObjectNode withLinks(ObjectNode json, String... names) {
        ObjectNode links = json.putObject("_links");
        Stream.of(names).forEach(name -> links.putObject(name).put("href", of.url));
        return json.put("author_association", "MEMBER");
    }

    ObjectNode pull() {
        String state = of.mergeableState;
        ObjectNode json = repo.shapes
                .node(
                        repo.id * 100_000 + of.number,
                        repo.shapes.api() + "/pulls/" + of.number,
                        "diff patch issue commits review_comments review_comment comments statuses")
                .put("html_url", of.url)
                .put("number", of.number)
                .put("title", of.title)
                .put("body", of.body)
                .put("locked", false)
                .put("state", of.closed || of.merged ? "closed" : "open")
                .put("draft", of.draft)
                .put("merged", of.merged)
                .put("merged_at", of.merged ? time() : null)
                .put("created_at", time())
                .put("updated_at", time())
                .put("mergeable", state.equals("unknown") ? null : (Boolean) !state.equals("dirty"))
                .put("mergeable_state", state)
                .put("additions", 38 + 4 * of.pushes.get())
                .put("deletions", 6)
                .put("changed_files", 2)
                .put("commits", 1 + of.pushes.get())
                .put("comments", 0)
                .put("review_comments", of.reviewComments.size())
                .put("maintainer_can_modify", false);
        Stream.of("assignee", "milestone", "closed_at", "merge_commit_sha", "merged_by", "auto_merge")
                .forEach(json::putNull);
        json.putArray("labels");
        json.putArray("requested_reviewers")
                .addAll(of.requestedReviewers.stream().map(repo.shapes::user).toList());
        json.set("head", branch(of.head));
        json.set("base", branch(of.base));
        return withLinks(
                        json,
                        "comments",
                        "commits",
                        "statuses",
                        "html",
                        "issue",
                        "review_comments",
                        "review_comment",
                        "self")
                .set("user", repo.shapes.user(of.author));
    }

    private ObjectNode branch(String name) {
        ObjectNode json = Json.object()
                .put("ref", name)
                .put("label", repo.ref().owner() + ":" + name)
                .put("sha", of.sha());
        json.set("repo", repo.shapes.repository());
        return json.set("user", repo.shapes.user(repo.ref().owner()));
    }

    private ObjectNode run(ObjectNode json, String name, @Nullable String conclusion) {
        json.putArray("pull_requests");
        return json.put("name", name)
                .put("head_sha", of.sha())
                .put("status", conclusion == null ? "in_progress" : "completed")
                .put("conclusion", conclusion);
    }

    ObjectNode workflowRun(String name, @Nullable String conclusion) {
        ObjectNode json = run(node("runs", "jobs logs check_suite artifacts cancel rerun workflow"), name, conclusion)
                .put("workflow_id", Integer.toUnsignedLong(name.hashCode()))
                .put("check_suite_id", repo.nextId())
                .put("event", "pull_request")
                .put("run_number", 1)
                .put("head_branch", of.head)
                .put("display_title", of.title)
                .put("path", ".github/workflows/ci.yml")
                .putNull("head_commit");
        json.set("head_repository", repo.shapes.repository());
        return json.set("repository", repo.shapes.repository());
    }

    ObjectNode checkRun(long suite, String name, @Nullable String conclusion, @Nullable String summary) {
        ObjectNode json = run(node("check-runs", "details"), name, conclusion)
                .put("started_at", time())
                .putNull("completed_at")
                .putNull("external_id")
                .putNull("app");
        json.putObject("check_suite").put("id", suite);
        json.putObject("output")
                .put("summary", summary)
                .put("annotations_count", 0)
                .put("annotations_url", of.url)
                .putNull("title")
                .putNull("text");
        return json;
    }

    ObjectNode job(ObjectNode check, long run) {
        ObjectNode json = run(
                        node("jobs", "run check_run"),
                        Json.text(check, "name"),
                        check.hasNonNull("conclusion") ? Json.text(check, "conclusion") : null)
                .put("id", check.path("id").asLong())
                .put("run_id", run)
                .put("started_at", time());
        Stream.of(
                        "completed_at",
                        "runner_id",
                        "runner_name",
                        "runner_group_id",
                        "runner_group_name",
                        "workflow_name",
                        "head_branch")
                .forEach(json::putNull);
        json.putArray("labels");
        return json;
    }

    ObjectNode file(String path) {
        return Json.object()
                .put("sha", of.sha())
                .put("filename", path)
                .put("status", "modified")
                .put("additions", 1)
                .put("deletions", 0)
                .put("changes", 1)
                .put("blob_url", of.url)
                .put("raw_url", of.url)
                .put("contents_url", of.url);
    }

    ObjectNode annotation(String path, int line, String message) {
        return Json.object()
                .put("path", path)
                .put("start_line", line)
                .put("end_line", line)
                .put("annotation_level", "failure")
                .put("message", message)
                .put("blob_href", of.url)
                .putNull("start_column")
                .putNull("end_column")
                .putNull("title")
                .putNull("raw_details");
    }

    ObjectNode status(String context, String state) {
        return node("statuses", "target avatar")
                .put("context", context)
                .put("state", state)
                .put("description", context + " reports " + state);
    }

    ObjectNode review(@Nullable String reviewer, String state, String text) {
        return withLinks(node("reviews", "pull_request"), "html", "pull_request")
                .put("state", state)
                .put("body", text)
                .putNull("commit_id")
                .set("user", repo.shapes.user(reviewer));
    }

    ObjectNode reviewComment(@Nullable String reviewer, String path, int line, String text) {
        return withLinks(node("comments", "pull_request"), "self", "html", "pull_request")
                .put("path", path)
                .put("line", line)
                .put("original_line", line)
                .put("body", text)
                .put("diff_hunk", "@@")
                .put("commit_id", of.sha())
                .put("original_commit_id", of.sha())
                .putNull("pull_request_review_id")
                .set("user", repo.shapes.user(reviewer));
    }
}
