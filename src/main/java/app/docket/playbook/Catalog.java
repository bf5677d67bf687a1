package app.docket.playbook;

import java.util.List;
import java.util.Optional;

/**
 * The names that a repository has.
 *
 * @param head the default branch's commit, or empty
 */
public record Catalog(Listing labels, Listing milestones, Listing types, Listing people, String head) {
    public static final Catalog UNKNOWN =
            new Catalog(Listing.UNKNOWN, Listing.UNKNOWN, Listing.UNKNOWN, Listing.UNKNOWN);

    public Catalog(Listing labels, Listing milestones, Listing types, Listing people) {
        this(labels, milestones, types, people, "");
    }

    /** With each name that exists in its real spelling. */
    private ChangeSet respell(ChangeSet changes) {
        return changes.toBuilder()
                .addLabels(labels.respell(changes.addLabels()))
                .removeLabels(labels.respell(changes.removeLabels()))
                .assign(people.respell(changes.assign()))
                .type(changes.type() == null ? null : types.respell(changes.type()))
                .milestone(changes.milestone() == null ? null : milestones.respell(changes.milestone()))
                .build();
    }

    Playbook respell(Playbook playbook) {
        return new Playbook(
                playbook.queues(),
                labels.respell(playbook.clearLabels()),
                playbook.guidance(),
                playbook.outcomes().stream()
                        .map(old -> new Outcome(
                                old.key(), old.name(), old.when(), respell(old.changes()), old.ask(), old.builtIn()))
                        .toList());
    }

    Catalog orElse(Catalog earlier) {
        return new Catalog(
                labels.orElse(earlier.labels),
                milestones.orElse(earlier.milestones),
                types.orElse(earlier.types),
                people.orElse(earlier.people),
                head);
    }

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

        private String respell(String name) {
            return find(name).map(Entry::name).orElse(name);
        }

        private List<String> respell(List<String> names) {
            return names.stream().map(this::respell).distinct().toList();
        }

        /** What is old cannot show that a name does not exist. */
        private Listing orElse(Listing earlier) {
            return equals(UNKNOWN) ? new Listing(earlier.entries, false) : this;
        }
    }
}
