package app.docket.model;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Ranks the earlier issues that an issue may repeat. The score is a TF-IDF cosine over words, blended with one over the
 * titles' letters, which survives a typing slip or a compound. It fades slowly with the time between the two, since a
 * fault is mostly reported again while it is new.
 */
public final class Duplicates {
    private static final double LIKELY = 0.3;
    private static final double SHARE_OF_LETTERS = 0.3;
    private static final double FADING = 0.1;
    private static final int TITLE_WEIGHT = 3;
    private static final int GRAM = 4;
    private static final int BODY_LENGTH = 3_000;
    private static final Pattern TOKEN = Pattern.compile(
            "\\d{1,9}(?:\\.\\d{1,9}){1,4}|[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}]{1,2}|[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N}_]{1,79}");
    private static final Pattern PART = Pattern.compile("\\p{Lu}+(?!\\p{Ll})|\\p{Lu}?\\p{Ll}+");
    private static final Pattern ENDING = Pattern.compile("(?:ing|ed|es|s|e)$");
    private static final Set<String> COMMON = Set.of(
            ("an as at be by do if in is it no of on or so to up we my me the and for with when that this from not are was"
                            + " but have has does did should would could can will its into after before out how why what which"
                            + " there then than they you our all any also only still some been being use using")
                    .split(" ", -1));

    private final Form form;
    private final Map<Integer, Issue> issues = new HashMap<>();
    private final Map<Integer, Map<String, Double>> words;
    private final Map<Integer, Map<String, Double>> letters;

    public record Match(int number, List<String> sharedWords) {}

    /** The score runs from 0 to 1. */
    public record Ranked(Issue issue, double score) {}

    /** The lines that a tracker's issue forms put into many reports, and which so say nothing about any one of them. */
    public record Form(Set<String> lines) {
        private static final int LEAST_ISSUES = 4;
        private static final double LEAST_SHARE = 0.1;
        /** Comments, headings, check boxes, tags and attachments. */
        private static final Pattern TEMPLATE = Pattern.compile(
                "(?ms)<!--.*?-->|^#{1,6} [^\\n]*|^[-*] \\[[ xX]] [^\\n]*|</?[a-z]+(?: [^>\\n]{0,300})?>|https?://\\S*?(?:user-attachments|githubusercontent)\\S*");

        /** The sample must not be chosen by subject, or an error message that many share would count as a form's. */
        public static Form sharedBy(Collection<Issue> sample) {
            Map<String, Integer> issuesWith = new HashMap<>();
            sample.forEach(issue -> linesOf(issue).distinct().forEach(line -> issuesWith.merge(line, 1, Integer::sum)));
            issuesWith.values().removeIf(count -> count < Math.max(LEAST_ISSUES, LEAST_SHARE * sample.size()));
            return new Form(Set.copyOf(issuesWith.keySet()));
        }

        private static Stream<String> linesOf(Issue issue) {
            return TEMPLATE.matcher(Texts.shorten(issue.body(), 3 * BODY_LENGTH))
                    .replaceAll(" ")
                    .lines()
                    .map(String::strip);
        }

        /** The start of the reporter's own text. */
        public String prose(Issue issue) {
            return Texts.shorten(
                    linesOf(issue).filter(line -> !lines.contains(line)).collect(Collectors.joining("\n")),
                    BODY_LENGTH);
        }
    }

    public Duplicates(List<Issue> issues) {
        this(issues, Form.sharedBy(issues));
    }

    public Duplicates(List<Issue> issues, Form form) {
        this.form = form;
        issues.forEach(issue -> this.issues.put(issue.number(), issue));
        words = vectors(this::wordCounts);
        letters = vectors(Duplicates::grams);
    }

    /** Whether a word in lower case says nothing about a subject. */
    public static boolean isCommon(String word) {
        return COMMON.contains(word);
    }

    private Map<Integer, Map<String, Double>> vectors(Function<Issue, Map<String, Double>> counts) {
        Map<Integer, Map<String, Double>> vectors = new HashMap<>();
        Map<String, Integer> issuesWith = new HashMap<>();
        issues.forEach((number, issue) -> {
            Map<String, Double> vector = counts.apply(issue);
            vector.keySet().forEach(term -> issuesWith.merge(term, 1, Integer::sum));
            vectors.put(number, vector);
        });
        for (Map<String, Double> vector : vectors.values()) {
            vector.replaceAll((term, count) ->
                    (1 + Math.log(count)) * Math.log((issues.size() + 1.0) / issuesWith.getOrDefault(term, 1)));
            double length = Math.sqrt(cosine(vector, vector));
            vector.replaceAll((_, weight) -> weight / length);
        }
        return vectors;
    }

    private Map<String, Double> wordCounts(Issue issue) {
        Map<String, Double> counts = new HashMap<>();
        terms(form.prose(issue)).forEach(term -> counts.merge(stem(term), 1.0, Double::sum));
        terms(issue.title()).forEach(term -> counts.merge(stem(term), (double) TITLE_WEIGHT, Double::sum));
        return counts;
    }

    private static Map<String, Double> grams(Issue issue) {
        Map<String, Double> grams = new HashMap<>();
        for (String token : tokens(Texts.lower(issue.title()))) {
            String padded = " " + token + " ";
            for (int i = 0; i + GRAM <= padded.length() && !isCommon(token); i++) {
                grams.put(padded.substring(i, i + GRAM), 1.0);
            }
        }
        return grams;
    }

    private static List<String> tokens(String text) {
        return TOKEN.matcher(text).results().map(MatchResult::group).toList();
    }

    /** Words and versions, and the parts of an identifier beside the whole. */
    private static List<String> terms(String text) {
        List<String> terms = new ArrayList<>();
        for (String token : tokens(text)) {
            terms.add(Texts.lower(token));
            List<String> parts =
                    PART.matcher(token).results().map(MatchResult::group).toList();
            if (parts.size() > 1) {
                parts.stream()
                        .filter(part -> part.length() > 2)
                        .map(Texts::lower)
                        .forEach(terms::add);
            }
        }
        terms.removeIf(Duplicates::isCommon);
        return terms;
    }

    private static String stem(String word) {
        return word.length() > 4 ? ENDING.matcher(word).replaceFirst("") : word;
    }

    private static double cosine(Map<String, Double> one, Map<String, Double> other) {
        double sum = 0;
        for (Map.Entry<String, Double> term : one.entrySet()) {
            sum += term.getValue() * other.getOrDefault(term.getKey(), 0.0);
        }
        return sum;
    }

    /** The likely originals: at most two, the likeliest first. */
    public List<Match> of(int number) {
        return ranked(number).stream()
                .filter(other -> isLikely(number, other))
                .limit(2)
                .map(other -> new Match(
                        other.issue().number(),
                        sharedWords(number, other.issue().number())))
                .toList();
    }

    /** Every issue that is older than this one, the best first. */
    public List<Ranked> ranked(int number) {
        Issue own = issues.get(number);
        return own == null
                ? List.of()
                : issues.values().stream()
                        .filter(other -> Issue.NEWEST_FIRST.compare(own, other) < 0)
                        .map(other -> new Ranked(other, score(own, other)))
                        .sorted(Comparator.comparingDouble((Ranked other) -> -other.score())
                                .thenComparingInt(other -> other.issue().number()))
                        .toList();
    }

    private double score(Issue own, Issue other) {
        double weeks = Duration.between(other.createdAt(), own.createdAt()).toHours() / (7 * 24.0);
        double text = (1 - SHARE_OF_LETTERS) * similarity(words, own, other)
                + SHARE_OF_LETTERS * similarity(letters, own, other);
        return text * Math.pow(1 + weeks, -FADING);
    }

    private static double similarity(Map<Integer, Map<String, Double>> vectors, Issue own, Issue other) {
        return cosine(vectors.getOrDefault(own.number(), Map.of()), vectors.getOrDefault(other.number(), Map.of()));
    }

    public boolean isLikely(int number, Ranked other) {
        return other.score() >= LIKELY
                && sharedWords(number, other.issue().number()).size() > 1;
    }

    /** The five that count most, as the first of the two issues spells them. */
    public List<String> sharedWords(int number, int other) {
        Issue issue = issues.get(number);
        Map<String, Double> own = words.getOrDefault(number, Map.of());
        Map<String, Double> theirs = words.getOrDefault(other, Map.of());
        Map<String, String> spellings = new HashMap<>();
        terms(issue == null ? "" : issue.title() + "\n" + form.prose(issue))
                .forEach(term -> spellings.putIfAbsent(stem(term), term));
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
