package app.docket.playbook;

import app.docket.userfiles.Spelling;
import app.docket.userfiles.Value;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A name in a file that the repository should have.
 *
 * @param place the file and the line, as a message starts
 */
public record Mention(Kind kind, String name, String place) {
    public enum Kind {
        LABEL(Catalog::labels, "The repository has no label %s.", "Correct it, or create the label on GitHub."),
        MILESTONE(
                Catalog::milestones, "The repository has no open milestone %s.", "Correct it, or open one on GitHub."),
        TYPE(Catalog::types, "The repository has no issue type %s.", "Correct it, or take it out."),
        PERSON(Catalog::people, "%s cannot be assigned in this repository.", "Correct it, or give them access.");

        @SuppressWarnings("ImmutableEnumChecker") // An accessor.
        private final Function<Catalog, Catalog.Listing> listing;

        private final String complaint;
        private final String advice;

        Kind(Function<Catalog, Catalog.Listing> listing, String complaint, String advice) {
            this.listing = listing;
            this.complaint = complaint;
            this.advice = advice;
        }
    }

    static List<Mention> of(Kind kind, List<String> names, Value where) {
        return names.stream()
                .filter(name -> !name.isEmpty())
                .map(name -> new Mention(kind, name, where.problem("").getMessage()))
                .toList();
    }

    /** Empty when the name exists, or may. */
    public Optional<String> problem(Catalog catalog) {
        Catalog.Listing real = kind.listing.apply(catalog);
        return !real.complete() || real.find(name).isPresent()
                ? Optional.empty()
                : Optional.of(place + kind.complaint.replace("%s", Spelling.quoted(name)) + " "
                        + Spelling.didYouMean(name, real.names(), kind.advice));
    }
}
