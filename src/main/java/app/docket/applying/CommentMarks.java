package app.docket.applying;

import app.docket.model.Write;

/** The hidden line by which Docket knows its comments. It goes last, since bots read commands at a comment's start. */
public final class CommentMarks {
    private CommentMarks() {}

    /** Version 1.0 put the marker first. */
    public static boolean has(String body, String marker) {
        return body.startsWith(marker) || body.stripTrailing().endsWith(marker);
    }

    static String marker(Write write) {
        return "<!-- docket:" + (write.kind() == Write.Kind.PLAN_COMMENT ? "plan" : write.id()) + " -->";
    }

    static String body(Write write) {
        return write.value().strip() + "\n\n" + marker(write);
    }

    static boolean says(String body, Write write) {
        return plain(body, write).equals(plain(write.value(), write));
    }

    private static String plain(String text, Write write) {
        return text.replace(marker(write), "").replace("\r\n", "\n").strip();
    }
}
