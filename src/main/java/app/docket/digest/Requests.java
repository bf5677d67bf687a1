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
    private static final Pattern QUESTION = Pattern.compile(
            "(?i)\\?(?!\\w)|\\bplease (?:try|check|run|add|tell|let)\\b|\\blet (?:me|us) know\\b"
                    + "|\\b(?:cannot|can.?t|could ?n.?t|(?:un|not )able to) repro|\\bminimal (?:example|repro)|\\breproduc(?:tion|er)\\b");
    /** An invitation to contribute, or a passer-by who wants the cure, asks for no information. */
    private static final Pattern ABOUT_A_FIX = Pattern.compile(
            "(?i)\\b(?:open|send|submit|mak|creat)\\w* an? (?:PR|pull request|patch)\\b|\\bwork(?:ing)? on (?:this|it)\\b"
                    + "|\\b(?:share|post|provide) (?:the|an?|your) (?:fix|solution|workaround|update|ETA)\\b");

    private static final Pattern NUDGE = Pattern.compile("(?i)\\b(?:bump|ping|any (?:news|updates?|progress))\\b");
    private static final int LONGEST_NUDGE = 60;
    private static final Pattern SENTENCE_END = Pattern.compile("(?<=[.!?])\\s+|\\R");
    private static final Pattern MENTION = Pattern.compile("(?<![\\w`])@([\\w-]+)");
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

    /** The reporter's first reply in the period to a request, which stands until the team speaks again. */
    Optional<Reply> reply(Issue issue, List<Comment> thread, Instant since) {
        Comment reply = null;
        boolean asked = false;
        boolean spoke = false;
        for (Comment comment : thread) {
            if (isTeams(comment) && (!isBy(comment, issue) || comment.body().contains(BY_DOCKET))) {
                asked = asks(comment, issue) || (asked && !spoke);
                spoke = false;
                reply = null;
            } else if (isBy(comment, issue)) {
                spoke = true;
                if (reply == null && !comment.createdAt().isBefore(since) && !isNudge(comment)) {
                    reply = comment;
                }
            } else if (!asked && asks(comment, issue)) {
                asked = true;
                spoke = false;
                reply = null;
            }
        }
        return reply != null && (asked || !waitingLabels(issue).isEmpty())
                ? Optional.of(new Reply(reply, !asked))
                : Optional.empty();
    }

    private static boolean isBy(Comment comment, Issue issue) {
        return comment.author().equalsIgnoreCase(issue.author());
    }

    private static boolean isNudge(Comment comment) {
        String words = ownWords(comment.body()).strip();
        return comment.body().length() <= LONGEST_NUDGE && NUDGE.matcher(words).find();
    }

    private static boolean isTeams(Comment comment) {
        return comment.body().contains(BY_DOCKET)
                || (comment.role().isMaintainer() && !comment.role().bot());
    }

    /** A member who keeps that private shows as a contributor. A passer-by's "any news?" asks nothing of the reporter. */
    private static boolean asks(Comment comment, Issue issue) {
        boolean mayAsk = isTeams(comment)
                || (comment.role().association().equals("CONTRIBUTOR")
                        && !comment.role().bot());
        return !comment.body().contains(BY_DOCKET + "plan")
                && SENTENCE_END
                        .splitAsStream(ownWords(comment.body()))
                        .filter(sentence -> isForReporter(sentence, issue)
                                && !ABOUT_A_FIX.matcher(sentence).find())
                        .anyMatch(sentence -> ASKS.matcher(sentence).find()
                                || (mayAsk && QUESTION.matcher(sentence).find()));
    }

    private static boolean isForReporter(String sentence, Issue issue) {
        List<String> named =
                MENTION.matcher(sentence).results().map(name -> name.group(1)).toList();
        return named.isEmpty() || named.stream().anyMatch(issue.author()::equalsIgnoreCase);
    }

    /** Without quotations, code blocks and hidden comments. */
    static String ownWords(String body) {
        return NOT_THEIR_OWN.matcher(body).replaceAll(" ");
    }
}
