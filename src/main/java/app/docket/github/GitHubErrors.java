package app.docket.github;

import static java.util.stream.Collectors.joining;

import app.docket.http.Answer;
import app.docket.model.Failure;
import app.docket.model.Failure.Kind;
import app.docket.model.RepoRef;
import app.docket.model.Texts;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turns GitHub's refusals into messages that name the cause and the next step. */
final class GitHubErrors {
    /** GitHub documents the status for a retired version, but not the words. */
    private static final Pattern ABOUT_VERSION =
            Pattern.compile("version|" + GitHubApi.VERSION + "|no longer supported|retired|sunset");

    private GitHubErrors() {}

    static Failure explain(Answer answer, RepoRef repo, boolean hasToken, Instant now) {
        String said = message(answer);
        String lower = Texts.lower(said);
        int status = answer.status();
        String sso = answer.header("X-GitHub-SSO");
        if (sso.startsWith("required") || lower.contains("saml enforcement")) {
            String where = sso.contains("url=")
                    ? " at " + sso.substring(sso.indexOf("url=") + 4).strip()
                    : " under Settings > Developer settings";
            return new Failure(
                    Kind.SSO,
                    repo.owner() + " uses single sign-on. Authorise the token for it" + where + " and try again.");
        } else if (status == 429 || (status == 403 && isLimit(answer, lower))) {
            return rateLimit(answer, hasToken, now);
        } else if (status == 401) {
            return new Failure(
                    Kind.BAD_TOKEN,
                    hasToken
                            ? "GitHub rejected the token: it is mistyped, expired or revoked. Create a new one and try again."
                            : repo.host() + " answers nobody without a token. Enter one.");
        } else if (status == 404) {
            return new Failure(
                    Kind.NOT_FOUND,
                    "GitHub did not find that in " + repo.fullName()
                            + ". Check it on GitHub, and that the token can see it.");
        } else if ((status == 410 || status == 400)
                && ABOUT_VERSION.matcher(lower).find()) {
            return outdated(answer, repo);
        } else if (status == 410) {
            return lower.contains("disabled")
                    ? issuesDisabled(repo)
                    : new Failure(Kind.NOT_FOUND, "That has been deleted on GitHub.");
        } else if (status == 403 && lower.contains("archived")) {
            return new Failure(Kind.ARCHIVED, archived(repo));
        } else if (status == 403) {
            String needed = answer.header("X-Accepted-GitHub-Permissions");
            return new Failure(
                    Kind.FORBIDDEN,
                    "GitHub refused: " + said
                            + (needed.isEmpty()
                                    ? " Check what the token may do in " + repo.fullName() + "."
                                    : " Give the token this permission: "
                                            + needed.replace("_", " ")
                                                    .replace("=", " ")
                                                    .replace(";", " or")
                                                    .replace(",", " and")
                                            + "."));
        } else if (status == 503) {
            Duration wait = answer.retryAfter(now);
            return new Failure(
                    Kind.UNCLEAR,
                    "GitHub is unavailable (HTTP 503). Try again in a few minutes.",
                    wait.isZero() ? Duration.ofMinutes(1) : wait);
        } else if (status >= 500 || status == 408 || status == 303) {
            return new Failure(Kind.UNCLEAR, "GitHub is having trouble (HTTP " + status + "). Try again in a moment.");
        } else if (status < 400) {
            return new Failure(
                    Kind.REFUSED,
                    "GitHub sent the request on to an address outside " + repo.fullName()
                            + ", and Docket did not follow. It may have been transferred: check it on GitHub.");
        }
        return new Failure(Kind.REFUSED, "GitHub refused the request (HTTP " + status + "): " + said);
    }

    static Failure repositoryNotFound(RepoRef repo, boolean hasToken) {
        return new Failure(
                Kind.NOT_FOUND,
                repo.fullName() + " was not found, or it is private. Check the address"
                        + (hasToken
                                ? ", and that the token has access to this repository."
                                : ", or use a token that can see it."));
    }

    static Failure outdated(Answer answer, RepoRef repo) {
        return new Failure(
                Kind.OUTDATED,
                repo.host() + " does not serve API version " + GitHubApi.VERSION
                        + ", which this Docket uses. Update Docket" + (answer.status() == 400 ? " or the server" : "")
                        + ". GitHub said: " + message(answer));
    }

    static Failure issuesDisabled(RepoRef repo) {
        return new Failure(
                Kind.ISSUES_DISABLED,
                "Issues are turned off in " + repo.fullName()
                        + ". Turn them on in its settings or, if it is a fork, connect the original.");
    }

    static String archived(RepoRef repo) {
        return repo.fullName()
                + " is archived, so it takes no pull requests or comments. Unarchive it on GitHub to change that.";
    }

    private static boolean isLimit(Answer answer, String message) {
        return message.contains("rate limit")
                || !answer.header("Retry-After").isEmpty()
                || answer.header("X-RateLimit-Remaining").equals("0");
    }

    private static Failure rateLimit(Answer answer, boolean hasToken, Instant now) {
        Duration wait = answer.retryAfter(now);
        String reset = answer.header("X-RateLimit-Reset");
        if (wait.isZero()) {
            boolean usedUp = answer.header("X-RateLimit-Remaining").equals("0") && reset.matches("\\d{1,11}");
            wait = usedUp ? Duration.between(now, Instant.ofEpochSecond(Long.parseLong(reset))) : Duration.ofMinutes(1);
        }
        String time = DateTimeFormatter.ofPattern("HH:mm", Locale.ROOT)
                .withZone(ZoneId.systemDefault())
                .format(now.plus(wait));
        return new Failure(
                Kind.RATE_LIMIT,
                "GitHub's rate limit is used up. It resets at " + time + ", in "
                        + Math.max(1, Math.ceilDiv(wait.toSeconds(), 60)) + " min. "
                        + (hasToken ? "Try again then." : "A token raises the limit."),
                wait);
    }

    /** The top message and the details, whose entries may have only a field and a code. */
    static String message(Answer answer) {
        JsonNode json = Json.parseOrMissing(answer.body());
        Stream<String> details = Json.items(json.path("errors")).stream()
                .map(error -> error.isTextual()
                        ? error.asText()
                        : error.hasNonNull("message")
                                ? Json.text(error, "message")
                                : Json.text(error, "field") + " " + Json.text(error, "code"));
        String text = Stream.concat(Stream.of(Json.text(json, "message")), details)
                .filter(part -> !part.isBlank())
                .collect(joining(": "));
        return text.isEmpty()
                ? "no reason was given."
                : Texts.shorten(Texts.oneLine(text), 400).replaceFirst("\\.?$", ".");
    }
}
