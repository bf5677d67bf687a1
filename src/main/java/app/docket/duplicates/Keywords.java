package app.docket.duplicates;

import app.docket.model.Duplicates;
import app.docket.model.Issue;
import app.docket.model.Texts;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The words to search an issue's original by, the most telling first. They hold nothing that a search reads as syntax.
 *
 * @param ofBody those that are not in the title
 */
record Keywords(List<String> ofTitle, List<String> ofBody) {
    /** Six of the longest stay within a search's 256 characters. */
    private static final int LONGEST = 40;

    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}\\p{N}_]+");

    /** The sample of other issues tells which words are rare in this tracker. */
    static Keywords of(Issue issue, Collection<Issue> sample, Duplicates.Form form) {
        Map<String, Integer> issuesWith = new HashMap<>();
        sample.forEach(other -> words(other.title() + "\n" + form.prose(other)).stream()
                .distinct()
                .forEach(word -> issuesWith.merge(word, 1, Integer::sum)));
        List<String> title = words(issue.title());
        Map<String, Long> counts = words(issue.title() + "\n" + form.prose(issue)).stream()
                .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
        Comparator<String> longest =
                Comparator.comparingInt(String::length).reversed().thenComparing(Comparator.naturalOrder());
        Comparator<String> rarest = Comparator.comparingInt((String word) -> issuesWith.getOrDefault(word, 0))
                .thenComparingLong(word -> -counts.getOrDefault(word, 0L));
        Comparator<String> weightiest =
                Comparator.comparingDouble(word -> -(1 + Math.log(counts.getOrDefault(word, 1L)))
                        * Math.log((sample.size() + 2.0) / (1 + issuesWith.getOrDefault(word, 0))));
        return new Keywords(
                title.stream().distinct().sorted(rarest.thenComparing(longest)).toList(),
                counts.keySet().stream()
                        .filter(word -> !title.contains(word))
                        .sorted(weightiest.thenComparing(longest))
                        .toList());
    }

    static List<String> words(String text) {
        return WORD.matcher(Texts.lower(text))
                .results()
                .map(MatchResult::group)
                .filter(word -> word.length() > 2
                        && word.length() <= LONGEST
                        && !Duplicates.isCommon(word)
                        && !word.chars().allMatch(Character::isDigit))
                .toList();
    }
}
