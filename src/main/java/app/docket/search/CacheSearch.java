package app.docket.search;

import app.docket.model.Comments;
import app.docket.model.Issue;
import app.docket.model.IssueFilter;
import app.docket.model.RepoRef;
import app.docket.model.Texts;
import app.docket.userfiles.Spelling;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** A search over issues in memory. One thread uses it at a time. */
public final class CacheSearch {
    private static final Set<String> PLACES = Set.of("title", "body", "comments");

    private final Set<String> notes = new LinkedHashSet<>();
    private final Query query;
    private final TermTests terms;
    private final Set<String> places;
    private final Test test;
    private final Optional<Order> order;

    /**
     * What is known beside the issues.
     *
     * @param names the repository's, the present one first
     * @param viewer whom {@code @me} means, or empty
     */
    public record Known(List<RepoRef> names, String viewer, Instant now, Function<Issue, Comments> comments) {}

    private interface Test {
        Truth of(Issue issue, Supplier<String> searchText);
    }

    public CacheSearch(Query query, Known known) {
        this.query = query;
        terms = new TermTests(known, notes);
        places = valuesOf("in").stream()
                .map(Texts::lower)
                .filter(PLACES::contains)
                .collect(Collectors.toSet());
        order = valuesOf("sort").stream()
                .map(Order::parse)
                .flatMap(Optional::stream)
                .reduce((_, last) -> last);
        test = compile(query);
    }

    private List<String> valuesOf(String name) {
        return query.terms()
                .filter(term -> term.name().equals(name))
                .flatMap(term -> term.values().stream())
                .toList();
    }

    /** The search text is {@link IssueFilter#searchText}, which callers that search often keep. */
    public Truth matches(Issue issue, Supplier<String> searchText) {
        return test.of(issue, searchText);
    }

    /** What {@code sort:} asks for. */
    public Optional<Order> order() {
        return order;
    }

    /** What could not be answered for the issues tested so far, a sentence each. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    private Test compile(Query part) {
        return switch (part) {
            case Query.All all -> joined(all.parts(), Truth.YES);
            case Query.Any any -> joined(any.parts(), Truth.NO);
            case Query.Words words -> negatedIf(words.negated(), words(words.words()));
            case Query.Term term -> term(term);
        };
    }

    private Test joined(List<Query> parts, Truth neutral) {
        List<Test> tests = parts.stream().map(this::compile).toList();
        return (issue, text) -> {
            Truth result = neutral;
            for (int i = 0; i < tests.size() && result != neutral.not(); i++) {
                Truth next = tests.get(i).of(issue, text);
                result = neutral == Truth.YES ? result.and(next) : result.or(next);
            }
            return result;
        };
    }

    private static Test negatedIf(boolean negated, Test test) {
        return negated ? (issue, text) -> test.of(issue, text).not() : test;
    }

    private Test words(String words) {
        String wanted = IssueFilter.fold(words);
        if (places.isEmpty()) {
            return (_, text) -> Truth.of(text.get().contains(wanted));
        }
        return (issue, text) -> {
            if ((places.contains("title") && IssueFilter.fold(issue.title()).contains(wanted))
                    || (places.contains("body")
                            && text.get().contains(wanted)
                            && IssueFilter.fold(issue.body()).contains(wanted))) {
                return Truth.YES;
            }
            return places.contains("comments")
                    ? terms.inComments(
                            issue, comment -> IssueFilter.fold(comment.body()).contains(wanted))
                    : Truth.NO;
        };
    }

    private Test term(Query.Term term) {
        String name = term.name();
        if (!Qualifiers.isKnown(name)) {
            Spelling.nearest(name, Qualifiers.KNOWN)
                    .ifPresent(meant -> notes.add(name + ": is read as a word. Did you mean " + meant + ":?"));
            return negatedIf(term.negated(), words(name + ":" + String.join(",", term.values())));
        } else if (term.values().isEmpty()) {
            notes.add(name + ": is left out until a value follows its colon.");
            return (_, _) -> Truth.UNKNOWN;
        } else if (name.equals("in") || name.equals("sort")) {
            if (name.equals("in") ? places.isEmpty() : order.isEmpty()) {
                notes.add(name + ": is left out. It takes "
                        + (name.equals("in") ? "title, body or comments" : Order.CHOICES) + ".");
            }
            return (_, _) -> Truth.YES;
        }
        List<Function<Issue, Truth>> tests =
                term.values().stream().map(value -> terms.of(name, value)).toList();
        return negatedIf(
                term.negated(),
                (issue, _) -> tests.stream().map(each -> each.apply(issue)).reduce(Truth.NO, Truth::or));
    }
}
