package app.docket.github;

import app.docket.http.Answer;
import app.docket.model.Failure;
import app.docket.model.PullDraft;
import app.docket.model.PullRef;
import app.docket.triage.Checkouts;
import app.docket.triage.GitHubPort;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.Optional;

/** Writes to a repository. Nothing here is ever sent twice: the caller looks before it repeats. */
final class GitHubWriter implements GitHubPort.Writer {
    private final GitHubApi api;

    GitHubWriter(GitHubApi api) {
        this.api = api;
    }

    /** An app's token has no user, and its commits are Docket's. */
    @Override
    public Checkouts.Author author() {
        Answer answer = api.send("GET", api.repo.apiUrl() + "/user", null);
        String domain = "@users.noreply." + api.repo.host().replaceFirst(":\\d+$", "");
        if (answer.status() == 403 || answer.status() == 404) {
            return new Checkouts.Author("Docket", "docket@noreply.invalid");
        }
        JsonNode user = api.checked(answer).json();
        String login = GitHubApi.login(user);
        return new Checkouts.Author(
                Json.text(user, "name").isBlank() ? login : Json.text(user, "name"),
                user.path("id").asLong() + "+" + login + domain);
    }

    @Override
    public Optional<PullRef> findPull(String branch) {
        return api.pullsFrom(branch, "open").stream().findFirst().map(this::pull);
    }

    @Override
    public PullRef createPull(PullDraft draft, String base) {
        return pull(write(
                "POST",
                "/pulls",
                Json.object()
                        .put("title", draft.title())
                        .put("body", draft.body())
                        .put("head", draft.branch())
                        .put("base", base)
                        .put("draft", draft.draft())));
    }

    private PullRef pull(JsonNode json) {
        if (!json.path("number").isInt()) {
            throw new Failure(Failure.Kind.UNCLEAR, "GitHub's answer named no pull request. Try again.");
        }
        return new PullRef(api.repo, json.path("number").asInt());
    }

    private JsonNode write(String method, String path, JsonNode body) {
        return api.checked(api.send(method, api.url(path), body)).json();
    }
}
