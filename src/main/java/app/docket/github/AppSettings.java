package app.docket.github;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import app.docket.model.Failure;
import app.docket.model.Secret;
import app.docket.model.Texts;
import app.docket.system.Folders;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.util.Map;

/** The GitHub App that the environment names. Its key is read at the moment of use. */
final class AppSettings {
    static final String ID = "GITHUB_APP_ID";
    static final String KEY_PATH = "GITHUB_APP_PRIVATE_KEY_PATH";
    static final String KEY = "GITHUB_APP_PRIVATE_KEY";
    /** Shorter than any key, so a value that passes for a path may be shown. */
    private static final int LONGEST_PATH = 400;

    private final Map<String, String> environment;

    AppSettings(Map<String, String> environment) {
        this.environment = environment;
    }

    private String value(String name) {
        return Texts.unwrap(environment.getOrDefault(name, ""));
    }

    private String keyVariable() {
        return value(KEY_PATH).isEmpty() ? KEY : KEY_PATH;
    }

    boolean isMentioned() {
        return !value(ID).isEmpty() || !value(keyVariable()).isEmpty();
    }

    boolean isComplete() {
        return !value(ID).isEmpty() && !value(keyVariable()).isEmpty();
    }

    /** The App's id or its client id: GitHub takes either. */
    String id() {
        String id = value(ID);
        if (id.isEmpty()) {
            throw wrong(keyVariable() + " is set, but " + ID + " is empty. Set it to the App's id or client id.");
        } else if (!id.matches("\\d{1,18}|Iv[\\w.]{8,30}")) {
            throw wrong(
                    ID + " is neither the App's id (a number) nor its client id (Iv…). Both are on its settings page.");
        }
        return id;
    }

    /** Either variable may hold the key or its path, since their names are easily mixed up. */
    AppKey key() {
        String variable = keyVariable();
        String value = value(variable);
        if (value.isEmpty()) {
            throw wrong(ID + " is set, but " + KEY_PATH + " and " + KEY + " are empty. Set one of them.");
        }
        boolean isPath = value.length() <= LONGEST_PATH
                && !value.contains("-----")
                && (variable.equals(KEY_PATH) || value.matches("[~/.].*|.*\\.(?:pem|key)"));
        return isPath ? AppKey.parse(read(variable, value), "The file in " + variable) : AppKey.parse(value, variable);
    }

    private String read(String variable, String typed) {
        try (InputStream in = Files.newInputStream(Folders.expand(typed, environment))) {
            // A key is ASCII, so dropping the rest undoes a byte order mark and UTF-16.
            byte[] bytes = in.readNBytes(AppKey.MAX_LENGTH + 1);
            String text = new String(bytes, ISO_8859_1);
            return bytes.length > AppKey.MAX_LENGTH ? text : text.replaceAll("[^\\x01-\\x7f]", "");
        } catch (IOException | InvalidPathException unreadable) {
            String named = typed.matches("[\\w+/=]{40,}") ? "a file" : Secret.redact(Texts.oneLine(typed)) + ", a file";
            throw wrong(variable + " names " + named + " that is missing or cannot be read. Check the path.");
        }
    }

    private static Failure wrong(String message) {
        return new Failure(Failure.Kind.BAD_TOKEN, message);
    }
}
