package app.docket.github;

import app.docket.http.Answer;
import app.docket.http.Http;
import app.docket.model.Failure;
import app.docket.model.RepoRef;
import app.docket.model.Secret;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.format.DateTimeParseException;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import org.jspecify.annotations.Nullable;

/** A GitHub App's token for one repository during one action. It is minted anew before it runs out. */
final class InstallationToken {
    private static final Duration LIFE = Duration.ofHours(1);
    /** Covers a push that is under way, and a clock that is off by less than GitHub would refuse. */
    private static final Duration MARGIN = Duration.ofMinutes(12);

    private static final Duration BETWEEN_TRIES = Duration.ofSeconds(30);
    private static final Pattern BY_ID = Pattern.compile("/repositories/(\\d{1,18})/installation$");
    private static final Pattern ABOUT_TIME = Pattern.compile("'(?:exp|iat)'");

    private final OkHttpClient client;
    private final InstantSource clock;
    private final RepoRef repo;
    private final String app;
    private final AppKey key;
    /** How far GitHub's clock is ahead of this one. */
    private Duration skew = Duration.ZERO;

    private long installation;
    /** Zero until GitHub has named it. Unlike the name, it outlasts a rename. */
    private long repoId;

    private String token = "";
    private Instant renewal = Instant.MIN;
    private Instant expiry = Instant.MIN;

    private InstallationToken(OkHttpClient client, InstantSource clock, RepoRef repo, AppSettings settings) {
        // Only the redirect itself tells which repository an old name stands for.
        this.client = client.newBuilder().followRedirects(false).build();
        this.clock = clock;
        this.repo = repo;
        this.app = settings.id();
        this.key = settings.key();
    }

    /** Blocks, and fails when the App cannot sign in there. */
    static Secret mint(OkHttpClient client, InstantSource clock, RepoRef repo, AppSettings settings) {
        return Secret.renewing(new InstallationToken(client, clock, repo, settings)::current);
    }

    private synchronized String current() {
        if (clock.instant().isBefore(renewal)) {
            return token;
        }
        try {
            if (installation == 0) {
                findInstallation();
            }
            renew();
        } catch (Failure failure) {
            if (!failure.isPassing() || !clock.instant().isBefore(expiry)) {
                throw failure;
            }
            Instant next = clock.instant().plus(BETWEEN_TRIES);
            renewal = next.isBefore(expiry) ? next : expiry;
        }
        return token;
    }

    private void findInstallation() {
        Answer answer = send("GET", "/repos/" + repo.fullName() + "/installation", null);
        Matcher moved = BY_ID.matcher(answer.header("Location"));
        if (moved.find()) {
            repoId = Long.parseLong(moved.group(1));
            answer = send("GET", "/repositories/" + repoId + "/installation", null);
        }
        installation = checked(answer).having("id").path("id").asLong();
    }

    private void renew() {
        ObjectNode only = Json.object();
        if (repoId == 0) {
            only.putArray("repositories").add(repo.name());
        } else {
            only.putArray("repository_ids").add(repoId);
        }
        Instant asked = clock.instant();
        JsonNode minted = checked(send("POST", "/app/installations/" + installation + "/access_tokens", only))
                .having("token");
        try (Secret valid = Secret.of(Json.text(minted, "token"))) {
            token = valid.reveal();
        }
        repoId = minted.at("/repositories/0/id").asLong(repoId);
        Duration life = life(Json.text(minted, "expires_at"), asked);
        expiry = asked.plus(life);
        renewal = expiry.minus(Collections.min(List.of(MARGIN, life.dividedBy(2))));
    }

    private Duration life(String expiresAt, Instant asked) {
        try {
            Duration stated = Duration.between(asked.plus(skew), Instant.parse(expiresAt));
            return stated.isPositive() && stated.compareTo(LIFE) < 0 ? stated : LIFE;
        } catch (DateTimeParseException unstated) {
            return LIFE;
        }
    }

    /** When GitHub refuses the JWT's times, it is signed once more by GitHub's own clock. */
    private Answer send(String method, String path, @Nullable JsonNode body) {
        Answer answer = sendOnce(method, path, body);
        Instant theirs = answer.headers().getInstant("Date");
        if (theirs == null || !isAboutTime(answer)) {
            return answer;
        }
        skew = Duration.between(clock.instant(), theirs);
        return sendOnce(method, path, body);
    }

    private Answer sendOnce(String method, String path, @Nullable JsonNode body) {
        try (Secret jwt = key.jwt(app, clock.instant().plus(skew))) {
            return new Http(client, "GitHub", HttpUrl.get(repo.apiUrl()), jwt)
                    .send(
                            new Request.Builder()
                                    .url(repo.apiUrl() + path)
                                    .header("Accept", "application/vnd.github+json")
                                    .header("X-GitHub-Api-Version", GitHubApi.VERSION)
                                    .method(method, body == null ? null : Http.once(body)),
                            _ -> false);
        }
    }

    private static boolean isAboutTime(Answer answer) {
        return answer.status() == 401
                && ABOUT_TIME.matcher(GitHubErrors.message(answer)).find();
    }

    private Answer checked(Answer answer) {
        if (answer.isSuccess()) {
            return answer;
        }
        String said = GitHubErrors.message(answer);
        if (isAboutTime(answer)) {
            throw new Failure(
                    Failure.Kind.BAD_TOKEN,
                    "GitHub refused the App's sign-in because this machine's clock is wrong. Set it, and try again.");
        } else if (answer.status() == 401 || said.contains("Integration not found")) {
            throw new Failure(
                    Failure.Kind.BAD_TOKEN,
                    repo.host() + " does not accept App " + app + " with this key. Check " + AppSettings.ID
                            + ", and that the key is among that App's private keys. GitHub said: " + said);
        } else if (answer.status() == 404 || answer.status() == 422) {
            throw new Failure(
                    Failure.Kind.FORBIDDEN,
                    "GitHub App " + app + " is not installed on " + repo.fullName()
                            + ", or there is no such repository. Give the App access to it under Settings > GitHub Apps,"
                            + " or use a token in place of the App's variables.");
        } else if (answer.status() == 403 && said.contains("suspended")) {
            throw new Failure(
                    Failure.Kind.FORBIDDEN,
                    "GitHub App " + app + " is suspended for " + repo.owner()
                            + ". An owner can unsuspend it under Settings > GitHub Apps.");
        }
        throw GitHubErrors.explain(answer, repo, true, clock.instant());
    }
}
