package app.docket.git;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A wildcard pattern in git's dialect. Matching never backtracks, because a repository may hold any pattern. */
final class Glob {
    private static final Pattern NAMED_CLASS = Pattern.compile("\\[:([^]]*):]");
    private static final Pattern WILDCARD = Pattern.compile("[*?\\[\\\\]");
    private static final Set<String> CLASSES = Set.of(
            "alnum", "alpha", "blank", "cntrl", "digit", "graph", "lower", "print", "punct", "space", "upper",
            "xdigit");

    private enum Kind {
        CHARACTER,
        WITHIN_A_NAME,
        FOLDERS,
        ANYTHING
    }

    private record Step(Kind kind, BitSet allowed) {}

    private final List<Step> steps = new ArrayList<>();
    private final String ending;

    Glob(String pattern) {
        for (int at = 0; at < pattern.length(); ) {
            at = pattern.charAt(at) == '*' ? readStars(pattern, at) : readCharacter(pattern, at);
        }
        boolean isSuffix = pattern.startsWith("*") && !WILDCARD.matcher(pattern).find(1);
        ending = isSuffix ? pattern.substring(1) : WILDCARD.matcher(pattern).find() ? "" : pattern;
    }

    private int readStars(String pattern, int from) {
        int to = from;
        while (to < pattern.length() && pattern.charAt(to) == '*') {
            to++;
        }
        boolean spans = to - from > 1 && (from == 0 || pattern.charAt(from - 1) == '/');
        Kind kind = spans && to == pattern.length()
                ? Kind.ANYTHING
                : spans && pattern.charAt(to) == '/' ? Kind.FOLDERS : Kind.WITHIN_A_NAME;
        steps.add(new Step(kind, new BitSet()));
        return kind == Kind.FOLDERS ? to + 1 : to;
    }

    /** A step that is malformed allows no character, so its pattern matches nothing. */
    private int readCharacter(String pattern, int at) {
        BitSet allowed = new BitSet();
        steps.add(new Step(Kind.CHARACTER, allowed));
        char first = pattern.charAt(at);
        if (first == '?' || first == '[') {
            int end = first == '[' ? readClass(pattern, at + 1, allowed) : at + 1;
            if (first == '?') {
                allowed.set(0, 256);
            }
            allowed.clear('/');
            return end;
        }
        int literal = first == '\\' ? at + 1 : at;
        if (literal < pattern.length()) {
            allowed.set(pattern.charAt(literal));
        }
        return literal + 1;
    }

    private static int readClass(String pattern, int from, BitSet allowed) {
        boolean negated = pattern.startsWith("!", from) || pattern.startsWith("^", from);
        int first = negated ? from + 1 : from;
        int previous = -1;
        for (int at = first; at < pattern.length(); at++) {
            Matcher named = NAMED_CLASS.matcher(pattern).region(at, pattern.length());
            if (pattern.charAt(at) == ']' && at > first) {
                allowed.flip(0, negated ? 256 : 0);
                return at + 1;
            } else if (named.lookingAt()) {
                if (!CLASSES.contains(named.group(1))) {
                    break;
                }
                Pattern members = Pattern.compile("\\p{" + javaName(named.group(1)) + "}");
                IntStream.range(0, 128)
                        .filter(each ->
                                members.matcher(Character.toString(each)).matches())
                        .forEach(allowed::set);
                previous = -1;
                at = named.end() - 1;
            } else {
                boolean isRange = pattern.charAt(at) == '-' && previous >= 0 && !pattern.startsWith("]", at + 1);
                at += isRange ? 1 : 0;
                at += pattern.startsWith("\\", at) ? 1 : 0;
                if (at < pattern.length()) {
                    int last = pattern.charAt(at);
                    allowed.set(isRange ? Math.min(previous, last + 1) : last, last + 1);
                    previous = isRange ? -1 : last;
                }
            }
        }
        allowed.clear();
        return pattern.length();
    }

    private static String javaName(String name) {
        return name.equals("xdigit") ? "XDigit" : Character.toUpperCase(name.charAt(0)) + name.substring(1);
    }

    boolean matches(String path) {
        if (!path.endsWith(ending)) {
            return false;
        }
        BitSet reached = new BitSet();
        reached.set(0);
        for (int step = 0; step < steps.size() && !reached.isEmpty(); step++) {
            reached = advance(steps.get(step), path, reached);
        }
        return reached.get(path.length());
    }

    /** From the lengths of the path that the earlier steps can match, to those that this one can. */
    private static BitSet advance(Step step, String path, BitSet reached) {
        BitSet next = new BitSet();
        int first = reached.nextSetBit(0);
        for (int at = first; at <= path.length(); at++) {
            boolean moved = at > first;
            boolean afterSlash = moved && path.charAt(at - 1) == '/';
            next.set(
                    at,
                    switch (step.kind()) {
                        case CHARACTER ->
                            moved && reached.get(at - 1) && step.allowed().get(path.charAt(at - 1));
                        case WITHIN_A_NAME -> reached.get(at) || (moved && !afterSlash && next.get(at - 1));
                        case FOLDERS -> reached.get(at) || afterSlash;
                        case ANYTHING -> true;
                    });
        }
        return next;
    }
}
