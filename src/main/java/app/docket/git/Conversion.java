package app.docket.git;

import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * What git does to one file on its way between the folder and a commit, short of running a filter.
 *
 * @param encoding empty for UTF-8
 * @param filter empty when there is none
 */
record Conversion(LineEndings endings, boolean ident, String encoding, String filter) {
    /** Larger files pass as they are, because converting holds a file in memory several times. */
    static final int LARGEST = 16 << 20;

    private static final Pattern ANY_ID = Pattern.compile("\\$Id:[^$\\n]*+\\$");
    private static final Pattern ID = Pattern.compile("\\$Id(?::([^$\\n]*+))?\\$");

    static Conversion of(Map<String, String> attributes, LineEndings settings) {
        String encoding = value(attributes, "working-tree-encoding");
        return new Conversion(
                settings.with(attributes),
                Attributes.SET.equals(attributes.get("ident")),
                encoding.equalsIgnoreCase("UTF-8") || encoding.equalsIgnoreCase("UTF8") ? "" : encoding,
                value(attributes, "filter"));
    }

    private static String value(Map<String, String> attributes, String name) {
        String value = attributes.getOrDefault(name, "");
        return value.equals(Attributes.SET) || value.equals(Attributes.UNSET) ? "" : value;
    }

    boolean changesNothing() {
        return endings.text() == LineEndings.Text.NO && !ident && encoding.isEmpty();
    }

    /** The quick answer for most files: the same in the folder as in git, both ways. */
    boolean passes(byte[] blob) {
        return !ident
                && encoding.isEmpty()
                && !endings.crlf()
                && PathNames.of(blob).indexOf('\r') < 0;
    }

    byte[] toFolder(byte[] blob, ObjectId id) {
        String content = PathNames.of(blob);
        if (ident) {
            content = ID.matcher(content)
                    .replaceAll(found -> isForeign(found.group(1)) ? "$0" : "\\$Id: " + id.name() + " \\$");
        }
        byte[] converted = PathNames.bytes(endings.toFolder(content));
        return encoding.isEmpty() || blob.length == 0
                ? converted
                : Encodings.toFolder(converted, encoding).orElse(converted);
    }

    /** Git keeps the several words that another version control system wrote there. */
    private static boolean isForeign(@Nullable String id) {
        return id != null && id.length() > 2 && id.substring(1, id.length() - 1).contains(" ");
    }

    /** Empty when the file is not in its encoding. */
    Optional<byte[]> toGit(byte[] file, Supplier<String> tracked) {
        return (encoding.isEmpty() || file.length == 0 ? Optional.of(file) : Encodings.toGit(file, encoding))
                .map(decoded -> endings.toGit(PathNames.of(decoded), tracked))
                .map(content -> PathNames.bytes(ident ? ANY_ID.matcher(content).replaceAll("\\$Id\\$") : content));
    }
}
