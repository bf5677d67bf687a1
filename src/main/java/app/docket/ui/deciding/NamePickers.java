package app.docket.ui.deciding;

import app.docket.model.ConnectedRepo;
import app.docket.model.Issue;
import app.docket.model.IssueLabel;
import app.docket.model.Texts;
import app.docket.model.Write;
import app.docket.model.Write.Kind;
import app.docket.playbook.Catalog;
import app.docket.playbook.Catalog.Entry;
import app.docket.ui.picker.Option;
import app.docket.ui.picker.Picker;
import app.docket.ui.picker.Picker.Allows;
import app.docket.ui.picker.Picker.Picked;
import app.docket.ui.picker.Prompt;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The pickers over a repository's labels, people, milestones and types. What the meeting has used most comes first.
 *
 * @param staged the meeting's writes
 * @param issues those that the answer is for
 */
record NamePickers(ConnectedRepo repo, Catalog catalog, List<Write> staged, List<Issue> issues) {
    Picker labels(String title, Function<Picked, Optional<Prompt>> answer) {
        Set<String> created = Set.copyOf(staged.stream()
                .flatMap(write -> write.approval().newLabels().stream())
                .toList());
        Stream<Entry> known = Stream.concat(
                entries(catalog.labels(), issue -> issue.labels().stream().map(NamePickers::entry)),
                created.stream().map(name -> new Entry(name, "New in this meeting", "", 0)));
        return new Picker(
                title,
                "label",
                options(known, Kind.LABEL, Issue::labelNames),
                allows(catalog.labels(), Allows.SEVERAL, Allows.CREATING),
                List.of(),
                picked -> answer.apply(new Picked(
                        picked.values(),
                        Set.copyOf(picked.values().stream()
                                .filter(name -> created.contains(name)
                                        || picked.created().contains(name))
                                .toList()))));
    }

    /** Those that the issues have. */
    List<Option> presentLabels() {
        return options(
                issues.stream()
                        .flatMap(issue -> issue.labels().stream())
                        .map(label -> catalog.labels().find(label.name()).orElseGet(() -> entry(label))),
                Kind.UNLABEL,
                _ -> List.of());
    }

    Picker people(String title, Function<Picked, Optional<Prompt>> answer) {
        Stream<Entry> known = entries(
                catalog.people(),
                issue -> Stream.concat(issue.assignees().stream(), Stream.of(issue.author()))
                        .map(NamePickers::entry));
        // GitHub's list leaves out who can be assigned only for having taken part in the issue.
        Stream<Entry> author = issues.stream()
                .filter(issue -> issues.size() == 1 && !issue.author().equals(Issue.GHOST))
                .map(issue -> new Entry(issue.author(), "Opened the issue", "", 0));
        return new Picker(
                title,
                "person",
                options(Stream.concat(known, author), Kind.ASSIGN, Issue::assignees),
                allows(catalog.people(), Allows.SEVERAL),
                List.of(),
                answer);
    }

    /** The last entry is {@code none}, whose value is empty. */
    Picker milestone(String title, String none, Function<String, Optional<Prompt>> answer) {
        return one(title, Kind.MILESTONE, catalog.milestones(), issue -> listOf(issue.milestone()), none, answer);
    }

    Picker type(String title, String none, Function<String, Optional<Prompt>> answer) {
        return one(title, Kind.TYPE, catalog.types(), issue -> listOf(issue.type()), none, answer);
    }

    private Picker one(
            String title,
            Kind kind,
            Catalog.Listing listing,
            Function<Issue, List<String>> has,
            String none,
            Function<String, Optional<Prompt>> answer) {
        List<Option> options = new ArrayList<>(options(
                entries(listing, issue -> has.apply(issue).stream().map(NamePickers::entry)), kind, has));
        options.add(Option.of("", none, ""));
        return new Picker(
                title,
                Texts.lower(kind.name()),
                options,
                allows(listing),
                List.of(),
                picked -> answer.apply(picked.values().getFirst()));
    }

    /** A listing that is not complete is filled up with what the cached issues show. */
    private Stream<Entry> entries(Catalog.Listing listing, Function<Issue, Stream<Entry>> seen) {
        return Stream.concat(
                listing.entries().stream(),
                listing.complete() ? Stream.of() : repo.issues().stream().flatMap(seen));
    }

    private List<Option> options(Stream<Entry> entries, Kind kind, Function<Issue, List<String>> has) {
        Map<String, Integer> uses = new HashMap<>();
        staged.stream()
                .filter(write -> write.kind() == kind)
                .flatMap(write -> kind.hasNames() ? write.names().stream() : Stream.of(write.value()))
                .forEach(name -> uses.merge(Texts.lower(name), 1, Integer::sum));
        Map<String, Entry> distinct = new LinkedHashMap<>();
        entries.forEach(entry -> distinct.putIfAbsent(Texts.lower(entry.name()), entry));
        return distinct.entrySet().stream()
                .sorted(Comparator.comparingInt(entry -> -uses.getOrDefault(entry.getKey(), 0)))
                .map(Map.Entry::getValue)
                .map(entry -> new Option(
                        entry.name(),
                        entry.name(),
                        entry.description(),
                        entry.color(),
                        "",
                        issues.stream().allMatch(issue -> has.apply(issue).contains(entry.name()))
                                ? "already set"
                                : ""))
                .toList();
    }

    private static Set<Allows> allows(Catalog.Listing listing, Allows... others) {
        Set<Allows> allows = EnumSet.noneOf(Allows.class);
        allows.addAll(List.of(others));
        if (!listing.complete()) {
            allows.add(Allows.UNLISTED);
        }
        return allows;
    }

    private static List<String> listOf(@Nullable String name) {
        return name == null || name.isEmpty() ? List.of() : List.of(name);
    }

    private static Entry entry(IssueLabel label) {
        return new Entry(label.name(), "", label.color(), 0);
    }

    private static Entry entry(String name) {
        return new Entry(name, "", "", 0);
    }
}
