package app.docket.triage;

import app.docket.model.Failure;
import app.docket.model.RepoRef;
import app.docket.model.Secret;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A place where the user already keeps a GitHub token. It is read at the moment of use. */
public record TokenSource(String name, Supplier<Secret> reader) {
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
