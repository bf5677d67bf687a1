package app.docket.acp;

import app.docket.model.Failure;
import app.docket.model.Failure.Kind;
import app.docket.model.Secret;
import app.docket.model.Texts;
import app.docket.triage.AgentLauncher;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells a missing login from an agent's other errors, and says how to log in. */
record Login(AgentLauncher.Spec spec, JsonNode greeting) {
    static final int REQUIRED = -32000;
    static final String API_KEY = "api-key";

    private static final Pattern WORDS = Pattern.compile(
            "(?i)unauthori[sz]ed|authenticat|api.key|not (?:logged|signed) in|(?:invalid|bad) credentials|/login\\b"
                    + "|(?:HTTP|status|code|error)\\W{1,3}401\\b");

    static boolean isNamedIn(String error) {
        return WORDS.matcher(error).find();
    }

    Optional<KnownAgent> agent() {
        return KnownAgent.callingItself(Json.text(greeting.path("agentInfo"), "name"));
    }

    /** Codex uses the key in its environment only when it is told to. */
    boolean takesKeyFromEnvironment() {
        return Json.items(greeting.path("authMethods")).stream()
                .anyMatch(method -> Json.text(method, "id").equals(API_KEY));
    }

    Failure explain(int code, String error) {
        String said = Texts.shorten(Texts.oneLine(Secret.redact(error)), 400);
        return code == REQUIRED || code == 401 || isNamedIn(said)
                ? new Failure(Kind.SESSION_ENDED, spec.name() + " is not logged in (" + said + "). " + advice())
                : new Failure(Kind.REFUSED, spec.name() + " reported an error: " + said);
    }

    String advice() {
        String command = spec.loginCommand().isEmpty()
                ? agent().map(known -> known.login(known.program())).orElse("")
                : spec.loginCommand();
        return command.isEmpty()
                ? ("Log in with the agent's own command, then try again. "
                                + Json.text(greeting.path("authMethods").path(0), "description"))
                        .strip()
                : "Run this in a terminal, then try again: " + command;
    }
}
