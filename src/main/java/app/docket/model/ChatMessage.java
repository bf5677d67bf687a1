package app.docket.model;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One message in an agent session. */
public record ChatMessage(boolean fromAgent, String text) {
    private static final Pattern TURN_LINE = Pattern.compile("(?m)^Turn: (\\d{1,6})\\s*\\z");

    /** The number on the last line of one of Docket's messages, else 0. */
    public int turn() {
        Matcher line = TURN_LINE.matcher(text);
        return !fromAgent && line.find() ? Integer.parseInt(line.group(1)) : 0;
    }
}
