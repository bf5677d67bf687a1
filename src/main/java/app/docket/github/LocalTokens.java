package app.docket.github;

import app.docket.http.Http;
import app.docket.http.SystemProxies;
import app.docket.model.Failure;
import app.docket.model.RepoRef;
import app.docket.model.Secret;
import app.docket.model.Texts;
import app.docket.system.Programs;
import app.docket.triage.TokenSource;
import java.net.ProxySelector;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import okhttp3.OkHttpClient;

/** Finds the tokens that the user already keeps, in the environment, in {@code gh} or through an App, each for its own host only. */
public final class LocalTokens implements TokenSource.Finder {
    private static final List<String> CLOUD = List.of("GH_TOKEN", "GITHUB_TOKEN");
    private static final List<String> ENTERPRISE = List.of("GH_ENTERPRISE_TOKEN", "GITHUB_ENTERPRISE_TOKEN");

    private final Map<String, String> environment;
    private final AppSettings app;
    private final Supplier<OkHttpClient> client;
    private final InstantSource clock;

    public LocalTokens(Map<String, String> environment) {
        this(
                environment,
                () -> Http.sharedClient(new SystemProxies(environment, ProxySelector.getDefault())),
                InstantSource.system());
    }

    /** The client and the clock are for signing in as an App. */
    public LocalTokens(Map<String, String> environment, Supplier<OkHttpClient> client, InstantSource clock) {
        this.environment = environment;
        this.app = new AppSettings(environment);
        this.client = client;
        this.clock = clock;
    }

    private String ownHost() {
        return Texts.lower(environment.getOrDefault("GH_HOST", "").strip()).replaceAll("^https?://|(?::443)?/*$", "");
    }

    private String appHost() {
        return ownHost().isEmpty() ? "github.com" : ownHost();
    }

    @Override
    public Optional<String> checkApp() {
        if (!app.isMentioned()) {
            return Optional.empty();
        }
        String id = app.id();
        app.key().jwt(id, clock.instant()).close();
        return Optional.of("App " + id + ", for " + appHost() + ". Its key can sign.");
    }

    @Override
    public List<TokenSource> sourcesFor(RepoRef repo) {
        // A token that GH_HOST ties to this host comes before the one for all of GitHub's cloud.
        Stream<String> variables = Stream.concat(
                !repo.isGitHubCom() && repo.host().equals(ownHost()) ? ENTERPRISE.stream() : Stream.empty(),
                repo.isCloud() ? CLOUD.stream() : Stream.empty());
        List<TokenSource> sources = new ArrayList<>();
        variables
                .filter(name -> !environment.getOrDefault(name, "").isBlank())
                .findFirst()
                .ifPresent(name -> sources.add(new TokenSource(name, () -> fromVariable(name))));
        Programs.find("gh", environment)
                .ifPresent(gh -> sources.add(new TokenSource("gh login", () -> fromGh(gh, repo))));
        if (app.isMentioned() && repo.host().equals(appHost())) {
            // Half an App comes last: its variables may be meant for another program.
            sources.add(
                    app.isComplete() ? 0 : sources.size(),
                    new TokenSource(TokenSource.APP, () -> InstallationToken.mint(client.get(), clock, repo, app)));
        }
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
        Stream.of(CLOUD, ENTERPRISE, List.of("DEVIN_API_KEY", AppSettings.KEY, AppSettings.KEY_PATH))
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
