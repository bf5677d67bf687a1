package app.docket.system;

import app.docket.model.Failure;
import app.docket.model.Preferences;
import app.docket.model.RunOrder;
import app.docket.model.Texts;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads each preference on its own. A look that cannot be read gets its default. The agent and the spend cap do not,
 * since the default could send an issue to another company, or spend more than the user allowed. A sandbox setting that
 * cannot be read counts as on.
 */
final class PreferenceReader {
    static final int VERSION = 1;
    static final int MAX_BYTES = 64 << 10;

    private static final int LOWEST_CAP = 1;
    private static final List<String> NAMES =
            List.of("version", "theme", "text_size", "agent", "agent_command", "spend_cap", "sandbox");
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .build();

    private final Map<String, String> values = new HashMap<>();
    private final Set<String> unreadable = new HashSet<>();
    private final Set<String> unknown = new TreeSet<>();
    private final List<String> faults = new ArrayList<>();
    private final Preferences preferences;
    /** Whether a setting that was not found is really absent. */
    private boolean sawAll;

    /** Whether an unknown object or list could hold settings. */
    private boolean nested;

    PreferenceReader(byte[] bytes) {
        scan(bytes);
        if (!values.getOrDefault("version", "1").matches("1(?:\\.0+)?")) {
            faults.add("Its version is not " + VERSION + ", so a newer Docket may have written it.");
            sawAll = false;
        }
        Preferences defaults = Preferences.DEFAULTS;
        Optional<Optional<Integer>> cap = read("spend_cap", text -> Optional.ofNullable(RunOrder.parseCap(text)));
        preferences = new Preferences(
                read("theme", PreferenceReader::theme).orElse(defaults.theme()),
                read("text_size", PreferenceReader::textSize).orElse(defaults.textSize()),
                knowsAgent() ? values.getOrDefault("agent", defaults.agent()) : "",
                read("agent_command", text -> text).orElse(""),
                (knowsSpendCap() ? cap.orElse(Optional.ofNullable(defaults.spendCap())) : Optional.of(LOWEST_CAP))
                        .orElse(null),
                read("sandbox", PreferenceReader::isOn).orElseGet(() -> !knowsSandbox()));
    }

    Preferences preferences() {
        return preferences;
    }

    boolean knowsSpendCap() {
        return knows("spend_cap", "(?i).*(?:spend|cap|acu|limit|budget).*");
    }

    private boolean knowsSandbox() {
        return knows("sandbox", "(?i).*(?:sand|bwrap|bubble).*");
    }

    private boolean knowsAgent() {
        return knows("agent", "(?i).*agent.*");
    }

    /** A setting that is absent may be hiding in the damage, or behind a name that is not quite right. */
    private boolean knows(String name, String related) {
        return !unreadable.contains(name)
                && (values.containsKey(name)
                        || (sawAll
                                && !nested
                                && unknown.stream().noneMatch(other -> other.matches(related) || isSlip(other, name))));
    }

    private static boolean isSlip(String typed, String name) {
        String word = plain(typed);
        return Math.abs(word.length() - plain(name).length()) <= 2
                && plain(name)
                                .chars()
                                .filter(letter -> word.indexOf(letter) < 0)
                                .count()
                        <= 1;
    }

    /** Empty when all is well. */
    String problem(Path file) {
        String ignored = unknown.isEmpty()
                ? ""
                : " It has settings that Docket does not know and ignores: " + String.join(", ", unknown) + ".";
        if (faults.isEmpty() && ignored.isEmpty()) {
            return "";
        }
        return ("Docket cannot use all of " + file + ". " + String.join(" ", faults)).strip()
                + ignored
                + (knowsAgent() ? "" : " No agent is chosen.")
                + (knowsSpendCap() ? "" : " The spend cap is not known.")
                + (knowsSandbox() ? "" : " Local agents run only in the sandbox.")
                + " Correct the file, or save the settings to start a new one.";
    }

    /** Jackson's streaming parser detects the encoding, and keeps its object mapper off the start-up path. */
    private void scan(byte[] bytes) {
        if (bytes.length > MAX_BYTES) {
            faults.add("It is larger than 64 KB.");
            return;
        }
        try (JsonParser parser = JSON.createParser(bytes)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                faults.add("It is empty, unreadable or not a JSON object.");
                return;
            }
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                take(parser.currentName(), parser);
            }
            sawAll = parser.nextToken() == null;
            if (!sawAll) {
                faults.add("There is more text after the closing brace.");
            }
        } catch (JsonProcessingException e) {
            String line = e.getLocation() == null
                    ? ""
                    : " near line " + e.getLocation().getLineNr();
            faults.add(
                    String.valueOf(e.getOriginalMessage()).contains("UTF-8")
                            ? "A character" + line + " is not UTF-8. Save the file as UTF-8."
                            : "It is not valid JSON" + line + ".");
        } catch (IOException e) {
            faults.add("It is not UTF-8 or UTF-16 text.");
        }
    }

    private void take(String typed, JsonParser parser) throws IOException {
        JsonToken token = parser.nextToken();
        String text = token == JsonToken.VALUE_NULL ? "" : parser.getText().strip();
        parser.skipChildren();
        String name = NAMES.stream()
                .filter(known -> plain(known).equals(plain(typed)))
                .findFirst()
                .orElse(null);
        if (name == null) {
            unknown.add(typed);
            nested |= token.isStructStart();
        } else if (token.isStructStart()) {
            refuse(name, "\"" + name + "\" takes a single value.");
        } else if (name.equals("spend_cap") && token == JsonToken.VALUE_STRING && text.isEmpty()) {
            refuse(name, "\"spend_cap\" is empty. Give a number, or null for no cap.");
        } else if (!values.computeIfAbsent(name, _ -> text).equals(text)) {
            refuse(name, "\"" + name + "\" is there twice, with different values.");
        }
    }

    private static String plain(String name) {
        return Texts.lower(name).replaceAll("[\\s_-]", "");
    }

    private void refuse(String name, String why) {
        unreadable.add(name);
        faults.add(why);
    }

    private <T> Optional<T> read(String name, Function<String, T> parse) {
        try {
            return Optional.ofNullable(values.get(name))
                    .filter(_ -> !unreadable.contains(name))
                    .map(parse);
        } catch (Failure wrong) {
            refuse(name, "\"" + name + "\" is wrong. " + wrong.getMessage());
            return Optional.empty();
        }
    }

    private static Preferences.ThemeChoice theme(String name) {
        return Arrays.stream(Preferences.ThemeChoice.values())
                .filter(choice -> choice.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> Failure.badInput("It must be system, light or dark."));
    }

    private static boolean isOn(String text) {
        if (!text.matches("(?i)true|yes|on|1|false|no|off|0")) {
            throw Failure.badInput("It must be true or false.");
        }
        return text.matches("(?i)true|yes|on|1");
    }

    private static int textSize(String text) {
        Matcher number = Pattern.compile("(\\d{2,3})(?:\\.0+)? ?%?").matcher(text);
        int size = number.matches() ? Integer.parseInt(number.group(1)) : 0;
        if (size < Preferences.MIN_TEXT_SIZE || size > Preferences.MAX_TEXT_SIZE) {
            throw Failure.badInput(
                    "It must be from " + Preferences.MIN_TEXT_SIZE + " to " + Preferences.MAX_TEXT_SIZE + ".");
        }
        return size;
    }
}
