package app.docket.demo;

import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One API request to a repository of the simulated GitHub. */
record GitHubCall(
        Received request,
        SimulatedRepo repo,
        SimulatedGitHub.@Nullable Grant grant,
        String path,
        String site,
        Instant now) {
    static Reply error(int status, String message) {
        return Reply.json(
                status, Json.object().put("message", message).put("documentation_url", "https://docs.github.com/rest"));
    }

    static Reply notFound() {
        return error(404, "Not Found");
    }

    static Reply moved(Received request, String address) {
        return error(request.method().equals("GET") ? 301 : 307, "Moved Permanently")
                .with("Location", address + (request.query().isEmpty() ? "" : "?" + request.query()));
    }

    String login() {
        return grant == null ? SimulatedGitHub.USER : grant.login();
    }

    /** The groups of the pattern, if the request's method and path match it. */
    Optional<MatchResult> on(String pattern) {
        Matcher matcher = Pattern.compile(pattern).matcher(request.method() + " " + path);
        return matcher.matches() ? Optional.of(matcher) : Optional.empty();
    }

    /** The answer of a write, unless the token or the repository forbids it. */
    Reply write(String permission, Supplier<Reply> work) {
        if (grant == null) {
            return error(401, "Requires authentication");
        } else if (repo.archived) {
            return error(403, "Repository was archived so is read-only.");
        } else if (!grant.writes()) {
            return error(403, "Resource not accessible by " + (grant.isApp() ? "integration" : "personal access token"))
                    .with("X-Accepted-GitHub-Permissions", permission + "=write");
        }
        return work.get();
    }

    Reply page(List<? extends JsonNode> all) {
        return page(all, items -> items);
    }

    /** One page with GitHub's links, which name the repository by its id. */
    Reply page(List<? extends JsonNode> all, Function<ArrayNode, JsonNode> wrap) {
        int size = Math.clamp(request.param("per_page", 30), 1, 100);
        int page = Math.max(1, request.param("page", 1));
        ArrayNode items = Json.array()
                .addAll(all.stream().skip((long) (page - 1) * size).limit(size).toList());
        Reply reply = Reply.json(200, wrap.apply(items));
        int last = Math.ceilDiv(all.size(), size);
        if (page >= last) {
            return reply;
        }
        String link = "<" + site + "/api/v3/repositories/" + repo.id + path + "?"
                + request.query().replaceAll("&(?:page|after)=[^&]*", "");
        return reply.with(
                "Link",
                path.equals("/issues")
                        ? link + "&after=cursor" + page + "&page=" + (page + 1) + ">; rel=\"next\""
                        : link + "&page=" + (page + 1) + ">; rel=\"next\", " + link + "&page=" + last
                                + ">; rel=\"last\"");
    }
}
