package app.docket.search;

import app.docket.model.Texts;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads GitHub's issue search syntax. Any text gives a tree, since a search box is read half typed. What had to be
 * guessed is listed, for a caller that must be exact.
 */
public final class QueryParser {
    private static final int DEEPEST = 20;
    private static final String QUOTES = "\"“”„";
    private static final Pattern OPERATOR = Pattern.compile("(AND|OR|NOT)(?=[\\s\\p{Z}()]|$)");
    private static final Pattern NAME = Pattern.compile("([A-Za-z][\\w.-]{0,60}+(?:(?<=\\.)\"[^\"]{1,60}\")?):");
    private static final Pattern INVISIBLE = Pattern.compile("[\\u200b\\u200e\\u200f\\u2060\\ufeff\\p{Cc}&&[^\\s]]");

    private final String text;
    private final Set<String> faults = new LinkedHashSet<>();
    private int at;
    private int depth;

    /** Each fault is a sentence. */
    public record Parsed(Query query, List<String> faults) {}

    private QueryParser(String text) {
        this.text = INVISIBLE.matcher(text).replaceAll("");
    }

    public static Parsed parse(String text) {
        QueryParser parser = new QueryParser(text);
        Query query = parser.alternatives();
        return new Parsed(query, List.copyOf(parser.faults));
    }

    private Query alternatives() {
        List<Query> alternatives = new ArrayList<>(List.of(sequence()));
        while (take("OR")) {
            alternatives.add(sequence());
        }
        if (alternatives.size() > 1 && alternatives.removeIf(Query.everything()::equals)) {
            faults.add("OR needs something on both sides.");
        }
        return Query.any(alternatives);
    }

    private Query sequence() {
        List<Query> parts = new ArrayList<>();
        while (!endsSequence()) {
            if (take("AND")) {
                if (parts.isEmpty() || endsSequence()) {
                    faults.add("AND needs something on both sides.");
                }
            } else {
                parts.add(signed());
            }
        }
        return Query.all(parts);
    }

    private boolean endsSequence() {
        return operator().equals("OR") || at == text.length() || (depth > 0 && peek() == ')');
    }

    private Query signed() {
        boolean negated = false;
        while (take("NOT")) {
            negated = !negated;
        }
        if (endsSequence() || operator().equals("AND")) {
            faults.add("NOT needs something after it.");
            return Query.everything();
        }
        // "--force" and "-1" are words.
        char next = at + 1 < text.length() ? text.charAt(at + 1) : ' ';
        if (peek() == '-' && (Character.isLetter(next) || next == '(' || isQuote(next))) {
            at++;
            negated = !negated;
        }
        Query query = atom();
        return negated ? query.negation() : query;
    }

    private Query atom() {
        if (peek() == '(') {
            return group();
        } else if (peek() == ')') {
            at++;
            faults.add("A bracket is closed that was never opened.");
            return Query.everything();
        } else if (isQuote(peek())) {
            String phrase = quoted(QUOTES);
            return phrase.isBlank() ? Query.everything() : new Query.Words(phrase, false);
        }
        Matcher name = NAME.matcher(text).region(at, text.length());
        if (name.lookingAt() && Qualifiers.isOne(name.group(1), text.substring(name.end()))) {
            at = name.end();
            return term(Texts.lower(name.group(1)));
        }
        return new Query.Words(bare(false), false);
    }

    private Query group() {
        at++;
        if (depth == DEEPEST) {
            faults.add("The brackets are nested too deeply.");
            return Query.everything();
        }
        depth++;
        Query inside = alternatives();
        depth--;
        if (peek() == ')') {
            at++;
        } else {
            faults.add("A bracket is opened and never closed.");
        }
        return inside;
    }

    private Query term(String name) {
        List<String> values = new ArrayList<>(List.of(value()));
        while (peek() == ',') {
            at++;
            values.add(value());
        }
        values.removeIf(String::isBlank);
        if (values.isEmpty()) {
            faults.add(name + ": needs a value right after its colon, with no space.");
        }
        return new Query.Term(name, List.copyOf(values), false);
    }

    private String value() {
        if (isQuote(peek())) {
            return quoted(QUOTES);
        }
        boolean single =
                (peek() == '\'' && text.indexOf('\'', at + 1) > 0) || (peek() == '‘' && text.indexOf('’', at) > 0);
        return single ? quoted(peek() == '\'' ? "'" : "’") : bare(true);
    }

    /** Brackets that pair up inside a word, as in {@code load()}, belong to it. */
    private String bare(boolean endsAtComma) {
        int start = at;
        for (int open = 0; !isSpace(peek()) && !isQuote(peek()) && !(endsAtComma && peek() == ','); at++) {
            open += peek() == '(' ? 1 : peek() == ')' ? -1 : 0;
            if (open < 0) {
                break;
            }
        }
        return text.substring(start, at);
    }

    private String quoted(String closers) {
        // Text in straight quotes may hold curly ones, unless one of them is all that closes it.
        String ends = peek() == '"' && text.indexOf('"', at + 1) > 0 ? "\"" : closers;
        StringBuilder content = new StringBuilder();
        for (at++; at < text.length() && ends.indexOf(peek()) < 0; at++) {
            if (text.startsWith("\\\"", at) || text.startsWith("\\\\", at)) {
                at++;
            }
            content.append(peek());
        }
        if (at == text.length()) {
            faults.add("A quotation mark is opened and never closed.");
        } else {
            at++;
        }
        return content.toString();
    }

    /** The operator that comes next, or empty. Passes over spaces. */
    private String operator() {
        while (at < text.length() && isSpace(peek())) {
            at++;
        }
        Matcher operator = OPERATOR.matcher(text).region(at, text.length());
        return operator.lookingAt() ? operator.group(1) : "";
    }

    private boolean take(String wanted) {
        boolean found = operator().equals(wanted);
        at += found ? wanted.length() : 0;
        return found;
    }

    private char peek() {
        return at < text.length() ? text.charAt(at) : ' ';
    }

    private static boolean isSpace(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c);
    }

    private static boolean isQuote(char c) {
        return QUOTES.indexOf(c) >= 0;
    }
}
