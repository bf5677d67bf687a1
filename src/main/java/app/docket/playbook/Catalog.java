package app.docket.playbook;

import java.util.List;
import java.util.Optional;

/** The names that a repository has. */
public record Catalog(Listing labels, Listing milestones, Listing types, Listing people) {
    public static final Catalog UNKNOWN =
            new Catalog(Listing.UNKNOWN, Listing.UNKNOWN, Listing.UNKNOWN, Listing.UNKNOWN);

    /**
     * A label, milestone, issue type or assignable person.
     *
     * @param color six hex digits, or empty
     * @param number a milestone's, else zero
     */
    public record Entry(String name, String description, String color, int number) {}

    /** Only a complete listing shows that a name does not exist. It is not when GitHub refused it, or it was too long. */
    public record Listing(List<Entry> entries, boolean complete) {
        public static final Listing UNKNOWN = new Listing(List.of(), false);

        public Listing {
            entries = List.copyOf(entries);
        }

        /** In any letter case. */
        public Optional<Entry> find(String name) {
            return entries.stream()
                    .filter(entry -> entry.name().equalsIgnoreCase(name.strip()))
                    .findFirst();
        }

        public List<String> names() {
            return entries.stream().map(Entry::name).toList();
        }
    }
}
