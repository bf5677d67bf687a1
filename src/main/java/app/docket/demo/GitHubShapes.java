package app.docket.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import app.docket.model.IssueLabel;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URLEncoder;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds JSON in the shapes that GitHub's API describes. */
final class GitHubShapes {
    private final String site;
    private final SimulatedRepo repo;

    GitHubShapes(String site, SimulatedRepo repo) {
        this.site = site;
        this.repo = repo;
    }

    String web() {
        return site + "/" + repo.fullName;
    }

    String api() {
        return site + "/api/v3/repos/" + repo.fullName;
    }

    static String time(Instant instant) {
        return instant.truncatedTo(ChronoUnit.SECONDS).toString();
    }

    /** Starts an object with its ids, and a link for each of the space-separated names. */
    ObjectNode node(long id, String url, String links) {
        ObjectNode node = Json.object().put("id", id).put("node_id", "N" + id).put("url", url);
        Pattern.compile(" ")
                .splitAsStream(links)
                .filter(name -> !name.isEmpty())
                .forEach(name -> node.put(name + "_url", url + "/" + name));
        return node;
    }

    JsonNode user(@Nullable String login) {
        if (login == null) {
            return NullNode.getInstance();
        }
        return node(
                        Integer.toUnsignedLong(login.hashCode()),
                        site + "/api/v3/users/" + URLEncoder.encode(login, UTF_8),
                        "avatar html followers following gists starred subscriptions organizations repos events received_events")
                .put("login", login)
                .put("gravatar_id", "")
                .put("type", login.endsWith("[bot]") ? "Bot" : "User")
                .put("site_admin", false);
    }

    ObjectNode graphViewer(String login) {
        ObjectNode json = Json.object();
        json.withObject("/data/viewer")
                .put("login", login)
                .set("databaseId", user(login).path("id"));
        return json;
    }

    ObjectNode viewer(String login) {
        ObjectNode json = ((ObjectNode) user(login))
                .put("created_at", "2024-01-01T00:00:00Z")
                .put("updated_at", "2024-01-01T00:00:00Z");
        Stream.of("name", "company", "blog", "location", "email", "hireable", "bio")
                .forEach(json::putNull);
        Stream.of("public_repos", "public_gists", "followers", "following").forEach(count -> json.put(count, 0));
        return json;
    }

    ObjectNode repository() {
        ObjectNode json = node(
                        repo.id,
                        api(),
                        "archive assignees blobs branches collaborators comments commits compare contents contributors"
                                + " deployments downloads events forks git_commits git_refs git_tags hooks issue_comment issue_events issues keys"
                                + " labels languages merges milestones notifications pulls releases stargazers statuses subscribers subscription"
                                + " tags teams trees git ssh svn")
                .put("name", repo.ref().name())
                .put("full_name", repo.fullName)
                .put("private", repo.isPrivate)
                .put("html_url", web())
                .put("clone_url", web() + ".git")
                .put("description", "Simulated")
                .put("default_branch", "main")
                .put("has_issues", repo.hasIssues)
                .put("archived", repo.archived)
                .put("open_issues_count", repo.openEntries().size())
                .put("open_issues", repo.openEntries().size());
        Stream.of("fork", "disabled", "has_projects", "has_wiki", "has_pages", "has_downloads", "has_discussions")
                .forEach(flag -> json.put(flag, false));
        Stream.of(
                        "forks",
                        "forks_count",
                        "size",
                        "stargazers_count",
                        "watchers",
                        "watchers_count",
                        "network_count",
                        "subscribers_count")
                .forEach(count -> json.put(count, 0));
        Stream.of("homepage", "language", "license", "mirror_url").forEach(json::putNull);
        Stream.of("created_at", "updated_at", "pushed_at").forEach(field -> json.put(field, "2024-01-01T00:00:00Z"));
        return json.set("owner", user(repo.ref().owner()));
    }

    ObjectNode label(IssueLabel label) {
        return node(
                        Integer.toUnsignedLong(label.name().hashCode()),
                        api() + "/labels/" + URLEncoder.encode(label.name(), UTF_8),
                        "")
                .put("name", label.name())
                .put("color", label.color())
                .put("default", false)
                .putNull("description")
                .putNull("archived_at")
                .putNull("archived_by");
    }

    ObjectNode issue(int number, String title, String body, String author, List<IssueLabel> labels, Instant created) {
        ObjectNode json = node(repo.nextId(), api() + "/issues/" + number, "labels comments events")
                .put("repository_url", api())
                .put("html_url", web() + "/issues/" + number)
                .put("number", number)
                .put("title", title)
                .put("body", body)
                .put("state", "open")
                .put("locked", false)
                .put("comments", 0)
                .put("author_association", "NONE")
                .put("created_at", time(created))
                .put("updated_at", time(created))
                .putNull("closed_at")
                .putNull("milestone")
                .putNull("assignee");
        json.putArray("assignees");
        json.putArray("labels").addAll(labels.stream().map(this::label).toList());
        return json.set("user", user(author));
    }

    /** Gives an issue the addresses that it has under this repository's present name. */
    void readdress(ObjectNode issue) {
        int number = issue.path("number").asInt();
        issue.put("url", api() + "/issues/" + number)
                .put("repository_url", api())
                .put("html_url", web() + (issue.has("pull_request") ? "/pull/" : "/issues/") + number);
    }

    ObjectNode event(String name, String actor, Instant created) {
        long id = repo.nextId();
        return node(id, api() + "/issues/events/" + id, "")
                .put("event", name)
                .put("created_at", time(created))
                .putNull("commit_id")
                .putNull("commit_url")
                .putNull("performed_via_github_app")
                .set("actor", user(actor));
    }

    void markAsPull(ObjectNode issue) {
        String url = web() + "/pull/" + issue.path("number").asInt();
        issue.put("html_url", url)
                .putObject("pull_request")
                .put("url", url)
                .put("html_url", url)
                .put("diff_url", url + ".diff")
                .put("patch_url", url + ".patch");
    }

    ObjectNode comment(int number, @Nullable String author, String body, Instant created) {
        long id = repo.nextId();
        return node(id, api() + "/issues/comments/" + id, "")
                .put("html_url", web() + "/issues/" + number + "#issuecomment-" + id)
                .put("issue_url", api() + "/issues/" + number)
                .put("body", body)
                .put("author_association", "NONE")
                .put("created_at", time(created))
                .put("updated_at", time(created))
                .set("user", user(author));
    }
}
