package app.docket.queues;

import app.docket.model.Failure;
import app.docket.model.RepoRef;
import app.docket.model.Secret;
import app.docket.model.Texts;
import app.docket.search.Order;
import app.docket.search.Qualifiers;
import app.docket.search.Query;
import app.docket.search.QueryParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * A queue's query, checked and ready to send.
 *
 * @param filter without the sort, the scope, {@code is:issue} and {@code is:open}, which every queue has
 */
public record QueueQuery(Query filter, Order order) {
    private static final int LONGEST = 4_000;
    private static final int MOST_TEXT = 256;
    private static final int MOST_OPERATORS = 5;
    private static final Set<String> ALWAYS = Set.of("open", "issue");
    private static final Set<String> NEVER = Set.of("closed", "pr", "pull-request", "merged", "unmerged", "draft");

    /** Refuses, with the reason, a query that is malformed, too long, or about anything but this repository's open issues. */
    public static QueueQuery parse(String text, List<RepoRef> names) {
        Query query = wellFormed(text);
        List<Order> orders = new ArrayList<>(List.of(Order.NEWEST));
        Query filter = query.replacing(term -> {
            if (term.name().equals("sort")) {
                orders.add(Order.parse(term.values().getFirst())
                        .orElseThrow(() -> refusal(term, "is no order. Sort by " + Order.CHOICES + ".")));
                return Query.everything();
            }
            return Qualifiers.isScope(term.name()) ? scope(term, names) : kind(term);
        });
        checkLimits(filter);
        return new QueueQuery(filter, orders.getLast());
    }

    /** The part of the check that needs no repository. */
    static Query wellFormed(String text) {
        if (text.length() > LONGEST) {
            throw Failure.badInput("The query is too long (the limit is 4,000 characters).");
        } else if (Secret.looksLikeToken(text)) {
            throw Failure.badInput("The query seems to hold a token, which must not go into an address. Take it out.");
        }
        QueryParser.Parsed parsed = QueryParser.parse(text);
        if (!parsed.faults().isEmpty()) {
            throw Failure.badInput(
                    "The query cannot be read. " + parsed.faults().getFirst());
        }
        return parsed.query();
    }

    private static Query scope(Query.Term term, List<RepoRef> names) {
        if (term.negated() || !term.values().stream().allMatch(value -> Qualifiers.covers(term.name(), value, names))) {
            throw refusal(
                    term,
                    "reaches outside " + names.getFirst().fullName()
                            + ", and a queue stays inside one repository. Take it out, or connect that repository.");
        }
        return Query.everything();
    }

    private static Query kind(Query.Term term) {
        List<String> values = term.values().stream().map(Texts::lower).toList();
        boolean isKind = term.name().equals("is")
                || term.name().equals("state")
                || (term.name().equals("type") && Set.of("issue", "pr").containsAll(values));
        if (!isKind) {
            return term;
        } else if (values.stream().anyMatch((term.negated() ? ALWAYS : NEVER)::contains)) {
            throw refusal(term, "cannot be in a queue, which holds only open issues. Take it out.");
        }
        return (term.negated() ? NEVER : ALWAYS).containsAll(values) ? Query.everything() : term;
    }

    private static void checkLimits(Query filter) {
        int text = filter.leaves()
                .mapToInt(leaf ->
                        leaf instanceof Query.Words words ? words.words().length() + 1 : 0)
                .sum();
        if (text - 1 > MOST_TEXT) {
            throw Failure.badInput(
                    "GitHub searches for at most 256 characters besides the qualifiers. Use fewer words.");
        } else if (operators(filter) > MOST_OPERATORS) {
            throw Failure.badInput(
                    "GitHub takes at most five OR and NOT in a query. A comma is not counted: label:bug,docs.");
        }
    }

    private static int operators(Query query) {
        return switch (query) {
            case Query.All all ->
                all.parts().stream().mapToInt(QueueQuery::operators).sum();
            case Query.Any any ->
                any.parts().stream().mapToInt(part -> operators(part) + 1).sum() - 1;
            case Query.Words words -> words.negated() ? 1 : 0;
            case Query.Term _ -> 0;
        };
    }

    private static Failure refusal(Query.Term term, String reason) {
        return Failure.badInput(Texts.shorten(term.text(), 80) + " " + reason);
    }

    /** Searches without OR or brackets that together find the same, for a host that has neither. */
    List<Query> alternatives() {
        return alternatives(filter);
    }

    private static List<Query> alternatives(Query query) {
        return switch (query) {
            case Query.Any any ->
                any.parts().stream()
                        .flatMap(part -> alternatives(part).stream())
                        .toList();
            case Query.All all ->
                all.parts().stream()
                        .map(QueueQuery::alternatives)
                        .reduce(
                                List.of(Query.everything()),
                                (before, next) -> before.stream()
                                        .flatMap(left -> next.stream().map(right -> Query.all(List.of(left, right))))
                                        .toList());
            default -> List.of(query);
        };
    }
}
