package app.docket.git;

import app.docket.model.Texts;
import java.util.List;

/** The pattern of a line in an ignore or attributes file, which counts from that file's folder. */
record PathPattern(String folder, Glob glob, boolean anchored, boolean foldersOnly, boolean ignoresCase) {
    static PathPattern of(String folder, String text, boolean ignoresCase) {
        boolean foldersOnly = text.endsWith("/");
        String pattern = foldersOnly ? text.substring(0, text.length() - 1) : text;
        String relative = pattern.startsWith("/") ? pattern.substring(1) : pattern;
        return new PathPattern(
                folder,
                new Glob(ignoresCase ? Texts.lower(relative) : relative),
                pattern.contains("/"),
                foldersOnly,
                ignoresCase);
    }

    /** The lines of such a file. */
    static List<String> lines(String content) {
        return List.of(content.replaceFirst("^\u00ef\u00bb\u00bf", "").split("\r?\n", -1));
    }

    /** The path must lie within the folder. */
    boolean matches(String path, boolean isFolder) {
        String part = anchored ? path.substring(folder.isEmpty() ? 0 : folder.length() + 1) : PathNames.last(path);
        return (isFolder || !foldersOnly) && glob.matches(ignoresCase ? Texts.lower(part) : part);
    }
}
