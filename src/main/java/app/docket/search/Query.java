package app.docket.search;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A search as a tree, in which only the leaves are negated. Its text always parses back to the same tree. */
public sealed interface Query {
    static Query everything() {
        return new All(List.of());
    }

    /** In GitHub's syntax. */
    String text();

    Query negation();

    default Stream<Query> leaves() {
        return switch (this) {
            case All all -> all.parts().stream().flatMap(Query::leaves);
            case Any any -> any.parts().stream().flatMap(Query::leaves);
            default -> Stream.of(this);
        };
    }

    default Stream<Term> terms() {
        return leaves().filter(Term.class::isInstance).map(Term.class::cast);
    }

    default Query replacing(Function<Term, Query> change) {
        return switch (this) {
            case All all ->
                all(all.parts().stream().map(part -> part.replacing(change)).toList());
            case Any any ->
                any(any.parts().stream().map(part -> part.replacing(change)).toList());
            case Term term -> change.apply(term);
            case Words words -> words;
        };
    }

    static Query all(List<Query> parts) {
        List<Query> flat = parts.stream()
                .flatMap(part -> part instanceof All all ? all.parts().stream() : Stream.of(part))
                .toList();
        return flat.size() == 1 ? flat.getFirst() : new All(flat);
    }

    static Query any(List<Query> parts) {
        List<Query> flat = parts.stream()
                .flatMap(part -> part instanceof Any any ? any.parts().stream() : Stream.of(part))
                .toList();
        if (flat.isEmpty() || flat.contains(everything())) {
            return everything();
        }
        return flat.size() == 1 ? flat.getFirst() : new Any(flat);
    }

    private static String quoted(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    record All(List<Query> parts) implements Query {
        @Override
        public String text() {
            return parts.stream()
                    .map(part -> part instanceof Any ? "(" + part.text() + ")" : part.text())
                    .collect(joining(" "));
        }

        @Override
        public Query negation() {
            return any(parts.stream().map(Query::negation).toList());
        }
    }

    record Any(List<Query> parts) implements Query {
        @Override
        public String text() {
            return parts.stream()
                    .map(part -> part instanceof All ? "(" + part.text() + ")" : part.text())
                    .collect(joining(" OR "));
        }

        @Override
        public Query negation() {
            return all(parts.stream().map(Query::negation).toList());
        }
    }

    /** A word, or a phrase that was in quotes. */
    record Words(String words, boolean negated) implements Query {
        private static final Pattern BARE = Pattern.compile("(?!(?:AND|OR|NOT)$)(?!-)[^\\s\\p{Z}()\"“”„:]+");

        @Override
        public String text() {
            return (negated ? "NOT " : "") + (BARE.matcher(words).matches() ? words : quoted(words));
        }

        @Override
        public Query negation() {
            return new Words(words, !negated);
        }
    }

    /**
     * A qualifier such as {@code label:bug,docs}, which any one of its values satisfies.
     *
     * @param name in lower case
     */
    record Term(String name, List<String> values, boolean negated) implements Query {
        private static final Pattern BARE = Pattern.compile("(?!['‘])[^\\s\\p{Z}()\"“”„,]+");

        public static Term of(String name, String value) {
            return new Term(name, List.of(value), false);
        }

        @Override
        public String text() {
            return (negated ? "-" : "") + name + ":"
                    + values.stream()
                            .map(value -> BARE.matcher(value).matches() ? value : quoted(value))
                            .collect(joining(","));
        }

        @Override
        public Query negation() {
            return new Term(name, values, !negated);
        }
    }
}
