package app.docket.triage;

import app.docket.model.Failure;
import app.docket.model.RepoRef;
import app.docket.model.Secret;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A place where the user already keeps a GitHub token. It is read at the moment of use. */
public record TokenSource(String name, Supplier<Secret> reader) {
    /** The name of the source that mints a token, for the one repository that it was found for. */
    public static final String APP = "the GitHub App";

    /** Where a command looks for this repository's token. */
    public static String advice(RepoRef repo) {
        return repo.isCloud()
                ? "Set GH_TOKEN or GITHUB_TOKEN, or run: gh auth login"
                        + (repo.isGitHubCom() ? "." : " --hostname " + repo.host())
                : "Set GH_ENTERPRISE_TOKEN and GH_HOST=" + repo.host() + ", or log in with gh.";
    }

    /** The port that finds such places. */
    public interface Finder {
        /** Only sources that may be sent to this repository's host. */
        List<TokenSource> sourcesFor(RepoRef repo);

        /** Says which App is set up, if any, and fails when its id or key is unusable. Sends nothing. */
        default Optional<String> checkApp() {
            return Optional.empty();
        }

        /** The token of the first source that has one. */
        default @Nullable Secret firstToken(RepoRef repo) {
            for (TokenSource source : sourcesFor(repo)) {
                try {
                    return source.reader().get();
                } catch (Failure failure) {
                    if (failure.kind() != Failure.Kind.NEEDS_KEY) {
                        throw failure;
                    }
                }
            }
            return null;
        }
    }
}
