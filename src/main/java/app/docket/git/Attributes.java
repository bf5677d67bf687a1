package app.docket.git;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Git's attributes for each path. Safe for several threads. */
final class Attributes {
    static final String FILE = ".gitattributes";
    /** No value that is written out can hold a space. */
    static final String SET = " set";

    static final String UNSET = " unset";

    private static final String UNSPECIFIED = "";
    private static final String MACRO = "[attr]";
    private static final int LONGEST_LINE = 2047;
    private static final Pattern LINE =
            Pattern.compile("(?s)[ \\t\\r]*+(?:\"((?:[^\"\\\\]++|\\\\.)*+)\"|([^ \\t\\r#][^ \\t\\r]*+))(.*)");
    private static final Pattern ESCAPE = Pattern.compile("(?s)\\\\(?:([0-3][0-7]{2})|(.))");

    private record Rule(PathPattern pattern, List<String> states) {}

    private final Function<String, String> files;
    private final boolean ignoresCase;
    private final Map<String, List<String>> macros =
            new HashMap<>(Map.of("binary", List.of("-diff", "-merge", "-text")));
    private final Map<String, List<Rule>> byFolder = new ConcurrentHashMap<>();
    private final List<Rule> strongest;

    /** The function gives an attributes file's content by its path, or an empty one. */
    Attributes(GitSettings settings, Function<String, String> files) {
        this.files = files;
        this.ignoresCase = settings.ignoresCase();
        byFolder.put("", parse("", files.apply(FILE), parse("", settings.userAttributes(), List.of())));
        this.strongest = parse("", settings.checkoutAttributes(), List.of());
    }

    /** An attribute without a state is missing or empty. */
    Map<String, String> of(String path) {
        Map<String, String> found = new HashMap<>();
        for (List<Rule> rules : List.of(strongest, rulesIn(PathNames.parent(path)))) {
            for (Rule rule : rules) {
                if (rule.pattern().matches(path, false)) {
                    apply(rule.states(), found);
                }
            }
        }
        return found;
    }

    private void apply(List<String> states, Map<String, String> found) {
        for (String state : states.reversed()) {
            String[] parts = state.split("=", 2);
            boolean signed = state.startsWith("-") || state.startsWith("!");
            String name = parts[0].substring(signed ? 1 : 0);
            String value = signed ? state.startsWith("-") ? UNSET : UNSPECIFIED : parts.length == 2 ? parts[1] : SET;
            if (found.putIfAbsent(name, value) == null && value.equals(SET)) {
                apply(macros.getOrDefault(name, List.of()), found);
            }
        }
    }

    private List<Rule> rulesIn(String folder) {
        List<Rule> rules = byFolder.get(folder);
        if (rules == null) {
            rules = parse(folder, files.apply(PathNames.join(folder, FILE)), rulesIn(PathNames.parent(folder)));
            byFolder.put(folder, rules);
        }
        return rules;
    }

    /** Strongest first. Only files at the top may define macros. */
    private List<Rule> parse(String folder, String content, List<Rule> weaker) {
        if (content.isEmpty()) {
            return weaker;
        }
        List<Rule> rules = new ArrayList<>(weaker.reversed());
        for (String line : PathPattern.lines(content)) {
            Matcher parts = LINE.matcher(line);
            if (line.length() <= LONGEST_LINE && parts.matches()) {
                String pattern = parts.group(1) != null ? unquote(parts.group(1)) : parts.group(2);
                List<String> states = List.of(parts.group(3).strip().split("[ \\t\\r]+", -1));
                if (pattern.startsWith(MACRO) && folder.isEmpty()) {
                    macros.put(pattern.substring(MACRO.length()), states);
                } else if (!pattern.startsWith(MACRO) && !pattern.startsWith("!")) {
                    rules.add(new Rule(PathPattern.of(folder, pattern, ignoresCase), states));
                }
            }
        }
        return List.copyOf(rules.reversed());
    }

    private static String unquote(String quoted) {
        return ESCAPE.matcher(quoted).replaceAll(escape -> {
            String letter = escape.group(2);
            int control = letter == null ? Integer.parseInt(escape.group(1), 8) : "abtnvfr".indexOf(letter);
            return Matcher.quoteReplacement(
                    control < 0 ? letter : Character.toString(letter == null ? control : control + 7));
        });
    }
}
