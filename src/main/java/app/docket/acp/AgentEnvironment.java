package app.docket.acp;

import static java.util.stream.Collectors.joining;

import app.docket.model.Secret;
import app.docket.system.Programs;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The environment that agents start in: the login shell's PATH, and none of Docket's secrets. */
final class AgentEnvironment {
    private static final Pattern SECRET_NAME = Pattern.compile(
            "(?i)DEVIN_(?:API_KEY|ORG_ID|API_URL)|(?:.*_)?(?:GH|GITHUB)_(?:.*_)?(?:TOKEN|PAT|KEY)|GITHUB_APP_.*");
    private static final Pattern MARKED_PATH = Pattern.compile("<docket-path>(.*)</docket-path>");

    private AgentEnvironment() {}

    static Map<String, String> of(Map<String, String> own) {
        Map<String, String> clean = withoutSecrets(own);
        String shell = own.getOrDefault("SHELL", "");
        if (!Programs.WINDOWS && !shell.isBlank()) {
            // Many people set PATH for interactive shells only, but such a shell would take over a terminal that Docket
            // runs in.
            List<String> command = List.of(
                    shell,
                    own.containsKey("TERM") ? "-lc" : "-ilc",
                    "printf '<docket-path>%s</docket-path>' \"$PATH\"");
            Matcher path = MARKED_PATH.matcher(
                    Programs.output(command, clean, Duration.ofSeconds(5)).orElse(""));
            if (path.find()) {
                clean.put(
                        "PATH",
                        Pattern.compile(":")
                                .splitAsStream(own.getOrDefault("PATH", "") + ":" + path.group(1))
                                .filter(folder -> !folder.isEmpty())
                                .distinct()
                                .collect(joining(":")));
            }
        }
        return clean;
    }

    /** Hides the agent's own keys, which may have any shape, and whatever else looks like a secret. */
    static String hideKeys(Map<String, String> environment, String text) {
        String hidden = text;
        for (Map.Entry<String, String> variable : environment.entrySet()) {
            if (variable.getKey().matches("(?i).*(?:KEY|TOKEN|SECRET|PASSWORD)")
                    && variable.getValue().length() >= 8) {
                hidden = hidden.replace(variable.getValue(), "[hidden]");
            }
        }
        return Secret.redactAll(hidden);
    }

    /** Goes by name and by value, since a token may be copied into a variable of any name. */
    static Map<String, String> withoutSecrets(Map<String, String> environment) {
        List<String> secrets = environment.entrySet().stream()
                .filter(entry -> SECRET_NAME.matcher(entry.getKey()).matches()
                        && !entry.getKey().matches("DEVIN_(?:ORG_ID|API_URL)|GITHUB_APP_(?!.*(?:KEY|SECRET|TOKEN)).*"))
                .map(entry -> entry.getValue().strip())
                .filter(value -> value.length() >= 8)
                .toList();
        Map<String, String> clean = new HashMap<>(environment);
        clean.entrySet()
                .removeIf(entry -> SECRET_NAME.matcher(entry.getKey()).matches()
                        || secrets.stream().anyMatch(entry.getValue()::contains)
                        || Secret.looksLikeToken(entry.getValue()));
        return clean;
    }
}
