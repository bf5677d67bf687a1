package app.docket.userfiles;

import app.docket.model.Failure;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.reader.ReaderException;

/** Says what to change, where SnakeYAML says what it expected. */
final class YamlFaults {
    private YamlFaults() {}

    static boolean isTab(YAMLException fault) {
        return fault instanceof MarkedYAMLException marked
                && String.valueOf(marked.getProblem()).contains("(TAB)");
    }

    /** Whether the second fault is another matter, further down. */
    static boolean isBefore(YAMLException first, YAMLException second) {
        return line(first) + 1 < line(second);
    }

    static Failure explain(UserFile file, YAMLException fault) {
        if (fault instanceof ReaderException unreadable) {
            int index = file.text().indexOf(unreadable.getCodePoint());
            return UserFile.problem(
                    file.name(),
                    UserFile.lineAt(file.text(), Math.max(0, index)),
                    String.format("Take out the control character U+%04X.", unreadable.getCodePoint()));
        }
        int line = line(fault);
        String words =
                fault instanceof MarkedYAMLException marked ? marked.getContext() + " " + marked.getProblem() : "";
        String advice;
        if (isTab(fault)) {
            advice = "YAML is indented with spaces, and this line has a tab.";
        } else if (words.contains("escape")) {
            advice = "Inside double quotes, write a backslash twice. Or use single quotes.";
        } else if (words.contains("quoted scalar")) {
            line = start(fault);
            advice = "The quote that opens here is never closed.";
        } else if (words.contains("flow")) {
            advice = "The bracket that opens on line " + start(fault)
                    + " is not closed, or a value in it needs a comma or quotes.";
        } else if (words.contains("simple key")) {
            line = start(fault);
            advice = "Write a field as “name: value”, with a space after the colon.";
        } else if (words.contains("mapping values")) {
            advice =
                    "Check this line's indentation and the colon on the line above. Put a value that has “: ” in quotes.";
        } else {
            advice = "Check this line's indentation and quotes. Put a value that starts with a symbol in quotes.";
        }
        return UserFile.problem(file.name(), line, "This is not valid YAML. " + advice);
    }

    private static int line(YAMLException fault) {
        return fault instanceof MarkedYAMLException marked && marked.getProblemMark() != null
                ? marked.getProblemMark().getLine() + 1
                : 1;
    }

    private static int start(YAMLException fault) {
        return fault instanceof MarkedYAMLException marked && marked.getContextMark() != null
                ? marked.getContextMark().getLine() + 1
                : line(fault);
    }
}
