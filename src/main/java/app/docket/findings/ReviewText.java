package app.docket.findings;

import app.docket.findings.Part.Kind;
import app.docket.model.Texts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a bot's review asks for. Every visible word of it is in an item, in the rest, or dropped by a {@link Rule}. */
public final class ReviewText {
    private static final int MOST_ITEMS = 100;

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
        Rule whole = WholePost.isNotice(outline, !reading.claims.isEmpty())
                ? Rule.NOTICE
                : post == Post.COMMENT && !hasPlaces && !WholePost.speaksOfReviewing(outline)
                        ? Rule.NOT_A_REVIEW
                        : null;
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
                        || (post == Post.APPROVAL && !Wording.objects(part))
                        || (part.is(Kind.TEXT) && Wording.isCompliment(part.line())));
        if (whole == null && post == Post.REQUEST && items.isEmpty() && left.isEmpty()) {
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

    /** The rules that left something out, in a few words such as "summary, boilerplate". */
    public String reasons() {
        return dropped.stream()
                .map(Rule.Dropped::rule)
                .filter(rule -> rule != Rule.HEADING)
                .distinct()
                .sorted(Comparator.reverseOrder())
                .map(rule -> Texts.lower(rule.name()).replace('_', ' '))
                .collect(Collectors.joining(", "));
    }

    private void add(Claim claim) {
        Place place = claim.fullPlace();
        claim.dropRepeatedTitle(dropped);
        String text = rendering.claimFirst(claim.parts);
        if (!text.isBlank()) {
            items.add(new Item(place.path(), place.line(), place.digest(), text));
        }
    }

    private void drop(Rule rule, List<Part> parts, Predicate<Part> which) {
        parts.stream().filter(which).forEach(part -> dropped.add(new Rule.Dropped(rule, part)));
        parts.removeIf(which);
    }
}
