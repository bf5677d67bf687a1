package app.docket.userfiles;

import app.docket.model.Texts;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds the name that somebody meant. */
public final class Spelling {
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[\\s\\p{Z}\\p{Cf}_-]");
    private static final int LONGEST_NAME = 300;

    private Spelling() {}

    /** The same for {@code add_labels}, {@code Add labels} and {@code addLabels}. */
    public static String plain(String name) {
        return BETWEEN_WORDS.matcher(Texts.lower(name)).replaceAll("");
    }

    /** The real name that was most likely meant: one that is a few slips away, or that has the typed one in it. */
    public static Optional<String> nearest(String typed, List<String> real) {
        if (typed.length() > LONGEST_NAME) {
            return Optional.empty();
        }
        return real.stream()
                .filter(name -> distance(typed, name) <= Math.max(1, typed.length() / 2))
                .min(Comparator.comparingInt((String name) -> distance(typed, name))
                        .thenComparingInt(String::length));
    }

    /** A sentence that names the nearest, else the one given. */
    public static String didYouMean(String typed, List<String> real, String otherwise) {
        return nearest(typed, real)
                .map(name -> "Did you mean " + quoted(name) + "?")
                .orElse(otherwise);
    }

    /** Outside text, made fit to stand in a message. */
    public static String quoted(String typed) {
        return "“" + Texts.shorten(Texts.oneLine(Texts.printable(typed)), 80) + "”";
    }

    /** Leaving out a prefix, as in "bug" for "type: bug", counts as one slip. */
    private static int distance(String typed, String name) {
        String a = Texts.lower(typed);
        String b = Texts.lower(name);
        String lastPart = b.replaceFirst(".*[:/]\\s*", "");
        return a.length() > 2 && b.contains(a) ? 1 : Math.min(slips(a, b), slips(a, lastPart) + 1);
    }

    /** Letters added, left out, changed or swapped. */
    private static int slips(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int changed = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(changed, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
