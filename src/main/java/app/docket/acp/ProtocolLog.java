package app.docket.acp;

import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** Logs one agent's messages by their names, and its stderr without what it repeats of the conversation. */
final class ProtocolLog {
    private static final Logger LOG = LoggerFactory.getLogger(ProtocolLog.class);
    /** Long enough that an error's own words are seldom in a prompt too. */
    private static final int SHORTEST_QUOTE = 12;

    private static final Pattern ESCAPE = Pattern.compile("\\\\+([nt\"'/]|u\\p{XDigit}{4})");
    private static final int MOST_PROMPTS = 20;

    private final String agent;
    private final Deque<String> prompts = new ArrayDeque<>();
    private String lastUpdate = "";

    ProtocolLog(String agent) {
        this.agent = agent;
    }

    void sent(JsonNode message) {
        for (JsonNode part : message.at("/params/prompt")) {
            remember(Json.text(part, "text"));
        }
        LOG.debug("{} <- {}", agent, describe(message));
    }

    /** A stream of chunks is one entry. */
    void received(JsonNode message) {
        String event = describe(message);
        if (!event.equals(lastUpdate) || message.has("id")) {
            LOG.debug("{} -> {}", agent, event);
        }
        lastUpdate = event;
    }

    private static String describe(JsonNode message) {
        if (!message.isObject()) {
            return "a line that is no message";
        }
        StringBuilder text = new StringBuilder(
                message.has("method") ? word(message.path("method")) : message.has("error") ? "error" : "result");
        for (String pointer : new String[] {
            "/id",
            "/error/code",
            "/params/modeId",
            "/params/configId",
            "/params/value",
            "/params/update/sessionUpdate",
            "/params/update/kind",
            "/params/update/status",
            "/params/toolCall/kind",
            "/result/stopReason",
            "/result/outcome/outcome",
            "/result/outcome/optionId",
            "/result/agentInfo/name",
            "/result/agentInfo/version"
        }) {
            if (message.at(pointer).isValueNode()) {
                text.append(' ')
                        .append(pointer.replaceFirst(".*/", ""))
                        .append('=')
                        .append(word(message.at(pointer)));
            }
        }
        return text.toString();
    }

    /** The protocol's names are single words. Anything else in their place could be any text. */
    private static String word(JsonNode value) {
        return value.asText().matches("[\\w@/#:.-]{1,80}") ? value.asText() : "?";
    }

    /** The first prompt holds the issue, so it always stays. */
    private synchronized void remember(String prompt) {
        if (prompts.size() == MOST_PROMPTS) {
            prompts.removeLast();
        }
        prompts.add(prompt);
    }

    void ended(String how, String errors) {
        LOG.atLevel(how.endsWith(" 0") ? Level.INFO : Level.WARN)
                .log(
                        "{} ended, {}{}",
                        agent,
                        how,
                        errors.isBlank() ? "" : "; stderr: " + withoutQuotes(unescaped(errors)));
    }

    /** Agents print what they were sent as JSON, whose escapes would disguise a quote. */
    private static String unescaped(String text) {
        return ESCAPE.matcher(text)
                .replaceAll(escape -> Matcher.quoteReplacement(
                        switch (escape.group(1).charAt(0)) {
                            case 'n' -> "\n";
                            case 't' -> "\t";
                            case 'u' ->
                                Character.toString(
                                        Integer.parseInt(escape.group(1).substring(1), 16));
                            default -> escape.group(1);
                        }));
    }

    private synchronized String withoutQuotes(String text) {
        StringBuilder kept = new StringBuilder();
        int hiddenUntil = -1;
        for (int at = 0; at < text.length(); at++) {
            String piece = text.substring(at, Math.min(text.length(), at + SHORTEST_QUOTE));
            if (piece.length() == SHORTEST_QUOTE && prompts.stream().anyMatch(prompt -> prompt.contains(piece))) {
                kept.append(at > hiddenUntil ? "[quoted]" : "");
                hiddenUntil = at + SHORTEST_QUOTE;
            } else if (at >= hiddenUntil) {
                kept.append(text.charAt(at));
            }
        }
        return kept.toString();
    }
}
