package app.docket.model;

import java.util.List;
import java.util.regex.Pattern;

/** The address of a pull request. */
public record PullRef(RepoRef repo, int number) {
    private static final Pattern LINK =
            Pattern.compile("(?i)(https?://[^\\s/]{1,300}/[\\w-]{1,100}/[\\w.-]{1,100})/pull/([1-9]\\d{0,8})(?!\\d)");

    /** The pull requests of this repository that the text links to, in order. */
    public static List<PullRef> findIn(String text, RepoRef repo) {
        return LINK.matcher(text)
                .results()
                .filter(link -> names(link.group(1), repo))
                .map(link -> new PullRef(repo, Integer.parseInt(link.group(2))))
                .toList();
    }

    private static boolean names(String url, RepoRef repo) {
        try {
            return RepoRef.parse(url).isSameAs(repo);
        } catch (Failure notARepository) {
            return false;
        }
    }

    public String url() {
        return repo.webUrl() + "/pull/" + number;
    }
}
