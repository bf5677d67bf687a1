package app.docket.model;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the user asked for when starting a run.
 *
 * @param maxAcu the spend cap for a hosted session, or null for none
 * @param trustsRepository whether a local agent may load the repository's own hooks and MCP servers
 */
public record RunOrder(String context, @Nullable Integer maxAcu, boolean trustsRepository) {
    public static final int MAX_TEXT = 10_000;
    public static final int MAX_ACU = 10_000;

    public RunOrder {
        context = checkLength(context, "The context");
        if (maxAcu != null && (maxAcu < 1 || maxAcu > MAX_ACU)) {
            throw badCap();
        }
    }

    public RunOrder(String context, @Nullable Integer maxAcu) {
        this(context, maxAcu, false);
    }

    RunOrder withCap(@Nullable Integer cap) {
        return new RunOrder(context, cap, trustsRepository);
    }

    /** The user's own words are never trimmed, so too many of them are refused. */
    public static String checkLength(String text, String what) {
        if (text.length() > MAX_TEXT) {
            throw Failure.badInput(String.format(
                    Locale.ROOT,
                    "%s has %,d characters, and the limit is %,d. Shorten it.",
                    what,
                    text.length(),
                    MAX_TEXT));
        }
        return text.strip();
    }

    /** Reads a typed cap such as "5" or "5 ACU". Empty means no cap. */
    public static @Nullable Integer parseCap(String typed) {
        String text = Texts.unwrap(typed);
        if (text.isEmpty()) {
            return null;
        }
        Matcher cap =
                Pattern.compile("(?i)(\\d{1,5})(?:[.,]0{1,2})?\\s*(?:acus?)?").matcher(text);
        int value = cap.matches() ? Integer.parseInt(cap.group(1)) : 0;
        if (value < 1 || value > MAX_ACU) {
            throw badCap();
        }
        return value;
    }

    private static Failure badCap() {
        return Failure.badInput("The spend cap is a whole number of ACUs from 1 to " + MAX_ACU + ".");
    }
}
