package app.docket.github;

import app.docket.http.Answer;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import okhttp3.HttpUrl;

/** Tells a renamed repository from a transferred issue. GitHub redirects both, and only the repository's id differs. */
final class Moves {
    private static final Pattern IN_API = Pattern.compile(".*?(/repos/[^/]+/[^/]+|/repositories/\\d+)(/issues/\\d+.*)");
    private static final Pattern ON_SITE = Pattern.compile(".*/([\\w-]+/[\\w.-]+)/(?:issues|pull|discussions)/\\d+/?");

    private Moves() {}

    /** Whether a redirected write would still reach what it was meant for. Only an issue can move by itself. */
    static boolean keepsItsSubject(GitHubApi api, HttpUrl asked, HttpUrl next) {
        Matcher from = IN_API.matcher(asked.encodedPath());
        Matcher to = IN_API.matcher(next.encodedPath());
        return !from.matches() || (to.matches() && to.group(2).equals(from.group(2)) && isHome(api, to.group(1)));
    }

    /** Whether the issue that GitHub answered with is still this number of this repository. */
    static boolean isHere(GitHubApi api, JsonNode issue, int number) {
        Matcher home = ON_SITE.matcher(Json.text(issue, "html_url"));
        return issue.path("number").asInt(number) == number
                && (!home.matches() || isHome(api, "/repos/" + home.group(1)));
    }

    /** The repository that the issue is in, as {@code owner/name}, or empty. */
    static String home(JsonNode issue) {
        Matcher home = ON_SITE.matcher(Json.text(issue, "html_url"));
        return home.matches() ? home.group(1) : "";
    }

    private static boolean isHome(GitHubApi api, String path) {
        if (path.equalsIgnoreCase("/repos/" + api.repo.fullName())) {
            return true;
        }
        JsonNode own = api.get("");
        api.takeName(own);
        if (path.startsWith("/repositories/")) {
            return path.equals("/repositories/" + Json.text(own, "id"));
        } else if (path.equalsIgnoreCase("/repos/" + api.repo.fullName())) {
            return true;
        }
        Answer other = api.send("GET", api.repo.apiUrl() + path, null);
        return !api.isDenied(other) && api.checked(other).json().path("id").equals(own.path("id"));
    }
}
