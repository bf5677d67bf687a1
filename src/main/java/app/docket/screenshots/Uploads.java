package app.docket.screenshots;

import app.docket.markup.GitHubMarkdown;
import app.docket.model.RepoRef;
import java.util.List;
import java.util.regex.Pattern;

/** The addresses under which GitHub keeps what was uploaded to an issue. No other address in a text ever gets the token. */
public final class Uploads {
    private static final Pattern PATH = Pattern.compile(
            "/(?:user-attachments/assets|\\w[\\w-]*/\\w[\\w.-]*/assets/\\d+|storage/user/\\d+/files)/[\\w-]{1,100}");
    private static final Pattern MEDIA_PATH = Pattern.compile("/user/\\d+/files/[\\w-]{1,100}");
    private static final Pattern AFTER_THE_PATH = Pattern.compile("[?#]");

    private Uploads() {}

    /** Whether it is an upload on the repository's own host. The token goes to its {@link #bare} address. */
    public static boolean takesToken(String url, RepoRef repo) {
        return isAt(url, repo.siteUrl(), PATH);
    }

    /** Without a query or a fragment, which are whatever the text's author chose. */
    public static String bare(String url) {
        return AFTER_THE_PATH.split(url, 2)[0];
    }

    /** GitHub Enterprise Server with subdomain isolation keeps them on a host of their own. */
    static boolean isUpload(String url, RepoRef repo) {
        return takesToken(url, repo) || (!repo.isCloud() && isAt(url, "https://media." + repo.host(), MEDIA_PATH));
    }

    private static boolean isAt(String url, String origin, Pattern path) {
        return url.startsWith(origin)
                && path.matcher(bare(url.substring(origin.length()))).matches();
    }

    /** Those that the text shows as images. Few texts have any, and the others are not parsed. */
    static List<String> in(String markdown, RepoRef repo) {
        if (!markdown.contains(repo.host())
                || !(markdown.contains("/assets/") || (markdown.contains("/user/") && markdown.contains("/files/")))) {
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
