package app.docket.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Small text operations shared by every layer. */
public final class Texts {
    private static final String INVISIBLE = "\u00a0\u200b\u200e\u200f\u202a\u202c\u2060\ufeff";
    private static final String OPENING = "\"'`<“‘";
    private static final String CLOSING = "\"'`>”’";

    private static final Pattern UNPRINTABLE =
            Pattern.compile("\\e\\[[0-?]{0,40}[ -/]{0,4}[@-~]|[\\p{Cc}&&[^\\n\\t]]|[\\u202a-\\u202e\\u2066-\\u2069]");

    private Texts() {}

    /** Drops the spaces, invisible marks and quotes that a paste brings along. */
    public static String unwrap(String pasted) {
        String text = trim(pasted);
        int quote = text.length() < 2 ? -1 : OPENING.indexOf(text.charAt(0));
        return quote >= 0 && text.charAt(text.length() - 1) == CLOSING.charAt(quote)
                ? trim(text.substring(1, text.length() - 1))
                : text;
    }

    private static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isSpace(text.charAt(start))) {
            start++;
        }
        while (end > start && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isSpace(char c) {
        return Character.isWhitespace(c) || INVISIBLE.indexOf(c) >= 0;
    }

    public static String oneLine(String text) {
        return text.strip().replaceAll("\\s+", " ");
    }

    /** At most {@code limit} characters, ending in an ellipsis when cut. */
    public static String shorten(String text, int limit) {
        return text.length() <= limit
                ? text
                : text.substring(0, boundary(text, limit - 1)).stripTrailing() + "…";
    }

    /** At most {@code limit} characters, with a note where the middle was. */
    public static String trimMiddle(String text, int limit) {
        if (text.length() <= limit) {
            return text;
        }
        int keep = Math.max(0, limit - 60);
        int head = boundary(text, keep * 2 / 3);
        int tail = boundary(text, text.length() - keep / 3);
        return text.substring(0, head) + "\n[... " + (tail - head) + " characters trimmed from the middle ...]\n"
                + text.substring(tail);
    }

    /** Pieces of at most {@code limit} characters, cut after a line or a word where there is one. */
    public static List<String> chunks(String text, int limit) {
        List<String> chunks = new ArrayList<>();
        for (int from = 0; from < text.length(); ) {
            int to = boundary(text, Math.min(text.length(), from + limit));
            String piece = text.substring(from, to);
            int cut = piece.lastIndexOf('\n') > 0 ? piece.lastIndexOf('\n') : piece.lastIndexOf(' ');
            chunks.add(to < text.length() && cut > 0 ? piece.substring(0, cut + 1) : piece);
            from += chunks.getLast().length();
        }
        return chunks;
    }

    /** The index, or the one before it when it would split a surrogate pair. */
    public static int boundary(String text, int index) {
        return index > 0 && index < text.length() && Character.isLowSurrogate(text.charAt(index)) ? index - 1 : index;
    }

    /** Without escape sequences, control codes and direction overrides, which could repaint a terminal or disguise a line. */
    public static String printable(String text) {
        return UNPRINTABLE.matcher(text).replaceAll("");
    }

    /** For what the user is asked to approve: the same characters spelled out, so that nothing in it is hidden. */
    public static String visible(String text) {
        return UNPRINTABLE
                .matcher(text.replace("\r\n", "\n"))
                .replaceAll(hidden -> Matcher.quoteReplacement(
                        String.format("<U+%04X>", (int) hidden.group().charAt(0))
                                + hidden.group().substring(1)));
    }

    /** Puts an invisible joiner after each {@code @}, in any spelling, so that GitHub notifies nobody. */
    public static String withoutMentions(String text) {
        return text.replaceAll("(?i)@|&#0*64;|&#x0*40;|&commat;", "@\u2060");
    }

    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** A number with at most two decimals and no trailing zeros. */
    public static String number(double value) {
        return java.math.BigDecimal.valueOf(Math.round(value * 100), 2)
                .stripTrailingZeros()
                .toPlainString();
    }

    public static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }
}
