package app.docket.findings;

import app.docket.findings.Claim.Origin;
import app.docket.findings.Part.Kind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where the parts of an outline land: each in a claim, among the leftovers, or with the rule that drops it. */
abstract class Sorting {
    /**
     * What the titles above say of these parts.
     *
     * @param listsFindings whether a list item is a finding even without a place
     * @param ranks whether a section is one too, as under "Critical" or "Bugs"
     * @param aside the rule that drops whatever has no line here, as in a summary
     */
    record Setting(
            String file,
            boolean listsFindings,
            boolean ranks,
            @Nullable Rule aside) {
        static final Setting TOP = new Setting("", true, false, null);
    }

    final List<Claim> claims = new ArrayList<>();
    final List<Part> leftovers = new ArrayList<>();
    final List<Rule.Dropped> dropped = new ArrayList<>();

    final Setting setting;
    /** What was not understood since the last claim, which a place that follows may still take as its words. */
    final List<Part> loose = new ArrayList<>();

    @Nullable
    Claim open;

    @Nullable
    Claim lastItem;

    Sorting(Setting setting) {
        this.setting = setting;
    }

    void keep(Part part) {
        (open != null ? open.parts : loose).add(part);
    }

    void drop(Rule rule, Part part) {
        dropped.add(new Rule.Dropped(rule, part));
    }

    void close() {
        Claim claim = open;
        open = null;
        if (claim == null) {
            return;
        } else if (!claim.hasWords() && !loose.isEmpty()) {
            claim.parts.addAll(0, loose);
            claim.origin = Origin.WORDS_THEN_PLACE;
            loose.clear();
        } else if (!claim.hasWords() && claim.parts.stream().noneMatch(part -> part.is(Kind.CODE))) {
            (claims.isEmpty() ? loose : claims.getLast().parts).addAll(claim.parts);
            return;
        }
        accept(claim);
    }

    void accept(Claim claim) {
        settle();
        if (!claim.place.isKnown() && claim.origin == Origin.TITLE) {
            claim.place = Claim.placeIn(claim.parts).orElse(claim.place).inFile(setting.file());
        }
        Rule aside = setting.aside();
        if (aside != null
                && (claim.place.line() == null || aside == Rule.PRAISE)
                && claim.parts.stream().noneMatch(Wording::objects)) {
            claim.parts.forEach(part -> drop(aside, part));
        } else {
            claims.add(claim);
        }
    }

    void settle() {
        Rule aside = setting.aside();
        for (Part part : loose) {
            if (aside != null && !Wording.objects(part)) {
                drop(aside, part);
            } else {
                leftovers.add(part);
            }
        }
        loose.clear();
    }

    /** Takes over what was read below a title. A title that may say something stays with the leftovers. */
    void adopt(Sorting inside, Part group, boolean titleSaysNothing) {
        settle();
        claims.addAll(inside.claims);
        lastItem = group.is(Kind.LIST) ? inside.lastItem : null;
        dropped.addAll(inside.dropped);
        if (titleSaysNothing || setting.aside() != null) {
            drop(Rule.HEADING, Part.text(group.line()));
            leftovers.addAll(inside.leftovers);
        } else {
            leftovers.add(group.with(inside.leftovers));
        }
    }
}
