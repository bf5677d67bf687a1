package app.docket.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import app.docket.model.Secret;
import app.docket.model.Texts;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.Console;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Results on stdout and everything else on stderr, in UTF-8, with outside text stripped of control codes. */
final class Terminal {
    private static final Pattern RAW_IN_JSON = Pattern.compile("[\\x7f-\\x9f\\u202a-\\u202e\\u2066-\\u2069]");

    final PrintWriter out = new PrintWriter(new OutputStreamWriter(System.out, UTF_8), true);
    final PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true);

    private final @Nullable Console console = console();
    private final int width;
    private int liveLines;

    Terminal(Map<String, String> environment) {
        String columns = environment.getOrDefault("COLUMNS", "");
        width = columns.matches("\\d{2,3}") ? Integer.parseInt(columns) : 80;
    }

    private static @Nullable Console console() {
        return Optional.ofNullable(System.console()).filter(Console::isTerminal).orElse(null);
    }

    boolean canAsk() {
        return console != null;
    }

    /** Only Linux can tell whether stderr was redirected on its own. */
    boolean canRedraw() {
        try {
            Path stderr = Path.of("/proc/self/fd/2");
            return canAsk()
                    && !"dumb".equals(System.getenv("TERM"))
                    && (!Files.exists(stderr)
                            || Files.readSymbolicLink(stderr).toString().matches("/dev/(?:pts|tty).*"));
        } catch (IOException e) {
            return false;
        }
    }

    synchronized void print(String text) {
        clearLive();
        out.println(Texts.printable(text));
    }

    /** For formats that have escaped or removed control codes themselves. */
    synchronized void printAsIs(String text) {
        clearLive();
        out.print(text);
        out.flush();
    }

    void printJson(JsonNode json) {
        printAsIs(jsonText(json) + "\n");
    }

    static String jsonText(JsonNode json) {
        return RAW_IN_JSON
                .matcher(Json.pretty(json))
                .replaceAll(raw -> String.format("\\\\u%04x", (int) raw.group().charAt(0)));
    }

    synchronized void tell(String text) {
        clearLive();
        err.println(Secret.redact(Texts.printable(text)));
    }

    /** Lines that the next call, or any other output, replaces. Wrapping is off, so that each takes one row. */
    synchronized void showLive(List<String> lines) {
        clearLive();
        err.print("\u001b[?7l"
                + lines.stream()
                        .map(line -> Texts.shorten(Texts.oneLine(Texts.printable(line)), width - 1) + "\n")
                        .collect(joining())
                + "\u001b[?7h");
        err.flush();
        liveLines = lines.size();
    }

    private void clearLive() {
        if (liveLines > 0) {
            err.print("\u001b[" + liveLines + "A\r\u001b[J");
            err.flush();
            liveLines = 0;
        }
    }

    /** The answer, and empty when there is nobody to ask. */
    String ask(String question) {
        tell(question);
        return console == null
                ? ""
                : requireNonNullElse(console.readLine("> "), "").strip();
    }

    boolean confirm(String question) {
        return ask(question + " [y/N]").matches("(?i)y|yes");
    }

    @Nullable
    Secret askSecret(String name) {
        char[] typed = console == null ? null : console.readPassword("%s (not shown, not stored): ", name);
        return typed == null || typed.length == 0 ? null : Secret.of(new String(typed));
    }
}
