package app.docket.git;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The ignore rules that hold in a folder, strongest first. */
record Ignores(List<Rule> rules, boolean ignoresCase) {
    record Rule(PathPattern pattern, boolean ignores, String source) {}

    /** With the rules of one more file, which outrank these. */
    Ignores with(String folder, String source, String content) {
        if (content.isEmpty()) {
            return this;
        }
        List<Rule> all = new ArrayList<>();
        for (String line : PathPattern.lines(content).reversed()) {
            if (!line.isEmpty() && !line.startsWith("#")) {
                boolean negated = line.startsWith("!");
                String pattern = withoutTrailingSpaces(negated ? line.substring(1) : line);
                all.add(new Rule(PathPattern.of(folder, pattern, ignoresCase), !negated, source));
            }
        }
        all.addAll(rules);
        return new Ignores(all, ignoresCase);
    }

    private static String withoutTrailingSpaces(String line) {
        int end = 0;
        for (int at = 0; at < line.length(); at += line.charAt(at) == '\\' ? 2 : 1) {
            if (line.charAt(at) != ' ') {
                end = Math.min(line.length(), at + (line.charAt(at) == '\\' ? 2 : 1));
            }
        }
        return line.substring(0, end);
    }

    /** The file whose rule ignores this path, or null. */
    @Nullable
    String ignoredBy(String path, boolean isFolder) {
        for (Rule rule : rules) {
            if (rule.pattern().matches(path, isFolder)) {
                return rule.ignores() ? rule.source() : null;
            }
        }
        return null;
    }
}
