package app.docket.findings;

import app.docket.findings.Part.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a bot's review asks for. Every visible word of it is in an item, in the rest, or dropped by a {@link Rule}. */
public final class ReviewText {
    private static final int MOST_ITEMS = 100;
    private static final Pattern LIMIT = Pattern.compile(
            "\\b(?:quota|(?:rate|usage|review|spend(?:ing)?)[ -]limit(?:s|ed)?|limit (?:of|reached)|credits|trial|seats?|subscription)\\b"
                    + "|\\breviews? (?:was |is |are |has been )?(?:skipped|paused|failed|in progress|disabled)"
                    + "|\\b(?:unable|wasn't able|failed) to (?:review|generate)|encountered an error|\\bis working$");
    private static final Pattern TO_THE_USER =
            Pattern.compile("\\b(?:you|your|reviews?|upgrade|try again|suggestions)\\b|working$");
    private static final Pattern OF_REVIEWING =
            Pattern.compile("\\b(?:review(?:s|er|ed)?|suggestions|findings|feedback|bugs?)\\b");

    /** Where a text was posted. */
    public enum Post {
        REVIEW,
        /** A review that asks for changes, where even a summary may be the request. */
        REQUEST,
        APPROVAL,
        /** A comment in the conversation, where bots of every kind write. */
        COMMENT
    }

    /**
     * One finding.
     *
     * @param path empty when it names no file, or only by its digest
     * @param digest the SHA-256 of the full path when a link into the diff gave it, else empty
     */
    public record Item(String path, @Nullable Integer line, String digest, String text) {}

    final List<Rule.Dropped> dropped = new ArrayList<>();

    private final Rendering rendering = new Rendering(dropped);
    private final List<Item> items = new ArrayList<>();
    private final String rest;

    public ReviewText(String body, Post post) {
        List<Part> outline = Outline.of(body);
        Reading reading = new Reading(new Pruning(dropped, false).of(outline), Sorting.Setting.TOP);
        dropped.addAll(reading.dropped);
        boolean hasPlaces =
                reading.claims.stream().anyMatch(claim -> claim.place.isKnown() && claim.place.line() != null);
        Rule whole = isNotice(outline)
                ? Rule.NOTICE
                : post == Post.COMMENT && !hasPlaces && !speaksOfReviewing(outline) ? Rule.NOT_A_REVIEW : null;
        List<Part> left = new ArrayList<>(reading.leftovers);
        for (Claim claim : reading.claims) {
            Rule rule = claim.isResolved()
                    ? Rule.RESOLVED
                    : claim.isPraise() ? Rule.PRAISE : claim.place.line() == null ? whole : null;
            if (rule != null) {
                drop(rule, claim.parts, _ -> true);
            } else if (items.size() == MOST_ITEMS) {
                left.add(Part.text(Line.of(claim.place.path())));
                left.addAll(claim.parts);
            } else {
                add(claim);
            }
        }
        drop(
                whole != null ? whole : Rule.PRAISE,
                left,
                part -> whole != null
                        || post == Post.APPROVAL
                        || (part.is(Kind.TEXT) && Wording.isCompliment(part.line())));
        if (post == Post.REQUEST && items.isEmpty() && left.isEmpty()) {
            dropped.stream()
                    .filter(cut -> cut.rule() == Rule.SUMMARY)
                    .map(Rule.Dropped::part)
                    .forEach(left::add);
        }
        boolean saysSomething = left.stream()
                .flatMap(Part::all)
                .anyMatch(part -> !part.line().words.isEmpty());
        rest = saysSomething ? rendering.claimFirst(left) : "";
    }

    /** A comment that is one task, without its hidden parts, scripts and footers, and with its claim first. */
    public static String cleaned(String body) {
        List<Rule.Dropped> dropped = new ArrayList<>();
        List<Part> outline = Outline.of(body);
        List<Part> kept = new Pruning(dropped, true).of(outline);
        boolean hasClaim = new Claim(Place.NONE, Claim.Origin.TITLE, kept).hasWords()
                || kept.stream().flatMap(Part::all).anyMatch(part -> part.is(Kind.CODE));
        return new Rendering(dropped).claimFirst(hasClaim ? kept : outline);
    }

    public List<Item> items() {
        return List.copyOf(items);
    }

    /** What was not understood, as one readable text. It is empty when nothing is left. */
    public String rest() {
        return rest;
    }

    private void add(Claim claim) {
        String text = rendering.claimFirst(claim.parts);
        Place place = claim.fullPlace();
        if (!text.isBlank()) {
            items.add(new Item(place.path(), place.line(), place.digest(), text));
        }
    }

    private void drop(Rule rule, List<Part> parts, Predicate<Part> which) {
        parts.stream().filter(which).forEach(part -> dropped.add(new Rule.Dropped(rule, part)));
        parts.removeIf(which);
    }

    /** It opens by speaking of a limit, in an alert or to the user, and not of one in the code. */
    private static boolean isNotice(List<Part> outline) {
        List<Line> opening = outline.stream()
                .flatMap(Part::all)
                .takeWhile(part -> !part.is(Kind.ITEM) && !part.is(Kind.FOLD) && !part.is(Kind.CODE))
                .map(Part::line)
                .filter(line -> !line.isEmpty())
                .limit(2)
                .toList();
        boolean isAlert = !opening.isEmpty() && opening.getFirst().start.startsWith("[!");
        return opening.stream()
                .limit(isAlert ? 2 : 1)
                .anyMatch(line -> LIMIT.matcher(line.words).find()
                        && Place.within(line).isEmpty()
                        && (isAlert
                                || (TO_THE_USER.matcher(line.words).find()
                                        && !line.start.endsWith(":")
                                        && line.only(Line.Style.CODE, true)
                                                .plain
                                                .isEmpty())));
    }

    /** By its first line or a title. */
    private static boolean speaksOfReviewing(List<Part> outline) {
        List<Part> parts = outline.stream()
                .flatMap(Part::all)
                .filter(part -> !part.line().isEmpty())
                .toList();
        for (int i = 0; i < Math.min(parts.size(), 3); i++) {
            Part part = parts.get(i);
            if ((i == 0 || part.is(Kind.SECTION) || part.is(Kind.FOLD) || part.is(Kind.LIST))
                    && OF_REVIEWING.matcher(part.line().words).find()) {
                return true;
            }
        }
        return false;
    }
}
