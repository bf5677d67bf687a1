package app.docket.digest;

import app.docket.model.Comment;
import app.docket.model.Issue;
import app.docket.model.Texts;
import app.docket.playbook.Playbook;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells a request for information, and the reporter's answer to it, from the rest of a thread. */
final class Requests {
    private static final Pattern WAITING = Pattern.compile(
            "(?i)(?:need|await|wait|pending|more|missing).*(?:info|repro|feedback|input|response|reply|detail|clarif|mcve|author|reporter|\\bop\\b)"
                    + "|(?:info|repro|feedback|input|response|detail|clarif).*(?:needed|required|requested|wanted)");
    private static final Pattern ASKS = Pattern.compile(
            "(?i)\\b(?:(?:could|can|would) you(?: please)?|please) (?:also )?(?:provide|share|attach|post|paste|include|send|upload|clarify|confirm)\\b"
                    + "|\\bneeds?(?: a)?(?: little| bit| some)?[ -]?more[ -]?(?:info|detail|to go on)|\\bneeds-info");
    private static final Pattern QUESTION =
            Pattern.compile("(?i)\\?(?!\\w)|\\bplease (?:try|check|run|add|tell|let)\\b|\\blet (?:me|us) know\\b");
    private static final Pattern NOT_THEIR_OWN =
            Pattern.compile("(?s:```.*?(?:```|\\z)|<!--.*?(?:-->|\\z))|(?m:^\\h{0,3}>.*)");
    private static final String BY_DOCKET = "<!-- docket:";

    private final List<String> teamsLabels;

    /** A reply, and whether only a label says that one was asked for. */
    record Reply(Comment comment, boolean byLabelAlone) {}

    Requests(Playbook playbook) {
        teamsLabels = playbook.outcomes().stream()
                .filter(outcome -> outcome.key().equals("I")
                        || WAITING.matcher(outcome.name()).find())
                .flatMap(outcome -> outcome.changes().addLabels().stream())
                .map(Texts::lower)
                .toList();
    }

    /** Those of the issue's labels that say that the team waits for its reporter. */
    List<String> waitingLabels(Issue issue) {
        return issue.labelNames().stream()
                .filter(label -> teamsLabels.contains(Texts.lower(label))
                        || WAITING.matcher(label).find())
                .toList();
    }

    /** The reporter's first word in the period that follows a request, unless the team has spoken since. */
    Optional<Reply> reply(Issue issue, List<Comment> thread, Instant since) {
        Comment reply = null;
        boolean asked = false;
        boolean spoke = false;
        for (Comment comment : thread) {
            if (comment.author().equalsIgnoreCase(issue.author())
                    && !comment.body().contains(BY_DOCKET)) {
                spoke = true;
                reply = reply != null || comment.createdAt().isBefore(since) ? reply : comment;
                // A request that was answered before the period is no news.
                asked &= reply != null;
            } else if (asks(comment) || isTeams(comment)) {
                asked = asks(comment) || (asked && !spoke);
                spoke = false;
                reply = null;
            }
        }
        return reply != null && (asked || !waitingLabels(issue).isEmpty())
                ? Optional.of(new Reply(reply, !asked))
                : Optional.empty();
    }

    private static boolean isTeams(Comment comment) {
        return comment.body().contains(BY_DOCKET)
                || (comment.role().isMaintainer() && !comment.role().bot());
    }

    /** A member who keeps that private shows as a contributor. A passer-by's "any news?" asks nothing of the reporter. */
    private static boolean asks(Comment comment) {
        String words = ownWords(comment.body());
        boolean mayAsk = isTeams(comment)
                || (comment.role().association().equals("CONTRIBUTOR")
                        && !comment.role().bot());
        return !comment.body().contains(BY_DOCKET + "plan")
                && (ASKS.matcher(words).find()
                        || (mayAsk && QUESTION.matcher(words).find()));
    }

    /** Without quotations, code blocks and hidden comments. */
    static String ownWords(String body) {
        return NOT_THEIR_OWN.matcher(body).replaceAll(" ");
    }
}
