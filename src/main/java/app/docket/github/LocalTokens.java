package app.docket.github;

import app.docket.model.Failure;
import app.docket.model.RepoRef;
import app.docket.model.Secret;
import app.docket.model.Texts;
import app.docket.system.Programs;
import app.docket.triage.TokenSource;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Finds the tokens that the user already keeps, in the environment or in {@code gh}, each for its own host only. */
public final class LocalTokens implements TokenSource.Finder {
    private static final List<String> CLOUD = List.of("GH_TOKEN", "GITHUB_TOKEN");
    private static final List<String> ENTERPRISE = List.of("GH_ENTERPRISE_TOKEN", "GITHUB_ENTERPRISE_TOKEN");

    private final Map<String, String> environment;

    public LocalTokens(Map<String, String> environment) {
        this.environment = environment;
    }

    @Override
    public List<TokenSource> sourcesFor(RepoRef repo) {
        String ownHost =
                Texts.lower(environment.getOrDefault("GH_HOST", "").strip()).replaceAll("^https?://|(?::443)?/*$", "");
        // A token that GH_HOST ties to this host comes before the one for all of GitHub's cloud.
        Stream<String> variables = Stream.concat(
                !repo.isGitHubCom() && repo.host().equals(ownHost) ? ENTERPRISE.stream() : Stream.empty(),
                repo.isCloud() ? CLOUD.stream() : Stream.empty());
        List<TokenSource> sources = new ArrayList<>();
        variables
                .filter(name -> !environment.getOrDefault(name, "").isBlank())
                .findFirst()
                .ifPresent(name -> sources.add(new TokenSource(name, () -> fromVariable(name))));
        Programs.find("gh", environment)
                .ifPresent(gh -> sources.add(new TokenSource("gh login", () -> fromGh(gh, repo))));
        return sources;
    }

    private Secret fromVariable(String name) {
        try {
            return Secret.of(environment.getOrDefault(name, ""));
        } catch (Failure failure) {
            throw new Failure(Failure.Kind.BAD_TOKEN, name + " does not hold a token. " + failure.getMessage());
        }
    }

    private Secret fromGh(Path gh, RepoRef repo) {
        Map<String, String> clean = new HashMap<>(environment);
        // gh would hand an enterprise token from the environment to any host that asks.
        Stream.of(CLOUD, ENTERPRISE, List.of("DEVIN_API_KEY"))
                .flatMap(List::stream)
                .forEach(clean::remove);
        return Programs.output(
                        List.of(gh.toString(), "auth", "token", "--hostname", repo.host()),
                        clean,
                        Duration.ofSeconds(10))
                .filter(output -> !output.isBlank())
                .map(Secret::of)
                .orElseThrow(() -> new Failure(
                        Failure.Kind.NEEDS_KEY,
                        "gh is not logged in to " + repo.host() + ". Run: gh auth login --hostname " + repo.host()));
    }
}
