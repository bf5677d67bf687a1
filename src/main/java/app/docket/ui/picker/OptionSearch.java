package app.docket.ui.picker;

import app.docket.model.Texts;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/** Finds options by what is typed, best match first, whatever the letter case and accents. */
final class OptionSearch {
    private static final Pattern ACCENTS = Pattern.compile("\\p{M}+");
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}]+");

    private final List<Indexed> options;

    /** From best to worst. */
    private enum Fit {
        EXACT,
        KEY,
        /** "bug" for "type: bug". */
        LAST_WORD,
        START,
        START_OF_WORDS,
        /** "gfi" for "good first issue". */
        INITIALS,
        INSIDE,
        IN_DETAIL,
        NONE
    }

    private record Indexed(Option option, String name, List<String> words, String initials, String detail) {
        Fit fit(String typed, List<String> typedWords) {
            if (name.equals(typed) || name.equals("@" + typed) || name.equals("#" + typed)) {
                return Fit.EXACT;
            } else if (option.key().equalsIgnoreCase(typed)) {
                return Fit.KEY;
            } else if (!words.isEmpty()
                    && option.key().isEmpty()
                    && words.getLast().equals(typed)) {
                return Fit.LAST_WORD;
            } else if (name.startsWith(typed)) {
                return Fit.START;
            } else if (!typedWords.isEmpty() && typedWords.stream().allMatch(this::startsAWord)) {
                return Fit.START_OF_WORDS;
            } else if (initials.startsWith(typed)) {
                return Fit.INITIALS;
            } else if (name.contains(typed)) {
                return Fit.INSIDE;
            }
            return detail.contains(typed) ? Fit.IN_DETAIL : Fit.NONE;
        }

        private boolean startsAWord(String part) {
            return words.stream().anyMatch(word -> word.startsWith(part));
        }
    }

    private record Match(Option option, Fit fit) {}

    OptionSearch(List<Option> all) {
        options = all.stream().map(OptionSearch::index).toList();
    }

    private static Indexed index(Option option) {
        String name = plain(option.name());
        List<String> words = words(name);
        StringBuilder initials = new StringBuilder();
        words.forEach(word -> initials.append(word.charAt(0)));
        return new Indexed(option, name, words, initials.toString(), plain(option.detail()));
    }

    /** Equally good matches keep the list's order. */
    List<Option> find(String search) {
        String typed = plain(search.strip()).replaceFirst("^[@#](?=\\w)", "");
        // "c++" is no way to ask for a word that starts with c.
        List<String> typedWords = words(typed).size() == 1 ? List.of(typed) : words(typed);
        return options.stream()
                .map(entry -> new Match(entry.option(), typed.isEmpty() ? Fit.EXACT : entry.fit(typed, typedWords)))
                .filter(match -> match.fit() != Fit.NONE)
                .sorted(Comparator.comparing(Match::fit))
                .map(Match::option)
                .toList();
    }

    private static String plain(String text) {
        String decomposed = Normalizer.normalize(text, Normalizer.Form.NFD);
        return Texts.lower(
                decomposed.equals(text) ? text : ACCENTS.matcher(decomposed).replaceAll(""));
    }

    private static List<String> words(String text) {
        return Arrays.stream(BETWEEN_WORDS.split(text, -1))
                .filter(word -> !word.isEmpty())
                .toList();
    }
}
