package app.docket.git;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * How git treats one file's line endings.
 *
 * @param crlf whether text has CRLF in the folder
 */
record LineEndings(Text text, boolean crlf) {
    enum Text {
        NO,
        YES,
        GUESS
    }

    LineEndings with(Map<String, String> attributes) {
        String said = Stream.of("text", "crlf")
                .map(name -> attributes.getOrDefault(name, ""))
                .filter(List.of(Attributes.SET, Attributes.UNSET, "auto", "input")::contains)
                .findFirst()
                .orElse("");
        String eol = attributes.getOrDefault("eol", "");
        Text kind = said.equals("auto") ? Text.GUESS : Text.YES;
        if (said.equals(Attributes.UNSET)) {
            return new LineEndings(Text.NO, false);
        } else if (eol.equals("lf") || eol.equals("crlf")) {
            return new LineEndings(kind, eol.equals("crlf"));
        }
        return said.isEmpty() ? this : new LineEndings(kind, crlf && !said.equals("input"));
    }

    String toFolder(String content) {
        boolean converts =
                crlf && (text == Text.YES || (text == Text.GUESS && !content.contains("\r") && isText(content)));
        return converts ? content.replace("\r\n", "\n").replace("\n", "\r\n") : content;
    }

    /** A guess leaves alone a file that is tracked with CRLF. */
    String toGit(String content, Supplier<String> tracked) {
        boolean converts = text == Text.YES || (text == Text.GUESS && hasCrlf(content) && !hasCrlf(tracked.get()));
        return converts ? content.replace("\r\n", "\n") : content;
    }

    private static boolean hasCrlf(String content) {
        return content.contains("\r\n") && isText(content);
    }

    /** Git's guess: no NUL, no CR by itself, and at most one control code to 128 other characters. */
    private static boolean isText(String content) {
        int printable = 0;
        int control = content.endsWith("\u001a") ? -1 : 0;
        for (int at = 0; at < content.length(); at++) {
            char each = content.charAt(at);
            if (each == 0 || (each == '\r' && !content.startsWith("\n", at + 1))) {
                return false;
            } else if ((each >= ' ' && each != 127) || "\b\t\f\u001b".indexOf(each) >= 0) {
                printable++;
            } else if (each != '\r' && each != '\n') {
                control++;
            }
        }
        return control <= printable / 128;
    }
}
