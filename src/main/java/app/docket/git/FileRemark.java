package app.docket.git;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/**
 * What the review says of a file or folder.
 *
 * @param text a sentence
 */
record FileRemark(Kind kind, boolean isFolder, String text) {
    enum Kind {
        /** Git leaves it out. */
        IGNORED,
        /** Docket leaves it out, unless the user includes it. */
        DOUBTFUL,
        /** Said when the commit changes it. */
        WARNING,
        /** Always said. */
        NOTE
    }

    /** Folders that tools make, by name and by a file that marks them. */
    private static final Set<String> GENERATED = Set.of(
            "node_modules",
            "bower_components",
            "__pycache__",
            ".pytest_cache",
            ".mypy_cache",
            ".ruff_cache",
            ".tox",
            ".gradle",
            ".next",
            ".nuxt",
            ".turbo",
            ".parcel-cache",
            ".terraform");

    private static final List<String> MARKERS = List.of("CACHEDIR.TAG", "pyvenv.cfg", "maven-status");

    static boolean isGenerated(String path, Path folder) {
        return GENERATED.contains(PathNames.last(path))
                || MARKERS.stream().anyMatch(marker -> Files.exists(folder.resolve(marker), NOFOLLOW_LINKS));
    }

    static FileRemark ignored(boolean isFolder, String source) {
        return new FileRemark(Kind.IGNORED, isFolder, "Git ignores it, by " + source + ".");
    }

    static FileRemark onFile(Kind kind, String text) {
        return new FileRemark(kind, false, text);
    }

    static FileRemark onFolder(Kind kind, String text) {
        return new FileRemark(kind, true, text);
    }

    boolean leavesOut() {
        return kind == Kind.IGNORED || kind == Kind.DOUBTFUL;
    }
}
