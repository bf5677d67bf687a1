package app.docket.ui.markdown;

import static java.util.Objects.requireNonNullElse;

import app.docket.model.RepoRef;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Links what GitHub links in plain text: issues, people and commits. */
final class References {
    private static final String REPO = "[\\w-]{1,39}/[\\w.-]{1,100}";
    private static final Pattern REFERENCE = Pattern.compile("(?<![\\w/&#@.-])(?:"
            + "(?:(?<issueRepo>" + REPO + ")?#|(?:GH|gh)-)(?<number>[1-9]\\d{0,8})"
            + "|@(?<login>[A-Za-z\\d][\\w-]{0,38})"
            // A short hash counts only after a repository's name, since alone it could be any number.
            + "|(?:(?<commitRepo>" + REPO + ")@|(?=[0-9a-f]{40}))(?<commit>[0-9a-f]{7,40})(?!-|\\.\\w)"
            + ")(?![\\w/])");

    private References() {}

    /** Appends the text, with a link for each reference. */
    static void add(String text, Span style, RepoRef here, List<Span> spans) {
        int from = 0;
        for (Matcher reference = REFERENCE.matcher(text); reference.find(); from = reference.end()) {
            spans.add(style.withText(text.substring(from, reference.start())));
            String link = here.siteUrl() + "/" + path(reference, here);
            String words = reference.group("commit") == null
                    ? reference.group()
                    : ShortLinks.of(link, here).orElse(reference.group());
            spans.add(style.withLink(link).withText(words));
        }
        if (from < text.length()) {
            spans.add(style.withText(text.substring(from)));
        }
    }

    private static String path(Matcher reference, RepoRef here) {
        if (reference.group("login") != null) {
            return reference.group("login");
        }
        return reference.group("commit") != null
                ? requireNonNullElse(reference.group("commitRepo"), here.fullName()) + "/commit/"
                        + reference.group("commit")
                : requireNonNullElse(reference.group("issueRepo"), here.fullName()) + "/issues/"
                        + reference.group("number");
    }
}
