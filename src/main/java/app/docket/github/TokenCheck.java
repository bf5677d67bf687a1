package app.docket.github;

import app.docket.http.Answer;
import app.docket.model.Access;
import app.docket.model.Failure;
import app.docket.model.RepoRef;
import app.docket.triage.Json;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Works out whether a token can open pull requests, which no endpoint says outright. */
final class TokenCheck {
    private TokenCheck() {}

    /** The verdict that the repository's own answer allows, or null when a probe has to decide. */
    static @Nullable Access fromRepository(Answer answer, RepositoryJson json, RepoRef repo) {
        if (json.archived()) {
            return Access.readOnly(GitHubErrors.archived(repo));
        } else if (Boolean.FALSE.equals(json.hasPullRequests())) {
            return Access.readOnly(
                    "Pull requests are turned off in " + repo.fullName() + ". Turn them on in its settings.");
        } else if (json.roleForbidsPushing()) {
            // This is the user's role. It can rule a token out, but never in.
            return Access.readOnly("The token's account cannot push to " + repo.fullName()
                    + ", so it cannot open pull requests there. Ask for the Write role.");
        }
        String scopes = answer.headers().get("X-OAuth-Scopes");
        boolean isPrivate = json.isPrivate();
        if (scopes == null || scopes.isBlank() || json.isSeenByAnApp()) {
            return null;
        }
        Set<String> granted =
                Pattern.compile(",").splitAsStream(scopes).map(String::strip).collect(Collectors.toSet());
        return granted.contains("repo") || (!isPrivate && granted.contains("public_repo"))
                ? Access.VERIFIED
                : Access.readOnly("This token cannot open pull requests. Add the \""
                        + (isPrivate ? "repo" : "public_repo") + "\" scope to it.");
    }

    /** An empty request cannot create anything, and GitHub checks the permission before it validates. */
    static Access probe(GitHubApi api) {
        try {
            Answer answer = api.send("POST", api.url("/pulls"), Json.object());
            if (answer.status() == 422) {
                return Access.VERIFIED;
            }
            return api.isDenied(answer)
                    ? Access.readOnly("This token cannot open pull requests. " + remedy(answer, api.repo))
                    : unverified(api.explain(answer));
        } catch (Failure failure) {
            return unverified(failure);
        }
    }

    private static String remedy(Answer refusal, RepoRef repo) {
        String rights = "\"Pull requests: Read and write\" and \"Contents: Read and write\" for " + repo.fullName();
        if (GitHubErrors.message(refusal).contains("by integration")) {
            return "Give its app " + rights + ". In a workflow, set \"pull-requests: write\" and \"contents: write\".";
        }
        return refusal.headers().get("X-OAuth-Scopes") == null
                ? "Give it " + rights + "."
                : "Add the \"repo\" scope to it (\"public_repo\" does for a public repository), or give its app "
                        + rights + ".";
    }

    private static Access unverified(Failure cause) {
        return Access.unverified("Could not verify that the token can open pull requests. " + cause.getMessage());
    }
}
