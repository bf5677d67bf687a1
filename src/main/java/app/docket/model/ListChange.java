package app.docket.model;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One line of a plan's list, compared with the plan before. */
public record ListChange(String text, Kind kind) {
    public enum Kind {
        SAME,
        ADDED,
        REMOVED
    }

    /** The current lines in order, then the ones that went. Letter case and spacing are no change. */
    public static List<ListChange> between(List<String> before, List<String> now) {
        Set<String> old = keys(before);
        Set<String> current = keys(now);
        return Stream.concat(
                        now.stream()
                                .map(text -> new ListChange(text, old.contains(key(text)) ? Kind.SAME : Kind.ADDED)),
                        before.stream()
                                .filter(text -> !current.contains(key(text)))
                                .map(text -> new ListChange(text, Kind.REMOVED)))
                .toList();
    }

    private static Set<String> keys(List<String> lines) {
        return lines.stream().map(ListChange::key).collect(Collectors.toSet());
    }

    private static String key(String text) {
        return Texts.lower(Texts.oneLine(text)).replaceFirst("\\.$", "");
    }
}
