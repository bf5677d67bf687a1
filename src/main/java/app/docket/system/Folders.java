package app.docket.system;

import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;

/** Where this operating system keeps an application's files. */
public final class Folders {
    private Folders() {}

    public static Path config(Map<String, String> environment) {
        return find(environment, "XDG_CONFIG_HOME", "APPDATA", "Library/Application Support", ".config");
    }

    /** Unlike the temporary folder, it survives a restart, and with it any work that a killed Docket had not pushed. */
    public static Path cache(Map<String, String> environment) {
        return find(environment, "XDG_CACHE_HOME", "LOCALAPPDATA", "Library/Caches", ".cache");
    }

    /** A path as it is typed where no shell expands it, as in a workflow or an MCP client's settings. */
    public static Path expand(String typed, Map<String, String> environment) {
        return Path.of(typed.replaceFirst(
                "^(?:~|\\$HOME|\\$\\{HOME})(?=[/\\\\]|$)", Matcher.quoteReplacement(home(environment))));
    }

    private static String home(Map<String, String> environment) {
        return environment.getOrDefault("HOME", System.getProperty("user.home", "."));
    }

    private static Path find(
            Map<String, String> environment, String variable, String onWindows, String onMac, String otherwise) {
        String configured =
                environment.getOrDefault(variable, Programs.WINDOWS ? environment.getOrDefault(onWindows, "") : "");
        Path home = Path.of(home(environment));
        boolean mac = System.getProperty("os.name", "").startsWith("Mac");
        return (configured.isBlank() ? home.resolve(mac ? onMac : otherwise) : Path.of(configured)).resolve("docket");
    }
}
