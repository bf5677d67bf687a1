package app.docket.importing;

import static app.docket.userfiles.Spelling.quoted;
import static java.util.stream.Collectors.joining;

import app.docket.model.Failure;
import app.docket.userfiles.Spelling;
import app.docket.userfiles.UserFile;
import app.docket.userfiles.Value;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An issue's text with gaps such as {@code {{ version }}}. It is filled in one pass, and runs nothing. */
final class BodyTemplate {
    private static final Pattern GAP = Pattern.compile("(?<!\\$)\\{\\{([^{}\n]{1,200})}}|\\{([\\p{L}\\w. -]{1,200})}");

    private final String text;

    BodyTemplate(UserFile file) {
        text = file.text();
        if (Pattern.compile("\\{%.*%}").matcher(text).find()) {
            throw Failure.badInput(
                    file.name() + " has a {% … %} block. A template here has only gaps, such as {{ version }}.");
        }
    }

    boolean uses(String name) {
        return GAP.matcher(text)
                .results()
                .anyMatch(gap -> Spelling.plain(path(gap).getFirst()).equals(Spelling.plain(name)));
    }

    /** A gap in single braces that names nothing stays, since code has those too. */
    String fill(Map<String, Value> data, Value entry) {
        return GAP.matcher(text)
                .replaceAll(gap -> Matcher.quoteReplacement(find(data, path(gap))
                        .map(BodyTemplate::text)
                        .orElseGet(() -> {
                            if (gap.group(1) == null) {
                                return gap.group();
                            }
                            String name = gap.group(1).strip();
                            throw entry.problem(
                                    "The template asks for " + quoted(name) + ", which this entry does not have. "
                                            + Spelling.didYouMean(
                                                    name, List.copyOf(data.keySet()), "Add it to the entry's data."));
                        })));
    }

    private static List<String> path(MatchResult gap) {
        String name = (gap.group(1) != null ? gap.group(1) : gap.group(2)).strip();
        return List.of(name.replaceFirst("(?i)^data\\.", "").split("\\.", -1));
    }

    private static Optional<Value> find(Map<String, Value> data, List<String> path) {
        return field(data, String.join(".", path))
                .or(() -> field(data, path.getFirst())
                        .filter(inner -> inner.isMap() && path.size() > 1)
                        .flatMap(inner -> find(inner.entries(), path.subList(1, path.size()))));
    }

    private static Optional<Value> field(Map<String, Value> data, String name) {
        return data.entrySet().stream()
                .filter(field -> Spelling.plain(field.getKey()).equals(Spelling.plain(name)))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    private static String text(Value value) {
        if (value.isMap()) {
            return value.entries().entrySet().stream()
                    .map(field -> "- " + field.getKey() + ": " + text(field.getValue()))
                    .collect(joining("\n"));
        }
        return value.isList()
                ? value.items().stream()
                        .map(item -> item.isMap() ? text(item) : "- " + text(item))
                        .collect(joining("\n"))
                : value.text().stripTrailing();
    }
}
