package app.docket.model;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A pull request that is about to be opened, as the user left it. */
public record PullDraft(String branch, String title, String body, boolean draft) {
    public static final int MAX_BODY = 65_536;

    private static final int MAX_TITLE = 256;
    private static final Pattern CLOSING_BLANK = Pattern.compile(
            "(?im)^(?:[-*] )?(?:closes|fixes|resolves):? *#? *(?:\\([^)\\n]*\\)|<[^>\\n]*>|\\[[^]\\n]*]|[XN_.]+)? *$");
    private static final Pattern SUMMARY_HEADING =
            Pattern.compile("(?im)^#{1,4} *(?:summary|description|what|overview|changes)\\b.*$");

    /** Fills the repository's template, which may be empty. */
    public static PullDraft suggest(Issue issue, @Nullable Plan plan, String branch, String template) {
        String closes = "Closes #" + issue.number();
        String summary = plan == null ? "" : Texts.withoutMentions(plan.summary());
        String body = Texts.shorten(
                template.replace("\r\n", "\n").replace("\ufeff", "").strip(), MAX_BODY / 2);
        Matcher blank = CLOSING_BLANK.matcher(body);
        // A line inside the template's comments would close nothing.
        boolean hasBlank =
                blank.find() && body.lastIndexOf("<!--", blank.start()) <= body.lastIndexOf("-->", blank.start());
        body = hasBlank ? blank.replaceFirst(closes) : closes + "\n\n" + body;
        Matcher heading = SUMMARY_HEADING.matcher(body);
        body = heading.find()
                ? heading.replaceFirst(line -> Matcher.quoteReplacement(line.group() + "\n\n" + summary))
                : summary + "\n\n" + body;
        if (plan != null && !plan.evidence().isEmpty()) {
            body = body.strip() + "\n\n### Evidence, as the agent reported it\n\n"
                    + Texts.withoutMentions(plan.evidence()).indent(4);
        }
        return new PullDraft(branch, Texts.shorten(Texts.oneLine(issue.title()), MAX_TITLE), body.strip(), false);
    }

    public PullDraft checked(String defaultBranch) {
        String line = Texts.oneLine(title);
        if (line.isEmpty() || line.length() > MAX_TITLE) {
            throw Failure.badInput("The title needs 1 to " + MAX_TITLE + " characters.");
        } else if (body.length() > MAX_BODY) {
            throw Failure.badInput("GitHub takes at most 65,536 characters in a description. Shorten it.");
        }
        return new PullDraft(BranchName.check(branch, defaultBranch), line, body, draft);
    }
}
