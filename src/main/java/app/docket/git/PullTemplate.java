package app.docket.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import app.docket.model.Texts;
import java.io.IOException;
import java.io.InputStream;
import java.util.Comparator;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.treewalk.TreeWalk;

/** Finds the pull request template where GitHub looks for it. */
final class PullTemplate {
    private static final Pattern TEMPLATE =
            Pattern.compile("(?i)(?:\\.github/|docs/)?pull_request_template(?:\\.md|\\.txt|/[^/]+\\.md)?");
    private static final int MAX_TEMPLATE_BYTES = 65_536;

    private PullTemplate() {}

    /** Empty when there is none. */
    static String in(SealedRepository git, ObjectId tree) throws IOException {
        SortedMap<String, ObjectId> found = new TreeMap<>(
                Comparator.comparing((String path) -> Texts.lower(path).contains("template/"))
                        .thenComparing(path -> path.startsWith("docs/"))
                        .thenComparing(Comparator.naturalOrder()));
        try (TreeWalk walk = new TreeWalk(git)) {
            walk.addTree(tree);
            while (walk.next()) {
                if (walk.isSubtree()
                        && walk.getPathString()
                                .matches("(?i)\\.github|docs|(?:\\.github/|docs/)?pull_request_template")) {
                    walk.enterSubtree();
                } else if (!walk.isSubtree()
                        && TEMPLATE.matcher(walk.getPathString()).matches()) {
                    found.put(walk.getPathString(), walk.getObjectId(0));
                }
            }
        }
        if (found.isEmpty()) {
            return "";
        }
        try (InputStream content = git.open(found.firstEntry().getValue()).openStream()) {
            return new String(content.readNBytes(MAX_TEMPLATE_BYTES), UTF_8);
        }
    }
}
