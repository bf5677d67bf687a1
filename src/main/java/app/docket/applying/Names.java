package app.docket.applying;

import app.docket.model.Texts;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Compares labels and logins as GitHub does, in any letter case. */
public final class Names {
    private Names() {}

    public static List<String> missing(List<String> wanted, List<String> present) {
        return wanted.stream().filter(name -> find(name, present).isEmpty()).toList();
    }

    /** The name in its real spelling. */
    static Optional<String> find(String typed, List<String> real) {
        return real.stream().filter(typed::equalsIgnoreCase).findFirst();
    }

    /** The real name that was most likely meant: one that is a few slips away, or that has the typed one in it. */
    public static Optional<String> nearest(String typed, List<String> real) {
        return real.stream()
                .filter(name -> distance(typed, name) <= Math.max(1, typed.length() / 2))
                .min(Comparator.comparingInt((String name) -> distance(typed, name))
                        .thenComparingInt(String::length));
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
