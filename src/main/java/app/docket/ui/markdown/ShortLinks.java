package app.docket.ui.markdown;

import app.docket.model.RepoRef;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The words that GitHub shows in place of a bare link to an issue, a pull request or a commit. */
final class ShortLinks {
    private static final Pattern LINK = Pattern.compile("(?<site>https?://[^/]+)/(?<repo>[\\w-]+/[\\w.-]+)/(?:"
            + "(?:pull/\\d+/commits|commit)/(?<commit>[0-9a-f]{7})[0-9a-f]{0,33}"
            + "|(?:issues|pull|discussions)/(?<number>\\d{1,9})(?:/(?<tab>files|commits|checks))?"
            + "|compare/(?<range>[^?#]{1,100}\\.\\.[^?#]{1,100}))/?(?:\\?[^#]*)?(?:#(?<anchor>.*))?");

    private ShortLinks() {}

    static Optional<String> of(String url, RepoRef here) {
        Matcher link = LINK.matcher(url);
        boolean sameSite = link.matches() && link.group("site").equalsIgnoreCase(here.siteUrl());
        if (!link.matches() || !(sameSite || link.group("site").equals("https://github.com"))) {
            return Optional.empty();
        }
        String repo = sameSite && link.group("repo").equalsIgnoreCase(here.fullName()) ? "" : link.group("repo");
        String anchor = link.group("anchor") == null ? "" : link.group("anchor");
        String part = anchor.matches("(?:issue(?:comment)?-|discussion_r|discussioncomment-|commitcomment-|r)\\d+")
                ? "comment"
                : anchor.startsWith("pullrequestreview-") ? "review" : link.group("tab");
        String revision = link.group("commit") != null ? link.group("commit") : link.group("range");
        String name = revision == null
                ? repo + "#" + link.group("number")
                : (repo.isEmpty() ? "" : repo + "@") + revision.replaceAll("\\b([0-9a-f]{7})[0-9a-f]{33}\\b", "$1");
        return Optional.of(name + (part == null ? "" : " (" + part + ")"));
    }
}
