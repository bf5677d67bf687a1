package app.docket.model;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The address of a pull request. */
public record PullRef(RepoRef repo, int number) {
    private static final Pattern LINK =
            Pattern.compile("(?i)(https?://[^\\s/]{1,300}/[\\w-]{1,100}/[\\w.-]{1,100})/pull/([1-9]\\d{0,8})(?!\\d)");

    /** Reads a link to any tab of a pull request, or {@code owner/name#91}. */
    public static PullRef parse(String pasted) {
        String asIssue = Texts.unwrap(pasted)
                .replaceFirst("(?i)/pulls?/(?=\\d+(?:\\.diff|\\.patch)?(?:$|[/?#]))", "/issues/")
                .replaceFirst("\\.(?:diff|patch)$", "");
        IssueRef ref = pasted.matches("(?s).*/issues/\\d+\\s*")
                ? null
                : IssueRef.find(asIssue).orElse(null);
        if (ref == null || ref.repo() == null) {
            throw Failure.badInput(
                    "Name a pull request by its link, such as https://github.com/owner/name/pull/91, or as owner/name#91.");
        }
        return new PullRef(ref.repo(), ref.number());
    }

    /** The pull requests of this repository that the text links to, in order. */
    public static List<PullRef> findIn(String text, RepoRef repo) {
        return findIn(text, repo, repo::isSameAs);
    }

    /** The same, counting links under a former name too. Each comes back under the current name. */
    public static List<PullRef> findIn(String text, Repository repository) {
        return findIn(text, repository.ref(), repository::isKnownAs);
    }

    private static List<PullRef> findIn(String text, RepoRef repo, Predicate<RepoRef> isHere) {
        return LINK.matcher(text)
                .results()
                .filter(link -> names(link.group(1), isHere))
                .map(link -> new PullRef(repo, Integer.parseInt(link.group(2))))
                .toList();
    }

    private static boolean names(String url, Predicate<RepoRef> isHere) {
        try {
            return isHere.test(RepoRef.parse(url));
        } catch (Failure notARepository) {
            return false;
        }
    }

    public String url() {
        return repo.webUrl() + "/pull/" + number;
    }
}
