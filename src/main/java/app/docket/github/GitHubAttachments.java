package app.docket.github;

import app.docket.http.Answer;
import app.docket.model.Failure;
import app.docket.model.Secret;
import app.docket.screenshots.AttachmentHost;
import app.docket.screenshots.Uploads;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import okhttp3.Request;
import org.jsoup.Jsoup;

/**
 * Asks for an upload with the token. GitHub does not take every kind of token there, and a media host is sent none. The
 * issue's rendered text then has the same image under a signed address, which needs no token.
 */
final class GitHubAttachments implements AttachmentHost {
    private final GitHubApi api;
    private final GitHubImages images;
    private final Secret token;
    private final Map<Integer, List<String>> rendered = new HashMap<>();
    private boolean signedFirst;

    GitHubAttachments(GitHubApi api, GitHubImages images, Secret token) {
        this.api = api;
        this.images = images;
        this.token = token;
    }

    /** The way that worked last is tried first, and an image fails only when both have. */
    @Override
    public byte[] fetch(int issue, String url) {
        return signedFirst
                ? either(() -> signed(issue, url), () -> direct(url))
                : either(() -> direct(url), () -> signed(issue, url));
    }

    private static byte[] either(Supplier<byte[]> first, Supplier<byte[]> second) {
        try {
            return first.get();
        } catch (Failure failure) {
            if (failure.kind() != Failure.Kind.NOT_FOUND && failure.kind() != Failure.Kind.REFUSED) {
                throw failure;
            }
            return second.get();
        }
    }

    private byte[] direct(String url) {
        byte[] bytes = images.fetch(url, api.repo, token);
        signedFirst = false;
        return bytes;
    }

    private byte[] signed(int issue, String url) {
        String bare = Uploads.bare(url);
        String id = bare.substring(bare.lastIndexOf('/') + 1);
        String signed = rendered.computeIfAbsent(issue, this::renderedImages).stream()
                .filter(address -> address.contains(id))
                .findFirst()
                .orElseThrow(
                        () -> new Failure(Failure.Kind.NOT_FOUND, "The image is gone, or the token cannot read it."));
        byte[] bytes = images.fetch(signed, api.repo);
        signedFirst = true;
        return bytes;
    }

    private List<String> renderedImages(int issue) {
        JsonNode body = api.checked(rendered(api.url("/issues/" + issue))).json();
        List<JsonNode> texts = new ArrayList<>(List.of(body));
        Optional<String> next = Optional.of(api.url("/issues/" + issue + "/comments?per_page=100"))
                .filter(_ -> body.path("comments").asInt() > 0);
        for (int pages = 0; next.isPresent() && pages < GitHubApi.MAX_PAGES; pages++) {
            Answer page = api.checked(rendered(next.get()));
            texts.addAll(Json.items(page.list("")));
            next = GitHubApi.link(page, "next");
        }
        return texts.stream()
                .flatMap(text ->
                        Jsoup.parseBodyFragment(Json.text(text, "body_html")).select("img").eachAttr("src").stream())
                .toList();
    }

    private Answer rendered(String url) {
        return api.http.send(new Request.Builder()
                .url(url)
                .header("Accept", "application/vnd.github.full+json")
                .header("X-GitHub-Api-Version", GitHubApi.VERSION));
    }
}
