package app.docket.digest;

import static java.util.stream.Collectors.joining;

import app.docket.model.Ages;
import app.docket.model.Issue;
import app.docket.model.Secret;
import app.docket.model.Texts;
import app.docket.triage.Drafts;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A digest in words. What others wrote stays text, and mentions nobody. */
public final class DigestText {
    /** A chat message has to stay short. The JSON has everything. */
    private static final int IN_CHAT = 10;

    private static final int MOST_FOR_AGENT = 60;
    private static final int LONGEST_TITLE = 100;
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm", Locale.ROOT);

    /** Marks that would style the text, past escapes and code. An underscore inside a word does not. */
    private static final Pattern EMPHASIS = Pattern.compile("\\\\.|`[^`]+`|(?<=[^\\W_])_++(?=[^\\W_])|([*_~]+)");

    private DigestText() {}

    /** For text that is read elsewhere. */
    private static String timeWithZone(Instant instant) {
        String offset = instant.atZone(ZoneId.systemDefault()).getOffset().getId();
        return time(instant) + " UTC" + offset.replace("Z", "");
    }

    public static String time(Instant instant) {
        return TIME.format(instant.atZone(ZoneId.systemDefault()));
    }

    /** Such as "5 issues opened, 8 closed: the backlog shrank by 3." */
    public static String issues(Digest digest) {
        int net = digest.opened().size() - digest.closed().size();
        return Texts.count(digest.opened().size(), "issue") + " opened, "
                + digest.closed().size() + " closed: the backlog "
                + (net == 0 ? "is unchanged." : (net < 0 ? "shrank" : "grew") + " by " + Math.abs(net) + ".");
    }

    /** Such as "3 opened, 2 merged, 4 waiting". */
    public static String pulls(Digest digest) {
        return digest.pulls().stream().filter(digest::wasOpened).count() + " opened, "
                + digest.pulls().stream().filter(digest::wasMerged).count() + " merged, "
                + digest.pulls().stream().filter(Digest.Pull::isWaiting).count() + " waiting";
    }

    /** Such as "12 on main, 4 on 2 other branches". */
    public static String commits(Digest digest) {
        String main = digest.repository().defaultBranch();
        List<String> others = digest.commits().stream()
                .map(Digest.Commit::branch)
                .filter(branch -> !branch.equals(main))
                .toList();
        long branches = others.stream().distinct().count();
        return (digest.commits().size() - others.size()) + " on " + main
                + (branches == 0
                        ? ""
                        : ", " + others.size() + " on " + branches + " other branch" + (branches == 1 ? "" : "es"));
    }

    /** Such as "merged" or "waiting 3 d". */
    public static String state(Digest digest, Digest.Pull pull) {
        String age = Ages.brief(pull.createdAt(), digest.until());
        return pull.isWaiting()
                ? "waiting" + (age.equals("now") ? "" : " " + age)
                : Texts.lower(pull.state().name());
    }

    /** To paste into a chat. */
    public static String markdown(Digest digest) {
        return paragraphs(Stream.of(
                        "**" + digest.repository().ref().fullName() + " since " + timeWithZone(digest.since()) + "**",
                        issues(digest)
                                + (digest.opened().isEmpty() && digest.closed().isEmpty()
                                        ? ""
                                        : " " + Trend.of(digest).sparkline()),
                        summary(digest),
                        lists(digest, IN_CHAT, (label, url) -> "[" + label + "](" + url + ")"),
                        gaps(digest)))
                + "\n";
    }

    /** What the minutes begin with. */
    static String forMinutes(Digest digest) {
        return paragraphs(Stream.of(
                "Since " + timeWithZone(digest.since()) + ": " + issues(digest) + " Answered: "
                        + digest.answered().size() + ". Pull requests: " + pulls(digest) + ". Commits: "
                        + plain(commits(digest)) + ".",
                summary(digest),
                gaps(digest)));
    }

    /** Longer lists, and no links. */
    static String forAgent(Digest digest) {
        return paragraphs(Stream.of(
                "From " + time(digest.since()) + " to " + time(digest.until()) + ": " + issues(digest),
                lists(digest, MOST_FOR_AGENT, (label, _) -> label),
                gaps(digest)));
    }

    private static String summary(Digest digest) {
        return list("Summary, by an agent", digest.summary(), Integer.MAX_VALUE, DigestText::inert);
    }

    private static String lists(Digest digest, int most, BinaryOperator<String> link) {
        Function<Issue, String> issue = each ->
                link.apply("#" + each.number(), digest.repository().ref().issueUrl(each.number())) + " "
                        + plain(each.title());
        return paragraphs(Stream.of(
                list("Answered by the reporter", digest.answered(), most, answer -> issue.apply(answer.issue())),
                list("Opened", digest.opened(), most, each -> issue.apply(each) + " (" + plain(each.author()) + ")"),
                list(
                        "Closed",
                        digest.closed(),
                        most,
                        each -> issue.apply(each)
                                + reason(each).map(why -> " (" + why + ")").orElse("")),
                list(
                        "Pull requests: " + pulls(digest),
                        digest.pulls(),
                        most,
                        pull -> link.apply("#" + pull.number(), digest.url(pull)) + " " + plain(pull.title()) + " ("
                                + (pull.byDocket() ? "Docket's" : plain(pull.author())) + ", " + state(digest, pull)
                                + ")"),
                list(
                        "Commits: " + plain(commits(digest)),
                        digest.commits(),
                        most,
                        commit -> link.apply(commit.shortSha(), digest.url(commit)) + " " + plain(commit.title()) + " ("
                                + plain(byline(digest, commit)) + ")")));
    }

    /** Why it was closed, unless it was completed. */
    public static Optional<String> reason(Issue issue) {
        return Optional.ofNullable(issue.details().closure())
                .map(Issue.Closure::reason)
                .filter(reason -> reason.matches("not_planned|duplicate"))
                .map(reason -> reason.replace('_', ' '));
    }

    /** Its author, and its branch unless that is the default one. */
    public static String byline(Digest digest, Digest.Commit commit) {
        return commit.author()
                + (commit.branch().equals(digest.repository().defaultBranch()) ? "" : ", on " + commit.branch());
    }

    private static String gaps(Digest digest) {
        return list("Not everything was read", digest.gaps(), Integer.MAX_VALUE, Drafts::inert);
    }

    private static <T> String list(String title, List<T> items, int most, Function<T, String> line) {
        return items.isEmpty()
                ? ""
                : "**" + title + "**\n"
                        + items.stream().limit(most).map(line).collect(joining("\n- ", "- ", ""))
                        + (items.size() > most ? "\n- and " + (items.size() - most) + " more" : "");
    }

    private static String plain(String outside) {
        return inert(Texts.shorten(Secret.redact(outside), LONGEST_TITLE));
    }

    /** An issue's number starts no heading, and many chats would show the backslash. */
    private static String inert(String outside) {
        return EMPHASIS.matcher(Drafts.inert(outside).replaceFirst("^\\\\(?=#\\d)", ""))
                .replaceAll(found -> Matcher.quoteReplacement(
                        found.group(1) == null ? found.group() : found.group().replaceAll("[*_~]", "\\\\$0")));
    }

    private static String paragraphs(Stream<String> parts) {
        return parts.filter(part -> !part.isEmpty()).collect(joining("\n\n"));
    }
}
