package app.docket.model;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One message in an agent session. */
public record ChatMessage(boolean fromAgent, String text) {
    private static final Pattern TURN_LINE = Pattern.compile("(?m)^Turn: (\\d{1,6})\\s*\\z");

    /** A question mark that ends a sentence, which the one in a link does not. */
    private static final Pattern QUESTION = Pattern.compile("[?？](?=[\\s*_)\"']|\\z)");

    private static final Pattern ONLY_A_PROMISE = Pattern.compile(
            "(?is)\\W*(?:(?:ok(?:ay)?|sure|got it|understood|thanks)\\W*)*(?:(?:on it|will do|working on|looking|let me|I(?:'ll| will|'m| am))\\b.{0,160})?");

    boolean asks() {
        return QUESTION.matcher(text).find();
    }

    /** Such as "On it". */
    boolean onlyAcknowledges() {
        return text.length() < 300 && ONLY_A_PROMISE.matcher(text).matches();
    }

    /** Whether a person typed it on the agent's own site. */
    boolean isFromTheSite() {
        return !fromAgent && turn() == 0;
    }

    /** The number on the last line of one of Docket's messages, else 0. */
    public int turn() {
        Matcher line = TURN_LINE.matcher(text);
        return !fromAgent && line.find() ? Integer.parseInt(line.group(1)) : 0;
    }
}
