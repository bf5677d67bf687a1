package app.docket.findings;

import app.docket.findings.Part.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A finding while it is being put together. */
final class Claim {
    private static final Pattern LINE_FIELD = Pattern.compile("lines?: l?(\\d{1,7})");

    /** How its place and its words came together. */
    enum Origin {
        /** A title of its own. */
        TITLE,
        PLACE_THEN_WORDS,
        WORDS_THEN_PLACE
    }

    final List<Part> parts = new ArrayList<>();
    Place place;
    Origin origin;
    boolean struck;

    Claim(Place place, Origin origin, List<Part> parts) {
        this.place = place;
        this.origin = origin;
        parts.stream()
                .filter(part -> !part.is(Kind.TEXT) || !part.line().isEmpty())
                .forEach(this.parts::add);
    }

    /** The first place that these parts name, and failing that the first file. */
    static Optional<Place> placeIn(List<Part> parts) {
        List<Line> lines = parts.stream().flatMap(Part::prose).toList();
        return lines.stream()
                .flatMap(line -> Place.leading(line)
                        .filter(Place.Lead::standsApart)
                        .map(Place.Lead::place)
                        .filter(place -> place.isKnown() && place.line() != null)
                        .stream())
                .findFirst()
                .or(() -> lines.stream()
                        .flatMap(line -> Place.within(line).stream())
                        .findFirst())
                .or(() -> lines.stream()
                        .flatMap(line -> Place.leading(line).stream())
                        .map(Place.Lead::place)
                        .findFirst());
    }

    boolean hasWords() {
        return parts.stream()
                .filter(part -> !part.is(Kind.FOLD) || !Wording.isField(part.line()))
                .flatMap(Part::prose)
                .anyMatch(line -> !line.words.isEmpty() && !Wording.isTag(line));
    }

    boolean isResolved() {
        List<Line> lines = parts.stream()
                .flatMap(Part::prose)
                .filter(line -> !Wording.isTag(line))
                .toList();
        return struck
                || lines.stream().anyMatch(Wording::isResolvedRemark)
                || lines.stream().limit(1).anyMatch(first -> first.isStruck() || Wording.isTickedOff(first));
    }

    /** A fold's title may only sum up the place and the title that its body starts with. */
    void dropRepeatedTitle(List<Rule.Dropped> dropped) {
        List<Part> head =
                parts.stream().limit(4).takeWhile(part -> part.is(Kind.TEXT)).toList();
        boolean repeats = head.stream()
                .skip(1)
                .map(Part::line)
                .anyMatch(line -> line.isAll(Line.Style.BOLD)
                        && !Wording.isTag(line)
                        && line.words.contains(" ")
                        && head.getFirst().line().words.contains(line.words));
        for (Part part : repeats ? head : List.<Part>of()) {
            if (part.equals(head.getFirst())
                    || Place.leading(part.line())
                            .filter(lead -> lead.rest().words.isEmpty())
                            .isPresent()) {
                parts.remove(part);
                dropped.add(new Rule.Dropped(Rule.HEADING, part));
            }
        }
    }

    boolean isPraise() {
        List<Line> lines = parts.stream().flatMap(Part::prose).toList();
        return lines.size() == 1 && parts.size() == 1 && Wording.isCompliment(lines.getFirst());
    }

    /** Its place, with the folders or the line that its other words may give. */
    Place fullPlace() {
        Place place = parts.stream()
                .flatMap(Part::prose)
                .flatMap(line -> Place.leading(line).stream())
                .map(Place.Lead::place)
                .filter(other -> other.path().endsWith("/" + this.place.path())
                        && Objects.equals(other.line(), this.place.line()))
                .findFirst()
                .orElse(this.place);
        return place.line() != null
                ? place
                : parts.stream()
                        .flatMap(Part::prose)
                        .map(line -> LINE_FIELD.matcher(line.words))
                        .filter(Matcher::lookingAt)
                        .findFirst()
                        .map(field -> new Place(place.path(), Integer.valueOf(field.group(1)), place.digest()))
                        .orElse(place);
    }
}
