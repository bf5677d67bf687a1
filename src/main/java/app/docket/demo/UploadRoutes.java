package app.docket.demo;

import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A private repository's uploads, whose names begin with "private". Only a classic token opens one directly. */
final class UploadRoutes {
    private static final String UPLOADS = "/user-attachments/assets/";
    private static final String SIGNED = "/signed/";
    private static final Pattern UPLOAD = Pattern.compile(UPLOADS + "(private[\\w-]*)");

    private UploadRoutes() {}

    static Optional<Reply> answer(Received request, SimulatedGitHub gitHub) {
        SimulatedGitHub.Grant grant = gitHub.tokens.get(request.bearer());
        if (UPLOAD.matcher(request.path()).matches() && grant != null && grant.scopes() != null) {
            return Optional.of(Reply.of(302, "text/plain", "")
                    .with("Location", signed(gitHub.server.url(), request.path().substring(UPLOADS.length()))));
        }
        return Optional.of(request)
                .filter(_ -> request.path().startsWith(SIGNED))
                .map(_ ->
                        request.param("jwt").isEmpty() || grant != null ? GitHubCall.notFound() : DemoPages.picture());
    }

    /** The issue or its comments with {@code body_html}, for a request that asks for it. */
    static Optional<Reply> answer(GitHubCall call) {
        return call.on("GET /issues/(\\d{1,9})(/comments)?")
                .filter(_ -> call.request().header("Accept").contains(".full+json"))
                .filter(path -> call.repo().entries.containsKey(Integer.valueOf(path.group(1))))
                .map(path -> path.group(2) == null
                        ? Reply.json(
                                200,
                                rendered(
                                        call,
                                        Objects.requireNonNull(
                                                call.repo().entries.get(Integer.valueOf(path.group(1))))))
                        : call.page(
                                call.repo().comments.getOrDefault(Integer.valueOf(path.group(1)), List.of()).stream()
                                        .map(comment -> rendered(call, comment))
                                        .toList()));
    }

    private static JsonNode rendered(GitHubCall call, ObjectNode text) {
        return text.deepCopy()
                .put(
                        "body_html",
                        UPLOAD.matcher(Json.text(text, "body"))
                                .results()
                                .map(upload -> "<img src=\"" + signed(call.site(), upload.group(1)) + "\">")
                                .collect(Collectors.joining()));
    }

    private static String signed(String site, String name) {
        return site + SIGNED + "1-" + name + ".png?jwt=simulated";
    }
}
