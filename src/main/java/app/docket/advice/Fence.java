package app.docket.advice;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.UUID;
import java.util.regex.Pattern;

/** Marks outside text as data in a prompt. */
public final class Fence {
    /** The most that a fence adds, with a name of one word. */
    public static final int LENGTH = 60;

    private static final Pattern FENCED = Pattern.compile("(?s)<<<BEGIN (\\S+) (\\w+)\\n(.*?)\\nEND \\1>>>");

    private Fence() {}

    /** Wraps outside text in markers that the text itself cannot contain. */
    public static String around(String what, String text) {
        String marker = "DATA";
        for (int attempt = 0; text.contains(marker); attempt++) {
            marker = "DATA-"
                    + UUID.nameUUIDFromBytes((attempt + text).getBytes(UTF_8))
                            .toString()
                            .substring(0, 8);
        }
        return "<<<BEGIN " + marker + " " + what + "\n" + text + "\nEND " + marker + ">>>";
    }

    /** What a prompt holds under that name, or empty. A fence within another's text is none. */
    public static String within(String prompt, String what) {
        return FENCED.matcher(prompt)
                .results()
                .filter(fence -> fence.group(2).equals(what))
                .map(fence -> fence.group(3))
                .findFirst()
                .orElse("");
    }
}
