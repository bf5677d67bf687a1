package app.docket.findings;

import app.docket.findings.Line.Style;
import app.docket.model.Texts;
import java.util.regex.Pattern;

/** What kind of title or remark a line is. All of the vocabulary is here, and none of it depends on the bot. */
final class Wording {
    private static final String REMARKS =
            "comments?|issues?|findings?|suggestions?|feedback|concerns?|recommendations?|problems?|bugs?|nit(?:pick)?s?"
                    + "|observations?|notes|improvements?|risks?|warnings?|areas|violations?";
    private static final String SEVERITIES =
            "critical|blocker|blocking|major|minor|trivial|high|medium|low|p\\d|important";

    private static final Pattern CATEGORY_WORD = whole(
            REMARKS,
            SEVERITIES,
            "\\d+|code|pr|reviews?|reviewer|guide|compliance|general|overall|key|other|additional|potential|possible",
            "security|priority|severity|level|found|open|new|of|for|to|and|the|in|outside|diff|range|suppressed|recommended",
            "focus|detailed|specific|inline|non|optional|actionable|action|required|must|should|fix|address|requested",
            "changes|remaining|suggested|ticket|custom|codebase|duplication|files?|not|directly|individual");
    private static final Pattern NAMED_REVIEW = whole(
            "(?:[\\w-]+ ){0,2}review(?: (?:summary|results?|complete|(?:by|of|for) .*)|\\s?[:–—-] .*)?",
            "(?:.* )?(?:" + REMARKS + ")(?: found| identified| below| to (?:fix|address|review|consider))?:");
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final Pattern COUNTED = Pattern.compile("(?:\\(\\d{1,4}\\)|: \\d{1,4})$");
    private static final Pattern NUMBERED =
            Pattern.compile("(?i)[^\\p{L}\\p{N}]{0,12}+(?:\\d{1,3}[.)] |(?:bug|issue|finding|nit)(?: #?\\d{1,3})?: |(?:"
                    + SEVERITIES + ")[:\\]] )");
    private static final Pattern SUMMARY = whole(
            "(?!.*review summary)(?:[\\w-]+ ){0,2}(?:summary|overview|walkthrough)(?: (?:of changes|by \\w+|per file))?",
            "show a summary per file|(?:reviewed |key |file(?:-level)? )?changes|what changed.*|highlights|changelog|activity",
            "changes recommended|needs a closer look|not ready to approve",
            "(?:important )?files changed|(?:recent )?review details|reviewer's guide.*|confidence score.*|scanned files",
            "(?:sequence |class |entity relationship )?diagram.*|flowchart|estimated code review effort|poem",
            "(?:possibly )?related (?:prs|issues)|suggested (?:reviewers|labels)|pre-merge checks.*|(?:user )?description of .*");
    private static final Pattern PRAISE = whole(
            "strengths?|positives?(?: \\w+)?|what(?:'s| is| looks| works| was) (?:good|well|done well)|praise",
            "approval recommended|ready to (?:approve|merge)|looks good|lgtm");
    private static final Pattern COMPLIMENT = whole(
            "lgtm(?: overall)?|[\\w ]{0,40}\\blooks? (?:good|great|correct)(?: to me| overall)?",
            "(?:good|nice|great|excellent) (?:job|work|use of|catch)[\\w ]{0,50}|reviewed everything up to .*|click for details");
    private static final Pattern SENTENCE_END = Pattern.compile("[.!]\\W+");
    private static final Pattern OBJECTION = Pattern.compile(
            "(?<!non-|no |not )\\b(?:must|but|however|blocking|blocker|critical|unsafe|not safe|do not merge|needs? (?:to be|attention|fixing)|should be fixed|before merg\\w+)\\b");
    private static final Pattern FIELD = whole(
            "description|details|code|evidence|examples?|(?:additional )?locations?|referred code|why|impact|context",
            "(?:proposed|suggested|recommended|committable|possible) (?:fix|change|suggestion|refactor|patch|diff)\\b.*|fix|solution");
    private static final Pattern FIELD_LINE = Pattern.compile(
            "(?:files?|path|locations?|where|lines?|problem|impact|(?:suggested )?fix|severity|why|description|details): ");
    private static final Pattern TAG =
            whole("(?:" + SEVERITIES + ")(?: (?:severity|priority|risk))?", "(?:severity|priority|confidence): \\w+");
    private static final Pattern RESOLVED_TITLE = whole(
            "(?:\\d+ )?(?:(?:already|previously) )?(?:resolved|fixed|addressed|applied|dismissed|outdated)(?: (?:"
                    + REMARKS + "))?(?: since .*)?",
            "(?:" + REMARKS
                    + ") (?:resolved|fixed|addressed)|previous (?:suggestions|review results)|suggestions up to commit .*");
    private static final Pattern RESOLVED_REMARK = whole(
            "(?:resolved|fixed|addressed|applied|implemented) (?:in commits? [0-9a-f]{7}.*|in [0-9a-f]{7,40}|since .{0,30}review)",
            "status: (?:resolved|fixed|addressed|passed)|(?:suggestion (?:has been|was) )(?:applied|implemented)");
    private static final Pattern RESOLVED_MARK = Pattern.compile(
            "(?i)^\\W{0,4}(?:\\d{1,3}\\. +)?[✅✓✔☑🟢]|[✅✓✔☑⊘\\[(]\\W{0,2}(?:resolved|fixed|addressed|applied|outdated|dismissed)\\s?(?:[\\])]|$|in\\b|[^\\p{ASCII}])");

    private Wording() {}

    static Pattern whole(String... alternatives) {
        return Pattern.compile(String.join("|", alternatives));
    }

    static boolean says(Line line, Pattern pattern) {
        return pattern.matcher(line.words).matches();
    }

    static boolean isCounted(Line line) {
        if (!COUNTED.matcher(line.start).find()) {
            return false;
        }
        // A claim can end in a number too, as in "Wrong status (500)".
        String name = COUNTED.matcher(Texts.lower(line.start))
                .replaceFirst("")
                .replaceFirst("^\\W+ ", "")
                .strip();
        return !name.contains(" ")
                || name.contains("/")
                || BETWEEN_WORDS.splitAsStream(name).anyMatch(word -> word.matches(REMARKS + "|files|locations"))
                || line.start.matches("(?:\\S+ ){1,3}\\(\\d{1,2}\\)");
    }

    /** Such as "Nitpick comments (2)" or "Security issues": it stands over findings, and claims nothing itself. */
    static boolean isCategory(Line line) {
        return !line.words.isEmpty()
                && (isCounted(line)
                        || BETWEEN_WORDS
                                .splitAsStream(line.words)
                                .allMatch(word -> CATEGORY_WORD.matcher(word).matches())
                        || NAMED_REVIEW.matcher(line.words).matches()
                        || (line.start.endsWith(":")
                                && NAMED_REVIEW.matcher(line.words + ":").matches()));
    }

    /** A category whose subtitles are claims, where those of "Review" are topics. */
    static boolean listsClaims(Line category) {
        return BETWEEN_WORDS
                        .splitAsStream(category.words)
                        .anyMatch(word -> word.matches(SEVERITIES + "|issues|bugs|findings|problems"))
                && !category.words.contains("review");
    }

    /** A number, a severity or a badge makes a title one finding's. */
    static boolean isNumbered(Line line) {
        return (!line.badge.isEmpty() || NUMBERED.matcher(line.start).lookingAt())
                && !line.words.isEmpty()
                && !isCategory(line);
    }

    static boolean isSummary(Line line) {
        return (says(line, SUMMARY) && !line.words.startsWith("solution"))
                || (line.start.startsWith("✅") && !isPraise(line));
    }

    static boolean isPraise(Line line) {
        return says(line, PRAISE);
    }

    static boolean isCompliment(Line line) {
        return !line.words.isEmpty()
                && !OBJECTION.matcher(line.words).find()
                && SENTENCE_END
                        .splitAsStream(line.words)
                        .allMatch(sentence -> COMPLIMENT.matcher(sentence).matches());
    }

    /** Whether it holds something against the change, so that it stays even in a summary. */
    static boolean objects(Part part) {
        return !part.is(Part.Kind.ROW)
                && part.prose()
                        .anyMatch(line ->
                                OBJECTION.matcher(Texts.lower(line.plain)).find());
    }

    /** The title of one part of a finding. */
    static boolean isField(Line line) {
        return says(line, FIELD);
    }

    static boolean isFieldLine(Line line) {
        return FIELD_LINE.matcher(line.words).lookingAt();
    }

    /** A severity or a row of categories, which some bots put before the claim. */
    static boolean isTag(Line line) {
        return (line.plain.isBlank() && !line.badge.isEmpty())
                || says(line, TAG)
                || (line.isAll(Style.BOLD) && line.words.matches("(?:" + SEVERITIES + ") [·|] [^.]{1,80}"))
                || (line.isAll(Style.ITALIC) && line.plain.length() < 100 && !line.start.endsWith("."));
    }

    static boolean isResolvedTitle(Line line) {
        return says(line, RESOLVED_TITLE) || line.isStruck();
    }

    static boolean isTickedOff(Line line) {
        return RESOLVED_MARK.matcher(line.start).find();
    }

    static boolean isResolvedRemark(Line line) {
        return says(line, RESOLVED_REMARK) || (isTickedOff(line) && says(line, RESOLVED_TITLE));
    }
}
