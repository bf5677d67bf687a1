package app.docket.screenshots;

import app.docket.markup.GitHubMarkdown;
import app.docket.model.RepoRef;
import java.util.List;
import java.util.regex.Pattern;

/** The addresses under which GitHub keeps what was uploaded to an issue. No other address in a text ever gets the token. */
public final class Uploads {
    private static final Pattern PATH = Pattern.compile(
            "/(?:user-attachments/assets|\\w[\\w-]*/\\w[\\w.-]*/assets/\\d+|storage/user/\\d+/files)/[\\w-]{1,100}");

    private Uploads() {}

    public static boolean isUpload(String url, RepoRef repo) {
        return url.startsWith(repo.siteUrl())
                && PATH.matcher(url.substring(repo.siteUrl().length())).matches();
    }

    /** Those that the text shows as images. */
    static List<String> in(String markdown, RepoRef repo) {
        if (!markdown.contains("/assets/") && !markdown.contains("/storage/user/")) {
            return List.of();
        }
        try {
            return GitHubMarkdown.parse(markdown).select("img").eachAttr("src").stream()
                    .map(String::strip)
                    .filter(url -> isUpload(url, repo))
                    .toList();
        } catch (StackOverflowError tooDeep) {
            return List.of();
        }
    }
}
