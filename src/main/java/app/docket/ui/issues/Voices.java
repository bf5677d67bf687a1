package app.docket.ui.issues;

import app.docket.model.Ages;
import app.docket.model.Comment;
import app.docket.model.Issue;
import app.docket.model.Texts;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;

/** Words who is speaking in an issue, and how people reacted. */
final class Voices {
    static final String MAINTAINER = "Maintainer";
    static final String FIRST_TIMER = "First-time contributor";

    private static final Map<String, String> EMOJI = Map.of(
            "+1",
            "👍",
            "-1",
            "👎",
            "laugh",
            "😄",
            "hooray",
            "🎉",
            "confused",
            "😕",
            "heart",
            "❤️",
            "rocket",
            "🚀",
            "eyes",
            "👀");

    private Voices() {}

    /** Some bots have an ordinary account, such as k8s-ci-robot. */
    static boolean isBot(String login, Issue.Role role) {
        return role.bot() || login.matches("(?i).+[-_](?:ro)?bot");
    }

    static boolean isFolded(Comment comment) {
        return comment.hidden() || isBot(comment.author(), comment.role());
    }

    static List<String> standing(String login, Issue.Role role) {
        if (isBot(login, role)) {
            return List.of("Bot");
        }
        return role.isMaintainer() ? List.of(MAINTAINER) : role.isFirstTimer() ? List.of(FIRST_TIMER) : List.of();
    }

    static List<String> standing(Comment comment, Issue issue) {
        List<String> words = new ArrayList<>(standing(comment.author(), comment.role()));
        if (isByTheAuthor(comment, issue)) {
            words.addFirst("Author");
        }
        return words;
    }

    private static boolean isByTheAuthor(Comment comment, Issue issue) {
        return comment.author().equals(issue.author()) && !issue.author().equals(Issue.GHOST);
    }

    /** Bots and hidden comments do not count, since the question is whose turn it is. Empty when nobody has replied. */
    static String lastWord(Issue issue, List<Comment> comments, Instant now) {
        List<Comment> people =
                comments.stream().filter(comment -> !isFolded(comment)).toList();
        if (people.isEmpty()) {
            return comments.stream().allMatch(Comment::hidden) ? "" : "Only bots have replied.";
        }
        Comment last = people.getLast();
        String who = last.role().isMaintainer() ? ", a maintainer," : isByTheAuthor(last, issue) ? ", the author," : "";
        boolean unanswered = !issue.details().role().isMaintainer()
                && people.stream().noneMatch(comment -> comment.role().isMaintainer());
        return last.author() + who + " spoke last, " + Ages.ago(last.createdAt(), now) + "."
                + (unanswered ? " No maintainer has replied." : "");
    }

    /** Such as "👍 12", in GitHub's order. */
    static List<String> reactions(Issue.Reactions reactions) {
        return Issue.Reactions.NAMES.stream()
                .filter(name -> reactions.of(name) > 0)
                .map(name -> EMOJI.get(name) + " " + reactions.of(name))
                .toList();
    }

    /** The first words of a folded comment, without its markup. */
    static String gist(Comment comment) {
        if (comment.hidden()) {
            return "This comment was hidden on GitHub";
        }
        String start = Texts.shorten(comment.body(), 4_000)
                .replaceAll("!\\[[^]]{0,200}]\\([^)]{0,500}\\)|]\\([^)]{0,500}\\)|(?m)^\\[[^]]{1,20}]: .*", "");
        String words = Texts.oneLine(Jsoup.parseBodyFragment(start).text().replaceAll("[*`\\[|>]|#+ |-{3,}", ""));
        return words.isEmpty() ? "Show the comment" : Texts.shorten(words, 110);
    }
}
