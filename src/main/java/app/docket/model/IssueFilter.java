package app.docket.model;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Narrows the cached issues. As on GitHub, an issue needs every word and every label. Any one of the states will do. */
public record IssueFilter(List<String> words, Set<String> labels, Set<RunState> states) {
    public static final IssueFilter NONE = of("", Set.of(), Set.of());

    public static IssueFilter of(String search, Collection<String> labels, Set<RunState> states) {
        List<String> words = Pattern.compile("\"([^\"]+)\"|[^\\s\"\u00a0\u3000]+")
                .matcher(fold(search))
                .results()
                .map(word -> word.group(1) != null ? word.group(1) : word.group())
                .toList();
        return new IssueFilter(
                words,
                labels.stream().map(label -> Texts.lower(label.strip())).collect(Collectors.toUnmodifiableSet()),
                Set.copyOf(states));
    }

    /** What a search looks through. Callers that search often keep it. */
    public static String searchText(Issue issue) {
        return fold("#" + issue.number() + "\n@" + issue.author() + "\n" + issue.title() + "\n" + issue.body());
    }

    /** In lower case, without accents or curly quotes, as the search text is. */
    public static String fold(String text) {
        String plain = java.text.Normalizer.normalize(Texts.lower(text), java.text.Normalizer.Form.NFD);
        StringBuilder folded = new StringBuilder(plain.length());
        for (int i = 0; i < plain.length(); i++) {
            char c = plain.charAt(i);
            if (c < '\u0300' || c > '\u036f') {
                folded.append(c == '“' || c == '”' ? '"' : c == '’' ? '\'' : c);
            }
        }
        return folded.toString();
    }

    public boolean matches(Issue issue, Supplier<String> searchText, RunState state) {
        return (states.isEmpty() || states.contains(state))
                && labels.stream()
                        .allMatch(wanted -> issue.labels().stream()
                                .anyMatch(label -> Texts.lower(label.name()).equals(wanted)))
                && words.stream().allMatch(word -> searchText.get().contains(word));
    }
}
