package app.docket.asking;

import app.docket.advice.AgentText;
import app.docket.model.ChatMessage;
import app.docket.model.Plan;
import app.docket.model.Texts;
import app.docket.triage.PlanReader;
import app.docket.triage.Transcript;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a list out of an agent's answer. It will be pasted into chats and minutes, so its items are inert. */
final class Items {
    private static final int MOST = 12;
    private static final int LONGEST = 400;
    private static final Pattern ITEM = Pattern.compile(" ?(?:[-*+•]|\\d{1,2}[.)])\\h+(\\S.*)");

    private Items() {}

    /** The last list in its messages, else the steps of a report. Empty when there is neither. */
    static List<String> in(List<ChatMessage> conversation, @Nullable Plan output) {
        List<String> items = List.of();
        Plan report = output;
        for (ChatMessage message :
                conversation.stream().filter(ChatMessage::fromAgent).toList()) {
            List<String> listed = listed(Transcript.agentText(message.text()));
            // An early message may list what the agent is about to do, and a late one only say goodbye.
            items = listed.size() >= Math.min(items.size(), 3) ? listed : items;
            report = report == null ? PlanReader.fromMessage(message.text()) : report;
        }
        if (items.isEmpty() && report != null) {
            items = report.steps().stream().map(Plan.Step::description).toList();
        }
        return items.stream()
                .map(item -> AgentText.inert(Texts.shorten(Texts.oneLine(item), LONGEST)))
                .map(Texts::oneLine)
                .filter(item -> !item.isEmpty())
                .distinct()
                .limit(MOST)
                .toList();
    }

    /** An indented line belongs to the item above it. */
    private static List<String> listed(String text) {
        List<String> items = new ArrayList<>();
        for (String line : text.stripIndent().lines().limit(500).toList()) {
            Matcher item = ITEM.matcher(line);
            if (item.matches()) {
                items.add(item.group(1));
            } else if (!items.isEmpty() && line.matches("\\h+\\S.*")) {
                items.add(items.removeLast() + " " + line.strip());
            }
        }
        return items;
    }
}
