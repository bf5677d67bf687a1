package app.docket.findings;

import app.docket.findings.Claim.Origin;
import app.docket.findings.Line.Style;
import app.docket.findings.Part.Kind;
import app.docket.findings.Place.Lead;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recognises the findings on one level of an outline by their structure, and reads the levels below it. */
final class Reading extends Sorting {
    static final int LONGEST_CATEGORY = 50;

    private static final Pattern TWO_WORDS = Pattern.compile("\\p{L} \\p{L}|\\p{IsIdeographic}");

    Reading(List<Part> parts, Setting setting) {
        super(setting);
        parts.forEach(this::read);
        close();
        settle();
    }

    private void read(Part part) {
        Claim item = lastItem;
        lastItem = null;
        switch (part.kind()) {
            case TEXT -> text(part, item);
            case CODE -> keep(part);
            case RULE -> {
                if (open != null && open.hasWords()) {
                    close();
                }
            }
            case QUOTE -> {
                if (open != null) {
                    keep(part);
                } else {
                    part.parts().forEach(this::read);
                }
            }
            case ITEM -> item(part);
            case ROW -> row(part);
            case LIST -> list(part, item);
            case FOLD, SECTION -> group(part);
        }
    }

    private Optional<Lead> anchor(Line line) {
        boolean interrupts = open != null && open.hasWords();
        return Place.leading(line)
                .filter(lead -> lead.standsApart() || !interrupts)
                .filter(lead -> lead.place().isKnown()
                        || lead.standsApart()
                        || !setting.file().isEmpty())
                .or(() -> line.firstWords().is(Style.BOLD)
                                && !(interrupts
                                        && (line.firstWords().text().strip().endsWith(":")
                                                || Wording.isFieldLine(line)))
                        ? Place.within(line).map(place -> new Lead(place, line, true))
                        : Optional.empty());
    }

    private void text(Part part, @Nullable Claim item) {
        Line line = part.line();
        Lead lead = anchor(line).orElse(null);
        boolean isBarePlace = lead != null && lead.rest().words.isEmpty();
        Claim placeless = open != null ? open : item;
        if (lead != null
                && isBarePlace
                && placeless != null
                && placeless.origin == Origin.TITLE
                && !placeless.place.isKnown()) {
            placeless.place = lead.place();
            drop(Rule.HEADING, part);
        } else if (lead != null) {
            start(lead, line, isBarePlace);
        } else if (line.firstWords().is(Style.BOLD)
                && Wording.isNumbered(line)
                && (open == null || open.origin == Origin.TITLE)) {
            close();
            settle();
            open = new Claim(Place.NONE, Origin.TITLE, List.of(part));
        } else if (Wording.isCategory(line)
                && (open == null
                        ? !Wording.isTag(line) && isLabel(line)
                        : line.isAll(Style.BOLD) && Wording.isCounted(line))) {
            close();
            drop(Rule.HEADING, part);
        } else {
            keep(part);
        }
    }

    private static boolean isLabel(Line line) {
        return line.isAll(Style.BOLD) || line.start.endsWith(":");
    }

    private void start(Lead lead, Line line, boolean isBarePlace) {
        // A file's name alone is the heading of the lines that follow it.
        String file = open != null && !open.place.path().isEmpty() ? open.place.path() : setting.file();
        if (open != null && open.parts.isEmpty() && !lead.place().isKnown()) {
            open = null;
        }
        close();
        Claim claim = new Claim(lead.place().inFile(file), Origin.PLACE_THEN_WORDS, List.of(Part.text(lead.rest())));
        claim.struck = line.isStruck() || Wording.isTickedOff(line);
        if (isBarePlace
                && !loose.isEmpty()
                && loose.getLast().is(Kind.TEXT)
                && loose.getLast().line().isAll(Style.BOLD)) {
            claim.parts.addFirst(loose.removeLast());
            claim.origin = Origin.WORDS_THEN_PLACE;
        }
        drop(
                Rule.HEADING,
                Part.text(Line.of(line.plain.substring(
                        0, line.plain.length() - lead.rest().plain.length()))));
        open = claim;
    }

    private void item(Part item) {
        Line line = item.line();
        Optional<Lead> lead = Place.leading(line);
        boolean underAFile = open != null
                && open.parts.isEmpty()
                && open.place.line() == null
                && lead.filter(each -> !each.place().isKnown()).isPresent();
        if (Wording.isFieldLine(line)
                && lead.filter(each -> !each.rest().words.isEmpty()).isEmpty()) {
            item.opened().forEach(this::read);
        } else if (open != null && underAFile) {
            accept(titled(item, lead, open.place.path()));
        } else if (open != null) {
            keep(item);
        } else if (lead.filter(each -> each.rest().words.isEmpty()).isPresent()
                && item.parts().isEmpty()) {
            loose.add(item);
        } else if (lead.isPresent() && item.parts().stream().anyMatch(Reading::givesOnlyLines)) {
            file(item, lead.get().place().path());
        } else if (lead.isEmpty() && !item.parts().isEmpty() && (line.isEmpty() || Wording.isCategory(line))) {
            group(item);
        } else if (lead.isPresent()
                || Place.within(line).isPresent()
                || (setting.listsFindings() && !line.words.isEmpty())) {
            Claim claim = titled(item, lead, setting.file());
            accept(claim);
            lastItem = item.mark().equals("1.") ? claim : null;
        } else {
            loose.add(item);
        }
    }

    /** A part that is one finding, whose title may begin with its place. */
    private Claim titled(Part part, Optional<Lead> lead, String file) {
        Line rest = lead.map(Lead::rest).orElse(part.line());
        String title = part.line().plain;
        drop(Rule.HEADING, Part.text(Line.of(title.substring(0, title.length() - rest.plain.length()))));
        Place place = lead.map(Lead::place)
                .or(() -> Place.within(part.line()))
                .or(() -> file.isEmpty()
                                && part.is(Kind.ITEM)
                                && Claim.placeIn(part.parts()).isEmpty()
                        ? Place.onlyFileIn(part.line())
                        : Optional.empty())
                .map(found -> found.inFile(file))
                .orElse(Place.NONE);
        Claim claim = new Claim(place, Origin.TITLE, List.of(Part.text(rest)));
        claim.parts.addAll(part.parts());
        claim.struck = Wording.isTickedOff(part.line());
        return claim;
    }

    private void row(Part row) {
        close();
        if (!row.parts().isEmpty()) {
            Reading cells = new Reading(row.parts(), setting);
            if (cells.claims.isEmpty() && Place.within(row.line()).isPresent()) {
                accept(titled(row, Place.leading(row.line()), ""));
            } else {
                adopt(cells, row, row.line().plain.length() <= LONGEST_CATEGORY);
            }
        } else if (row.mark().equals(Part.HEADER_ROW)
                || (row.line().isAll(Style.BOLD) && Wording.isCategory(row.line()))) {
            drop(Rule.HEADING, row);
        } else if (setting.aside() == null && Place.within(row.line()).isPresent() && hasASentence(row)) {
            accept(titled(row, Place.leading(row.line()), ""));
        } else {
            loose.add(row);
        }
    }

    /** A row of names and figures, as in a coverage report, claims nothing. */
    private static boolean hasASentence(Part row) {
        return TWO_WORDS.matcher(row.line().plain).find();
    }

    private void list(Part list, @Nullable Claim item) {
        if (anchor(list.line()).isPresent() || Wording.isNumbered(list.line())) {
            text(Part.text(list.line()), item);
            list.parts().forEach(this::read);
        } else if (open != null && !Wording.isCounted(list.line())) {
            keep(list);
        } else {
            group(list);
        }
    }

    private static boolean givesOnlyLines(Part part) {
        return !part.is(Kind.CODE) && Place.leadingLines(part.line()).isPresent();
    }

    private void group(Part group) {
        Line title = group.line();
        Optional<Lead> lead = Place.leading(title);
        boolean isField = Wording.isField(title) && lead.isEmpty();
        boolean belongsToOpen = open != null
                && (group.is(Kind.FOLD) || !open.hasWords())
                && lead.isEmpty()
                && !Wording.isCounted(title)
                && (!open.hasWords() || Claim.placeIn(List.of(group)).isEmpty());
        if (belongsToOpen || (isField && (open != null || !title.words.equals("details")))) {
            keep(group);
            return;
        }
        close();
        if (givesOnlyLines(group)) {
            // A rule directly below a finding's line has made it a heading.
            group.opened().forEach(this::read);
        } else if (group.parts().stream().anyMatch(Reading::givesOnlyLines)
                && !Place.fileIn(title).isEmpty()
                && (lead.isPresent() || (group.is(Kind.FOLD) && !Wording.isCategory(Line.of(Place.fileIn(title)))))) {
            file(
                    group,
                    lead.filter(each -> each.place().line() != null)
                            .map(each -> each.place().path())
                            .orElse(Place.fileIn(title)));
        } else if (lead.filter(
                        each -> each.place().line() == null && each.rest().words.isEmpty())
                .isPresent()) {
            file(group, lead.orElseThrow().place().path());
        } else if (lead.isPresent() || Place.within(title).isPresent()) {
            accept(titled(group, lead, setting.file()));
        } else {
            placeless(group);
        }
    }

    /** Whatever stands under a file's name is about that file. */
    private void file(Part group, String path) {
        Reading inside = new Reading(group.parts(), new Setting(path, true, false, setting.aside()));
        if (!inside.leftovers.isEmpty()) {
            inside.claims.addFirst(new Claim(new Place(path, null, ""), Origin.TITLE, inside.leftovers));
            inside.leftovers.clear();
        }
        boolean isOnlyAName = Place.leading(group.line())
                .map(lead -> lead.rest().words.isEmpty())
                .orElseGet(() -> inside.claims.stream()
                        .anyMatch(claim -> claim.place.path().equals(path)));
        adopt(inside, group, isOnlyAName);
    }

    /** A title without a place is a category over findings, or the claim of one. */
    private void placeless(Part group) {
        Line title = group.line();
        boolean isNumbered = Wording.isNumbered(title);
        Rule aside = isNumbered
                ? null
                : Wording.isSummary(title) ? Rule.SUMMARY : Wording.isPraise(title) ? Rule.PRAISE : null;
        boolean isCategory = aside == null && (title.isEmpty() || Wording.isCategory(title));
        Reading inside = new Reading(
                group.parts(),
                new Setting(
                        setting.file(),
                        isCategory,
                        isCategory && Wording.listsClaims(title),
                        aside != null ? aside : isCategory ? null : setting.aside()));
        boolean isOne = inside.claims.size() == 1;
        Origin origin = isOne ? inside.claims.getFirst().origin : Origin.TITLE;
        if (aside != null && !(origin == Origin.WORDS_THEN_PLACE && group.is(Kind.FOLD))) {
            adopt(inside, group, true);
        } else if (isCategory
                && (origin != Origin.WORDS_THEN_PLACE || !group.is(Kind.FOLD) || Wording.isCounted(title))) {
            adopt(inside, group, true);
        } else if (origin != Origin.TITLE) {
            accept(new Claim(inside.claims.getFirst().place, Origin.TITLE, group.opened()));
        } else if (isNumbered && (group.is(Kind.FOLD) || group.parts().stream().noneMatch(Reading::isTitledFinding))) {
            accept(new Claim(Place.NONE, Origin.TITLE, group.opened()));
        } else if (!inside.claims.isEmpty()) {
            // The title may be a topic or half of the claim, so each finding keeps it.
            inside.claims.forEach(claim -> claim.parts.add(Part.text(Line.of("(Under: " + title.start + ")"))));
            adopt(inside, group, inside.leftovers.isEmpty() && title.start.equals(title.plain.stripTrailing()));
        } else if (Claim.placeIn(group.parts()).filter(Place::isKnown).isPresent()
                || (setting.ranks() && group.is(Kind.SECTION))) {
            accept(new Claim(Place.NONE, Origin.TITLE, group.opened()));
        } else {
            loose.add(group);
        }
    }

    private static boolean isTitledFinding(Part part) {
        return (part.is(Kind.SECTION) || part.is(Kind.FOLD))
                && (Wording.isNumbered(part.line()) || Place.within(part.line()).isPresent());
    }
}
