package app.docket.deciding;

import app.docket.model.Issue;
import app.docket.model.Texts;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A comment with a playbook's placeholders. */
record CommentTemplate(String text) {
    private static final String NAMES = "author|number|duplicate_of|questions|reply";
    private static final Pattern PLACEHOLDER = Pattern.compile("(?i)(#?)\\{(" + NAMES + ")}");

    boolean uses(String name) {
        return Texts.lower(text).contains("{" + name + "}");
    }

    /** The original is spelled like {@code #12}. When it is empty its placeholder stays. */
    String fill(Issue issue, String original, String questions, String reply) {
        String whole = uses("reply") || reply.isBlank() ? text : text.stripTrailing() + "\n\n{reply}";
        return PLACEHOLDER
                .matcher(whole)
                .replaceAll(match -> Matcher.quoteReplacement(value(match, issue, original, questions, reply)))
                .strip();
    }

    private static String value(MatchResult match, Issue issue, String original, String questions, String reply) {
        String hash = match.group(1);
        return switch (Texts.lower(match.group(2))) {
            case "author" -> hash + issue.author();
            case "number" -> hash + issue.number();
            case "duplicate_of" -> original.isEmpty() ? match.group() : original;
            case "questions" -> hash + literal(questions);
            default -> hash + literal(reply.strip());
        };
    }

    /** A draft is filled again after the room has edited it, and outside text must not become a placeholder then. */
    private static String literal(String outside) {
        return outside.replaceAll("(?i)\\{(?=(?:" + NAMES + ")})", "{\u2060");
    }
}
