package app.docket.model;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A pull request that is about to be opened, as the user left it. */
public record PullDraft(String branch, String title, String body, boolean draft) {
    public static final int MAX_BODY = 65_536;

    private static final int MAX_TITLE = 256;
    /** Anything shorter would be found inside ordinary words. */
    private static final int SHORTEST_TOKEN = 8;

    private static final Pattern CLOSING_BLANK = Pattern.compile(
            "(?im)^(?:[-*] )?(?:closes|fixes|resolves):? *#? *(?:\\([^)\\n]*\\)|<[^>\\n]*>|\\[[^]\\n]*]|[XN_.]+)? *$");
    private static final Pattern SUMMARY_HEADING =
            Pattern.compile("(?im)^#{1,4} *(?:summary|description|what|overview|changes)\\b.*$");

    /** Fills the repository's template, which may be empty. */
    public static PullDraft suggest(Issue issue, @Nullable Plan plan, String branch, String template) {
        String closes = "Closes #" + issue.number();
        String summary = plan == null ? "" : Texts.withoutMentions(Secret.redactAll(plan.summary()));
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
                    + Texts.withoutMentions(Secret.redactAll(plan.evidence())).indent(4);
        }
        String title = Texts.shorten(Texts.oneLine(Secret.redact(issue.title())), MAX_TITLE);
        return new PullDraft(branch, title, body.strip(), false).withoutSecrets(null);
    }

    /** Hides whatever looks like a token or key, and this token whatever it looks like. */
    public PullDraft withoutSecrets(@Nullable Secret token) {
        String hiddenBranch = hide(branch, token);
        return new PullDraft(
                // Git allows no brackets in a branch name.
                hiddenBranch.equals(branch) ? branch : hiddenBranch.replaceAll("[\\[\\]]", ""),
                hide(title, token),
                hide(body, token),
                draft);
    }

    /** Whether the text holds this very token. */
    public static boolean holds(String text, Secret token) {
        return token.reveal().length() >= SHORTEST_TOKEN && text.contains(token.reveal());
    }

    private static String hide(String text, @Nullable Secret token) {
        return Secret.redactAll(token != null && holds(text, token) ? token.scrub(text) : text);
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
