package app.docket.findings;

import app.docket.findings.Part.Kind;
import java.util.List;
import java.util.regex.Pattern;

/** Tells a review from the other things that bots post. */
final class WholePost {
    private static final Pattern LIMIT =
            Pattern.compile("\\b(?:quota|limit(?:s|ed)?|credits|trial|seats?|subscription)\\b");
    private static final Pattern RUN_OUT = Pattern.compile(
            "\\b(?:reached|exceeded|spent|exhausted|used (?:up|all)|out of|expired|ended|hit|rate limited|upgrade|not enough)\\b");
    private static final Pattern NOT_DONE = Pattern.compile(
            "\\breviews? (?:was |is |are |has been )?(?:skipped|paused|failed|in progress|disabled)"
                    + "|\\b(?:unable|wasn't able|failed) to (?:review|generate)|^\\w+ encountered an error|\\bis working$");
    private static final Pattern TO_THE_USER =
            Pattern.compile("\\b(?:you have|you've|reviews?|upgrade|try again|daily|monthly)\\b");
    private static final Pattern OF_REVIEWING = Pattern.compile(
            "\\b(?:(?<!dependency |please )review(?:s|er|ed)?(?! apps?\\b)|suggestions|findings|feedback|bugs?|the diff)\\b");

    private WholePost() {}

    /** It opens by saying that the bot's own limit has run out. Outside an alert, a text with claims is never one. */
    static boolean isNotice(List<Part> outline, boolean hasClaims) {
        List<Line> opening = outline.stream()
                .flatMap(Part::all)
                .takeWhile(part -> !part.is(Kind.ITEM) && !part.is(Kind.FOLD) && !part.is(Kind.CODE))
                .map(Part::line)
                .filter(line -> !line.isEmpty())
                .limit(2)
                .toList();
        boolean isAlert = !opening.isEmpty() && opening.getFirst().start.startsWith("[!");
        return (isAlert || !hasClaims)
                && opening.stream()
                        .limit(isAlert ? 2 : 1)
                        .anyMatch(line -> line.only(Line.Style.CODE, true).plain.isEmpty()
                                && (has(line, NOT_DONE)
                                        || (has(line, LIMIT)
                                                && has(line, RUN_OUT)
                                                && (isAlert || has(line, TO_THE_USER)))));
    }

    /** By its first line or a title. */
    static boolean speaksOfReviewing(List<Part> outline) {
        List<Part> parts = outline.stream()
                .flatMap(Part::all)
                .filter(part -> !part.line().isEmpty())
                .limit(3)
                .toList();
        return parts.stream()
                .filter(part -> part.equals(parts.getFirst())
                        || part.is(Kind.SECTION)
                        || part.is(Kind.FOLD)
                        || part.is(Kind.LIST))
                .anyMatch(part -> has(part.line(), OF_REVIEWING));
    }

    private static boolean has(Line line, Pattern pattern) {
        return pattern.matcher(line.words).find();
    }
}
