package app.docket.model;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Finds issues that are about the same thing, by the rare words that they share. Words in titles count most. */
public final class Duplicates {
    private static final double LIKELY = 0.3;
    private static final int TITLE_WEIGHT = 4;
    private static final int BODY_LENGTH = 1_500;
    private static final Pattern WORD = Pattern.compile("[\\p{L}][\\p{L}\\p{N}_]{2,30}");
    private static final Pattern NOT_PROSE =
            Pattern.compile("(?ms)<!--.*?-->|^#{1,6} [^\\n]*|https?://\\S+|<[^>\\n]*>");
    private static final Set<String> COMMON = Set.of(
            ("the and for with when that this from not are was but have has does did should would could can will its"
                            + " into after before out how why what which there then than they you our all any also only still some been being use using")
                    .split(" ", -1));

    private final Map<Integer, Map<String, Double>> vectors = new HashMap<>();
    private final Map<String, String> spellings = new HashMap<>();

    public record Match(int number, List<String> sharedWords) {}

    public Duplicates(List<Issue> issues) {
        Map<String, Integer> issuesWith = new HashMap<>();
        for (Issue issue : issues) {
            Map<String, Double> weights = new HashMap<>();
            stems(NOT_PROSE.matcher(Texts.shorten(issue.body(), BODY_LENGTH)).replaceAll(" "))
                    .forEach(stem -> weights.put(stem, 1.0));
            stems(issue.title()).forEach(stem -> weights.put(stem, (double) TITLE_WEIGHT));
            weights.keySet().forEach(stem -> issuesWith.merge(stem, 1, Integer::sum));
            vectors.put(issue.number(), weights);
        }
        for (Map<String, Double> weights : vectors.values()) {
            weights.replaceAll(
                    (stem, weight) -> weight * Math.log(1 + (double) issues.size() / issuesWith.getOrDefault(stem, 1)));
            double length = Math.sqrt(weights.values().stream()
                    .mapToDouble(weight -> weight * weight)
                    .sum());
            weights.replaceAll((_, weight) -> weight / length);
        }
    }

    private List<String> stems(String text) {
        return WORD.matcher(Texts.lower(text))
                .results()
                .map(MatchResult::group)
                .filter(word -> !COMMON.contains(word))
                .map(word -> {
                    String stem = word.length() > 4 ? word.replaceFirst("(?:ing|ed|es|s|e)$", "") : word;
                    spellings.putIfAbsent(stem, word);
                    return stem;
                })
                .toList();
    }

    /** At most two, the likeliest first. */
    public List<Match> of(int number) {
        Map<String, Double> own = vectors.getOrDefault(number, Map.of());
        return vectors.keySet().stream()
                .filter(other -> other != number && similarity(own, other) >= LIKELY)
                .sorted(Comparator.comparingDouble((Integer other) -> -similarity(own, other))
                        .thenComparingInt(other -> other))
                .map(other -> new Match(other, shared(own, vectors.getOrDefault(other, Map.of()))))
                .filter(match -> match.sharedWords().size() > 1)
                .limit(2)
                .toList();
    }

    private double similarity(Map<String, Double> own, int other) {
        Map<String, Double> theirs = vectors.getOrDefault(other, Map.of());
        return own.entrySet().stream()
                .mapToDouble(word -> word.getValue() * theirs.getOrDefault(word.getKey(), 0.0))
                .sum();
    }

    private List<String> shared(Map<String, Double> own, Map<String, Double> theirs) {
        return own.keySet().stream()
                .filter(theirs::containsKey)
                .sorted(Comparator.comparingDouble(
                                (String stem) -> -own.getOrDefault(stem, 0.0) * theirs.getOrDefault(stem, 0.0))
                        .thenComparing(stem -> stem))
                .limit(5)
                .map(stem -> spellings.getOrDefault(stem, stem))
                .toList();
    }
}
