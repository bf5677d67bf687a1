package app.docket.triage;

import static java.util.stream.Collectors.joining;

import app.docket.model.ChatMessage;
import app.docket.model.Run;
import app.docket.model.RunMachine;
import app.docket.model.Turn;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The conversation as people want to read it: without Docket's standing orders and the agent's JSON. */
public final class Transcript {
    /** A fence is matched too, so that what others wrote inside one is passed over. */
    private static final Pattern TEAM_WORDS =
            Pattern.compile("(?s)<<<BEGIN (\\S+) .*?\\nEND \\1>>>|<team>\\n(.*?)\\n</team>");

    private static final Pattern FENCED_OBJECT =
            Pattern.compile("(?is)```(?:json[c5]?)?\\s*\\{.*?}\\s*```(?=\\s*\\z|\\s*\\n)");
    private static final Pattern ATTACHMENT = Pattern.compile("(?m)^ATTACHMENT:.*$");

    private static final Pattern QUOTED = Pattern.compile("(?s)<<<BEGIN (\\S+) .*?\\nEND \\1>>>|<team>.*?</team>");
    private static final Pattern BRANCH = Pattern.compile("(?m)^(?:Execute the plan|Work) on branch `(\\S+)`");

    private Transcript() {}

    public static List<ChatMessage> of(Run run) {
        List<ChatMessage> lines = new ArrayList<>();
        for (ChatMessage message : run.conversation()) {
            String text = message.fromAgent() ? agentText(message.text()) : teamText(message);
            if (!text.isBlank()) {
                lines.add(new ChatMessage(message.fromAgent(), text));
            }
        }
        Turn turn = run.turn();
        if (turn.asks(Turn.Kind.FOLLOW_UP)
                && !turn.nudge()
                && RunMachine.latestTurn(run.conversation()) < turn.number()) {
            lines.add(new ChatMessage(false, turn.textOf(Turn.Kind.FOLLOW_UP)));
        }
        return lines;
    }

    /** Whether this message of Docket's has arrived. Its number alone could be that of a teammate's message. */
    public static boolean holds(List<ChatMessage> conversation, String text) {
        ChatMessage sent = new ChatMessage(false, text);
        return conversation.stream()
                .anyMatch(message ->
                        message.turn() == sent.turn() && gist(message).equals(gist(sent)));
    }

    /** Letters and digits only, in case the service tidies what it stores. */
    private static String gist(ChatMessage message) {
        return teamText(new ChatMessage(false, message.text().replace("\r", "").strip()))
                .replaceAll("[^\\p{L}\\p{N}]", "");
    }

    /** The branch that Docket told the agent to work on, if it has. Quoted text cannot name one. */
    public static @Nullable String branch(List<ChatMessage> conversation) {
        return conversation.stream()
                .filter(message -> message.turn() > 0)
                .flatMap(
                        message -> BRANCH.matcher(QUOTED.matcher(message.text()).replaceAll(""))
                                .results())
                .map(order -> order.group(1))
                .findFirst()
                .orElse(null);
    }

    public static String agentText(String text) {
        String prose = FENCED_OBJECT
                .matcher(text)
                .replaceAll(block ->
                        PlanReader.fromMessage(block.group()) == null ? Matcher.quoteReplacement(block.group()) : "");
        return ATTACHMENT
                .matcher(prose)
                .replaceAll("(An attachment: open the session to see it.)")
                .strip();
    }

    private static String teamText(ChatMessage message) {
        if (message.turn() == 0) {
            return message.text();
        }
        String headline = message.text().lines().findFirst().orElse("");
        String words = TEAM_WORDS
                .matcher(message.text())
                .results()
                .map(match -> match.group(2))
                .filter(text -> text != null && !text.isBlank())
                .collect(joining("\n\n"));
        if (words.isEmpty()) {
            return headline;
        }
        return message.turn() == 1 || BRANCH.matcher(headline).find() ? headline + "\n\n" + words : words;
    }
}
