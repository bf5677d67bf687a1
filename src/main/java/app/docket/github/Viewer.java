package app.docket.github;

import app.docket.http.Answer;
import app.docket.model.Failure;
import app.docket.triage.Checkouts;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;

/** Whom a token speaks for. The login is empty when GitHub will not say. */
record Viewer(String login, long id, String name) {
    private static final String BOT = "[bot]";
    private static final Viewer UNKNOWN = new Viewer("", 0, "");

    /** An app's token has no user, but GraphQL names its bot. */
    static Viewer of(GitHubApi api) {
        if (!api.hasToken) {
            return UNKNOWN;
        }
        Answer answer = api.send("GET", api.repo.apiUrl() + "/user", null);
        if (!api.isDenied(answer)) {
            JsonNode user = api.checked(answer).json();
            return new Viewer(Json.text(user, "login"), user.path("id").asLong(), Json.text(user, "name"));
        }
        try {
            JsonNode bot =
                    api.graph("{ viewer { login databaseId } }", Json.object()).path("viewer");
            return new Viewer(Json.text(bot, "login"), bot.path("databaseId").asLong(), "");
        } catch (Failure failure) {
            // Taking a limit or an outage for "will not say" would make the bot's own comments look like somebody
            // else's.
            if (failure.isPassing()) {
                throw failure;
            }
            return UNKNOWN;
        }
    }

    private boolean isKnown() {
        return !login.isEmpty();
    }

    /** GraphQL may leave out the suffix that REST gives a bot. */
    boolean is(JsonNode user) {
        String other = Json.text(user, "login");
        return isKnown()
                && (other.equalsIgnoreCase(login)
                        || (other.equalsIgnoreCase(login + BOT)
                                && user.path("id").asLong() == id));
    }

    boolean isOtherThan(JsonNode user) {
        return isKnown() && !is(user);
    }

    Checkouts.Author asAuthor(String host) {
        return isKnown()
                ? new Checkouts.Author(
                        name.isBlank() ? login : name,
                        id + "+" + login + "@users.noreply." + host.replaceFirst(":\\d+$", ""))
                : new Checkouts.Author("Docket", "docket@noreply.invalid");
    }
}
