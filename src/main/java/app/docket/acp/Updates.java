package app.docket.acp;

import app.docket.model.Permission;
import app.docket.model.Texts;
import app.docket.triage.AgentLauncher;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** Sorts what an agent streams into its answer, its progress, its plan and the errors that some send as text. */
final class Updates {
    private static final String ERROR = "Error: ";
    private static final int LONGEST_ERROR = 2_000;

    private final AgentLauncher.Listener listener;
    private final ToolCalls calls;
    /** The start of the text since the last tool call. */
    private String passage = "";

    private String lastChunk = "";

    Updates(AgentLauncher.Listener listener, Path folder) {
        this.listener = listener;
        this.calls = new ToolCalls(folder);
    }

    synchronized void beginPassage() {
        passage = "";
        lastChunk = "";
    }

    void accept(JsonNode update) {
        switch (Json.text(update, "sessionUpdate")) {
            case "agent_message_chunk" -> text(Json.text(update.path("content"), "text"));
            case "tool_call", "tool_call_update" -> {
                beginPassage();
                JsonNode call = calls.merge(update);
                offer(calls.plan(call, false));
                String doing = calls.describe(call);
                if (!doing.isEmpty()) {
                    listener.doing(doing);
                }
            }
            case "usage_update" -> {
                JsonNode cost = update.path("cost");
                if (cost.path("amount").asDouble() > 0) {
                    listener.cost(String.format(
                                    Locale.ROOT, "%.2f %s", cost.path("amount").asDouble(), Json.text(cost, "currency"))
                            .strip());
                }
            }
            default -> {}
        }
    }

    Permission permission(JsonNode toolCall) {
        beginPassage();
        offer(calls.plan(calls.merge(toolCall), true));
        return calls.permission(toolCall);
    }

    private void offer(String plan) {
        if (!plan.isBlank()) {
            listener.planned(plan);
        }
    }

    private void text(String chunk) {
        if (chunk.startsWith("[MODE_UPDATE]")) {
            return;
        } else if (isStatus(chunk)) {
            listener.doing(Texts.shorten(Texts.oneLine(chunk.substring(chunk.indexOf(' '))), 200));
            return;
        }
        listener.said(chunk);
        synchronized (this) {
            lastChunk = chunk;
            passage = passage.length() > LONGEST_ERROR ? passage : passage + chunk;
        }
    }

    /** Copilot's own status lines arrive as if the model had said them, but whole. */
    private synchronized boolean isStatus(String chunk) {
        return chunk.equals("Info: Operation cancelled by user")
                || (passage.isEmpty() && chunk.matches("Info: \\S+ [^\\n`]+"));
    }

    /** The error that the turn's text ended in. Only a failed login is believed of an agent not known to do this. */
    synchronized Optional<String> closingError(boolean sendsErrorsAsText) {
        String text = lastChunk.startsWith(ERROR) ? lastChunk : passage;
        boolean isError = text.startsWith(ERROR)
                && text.length() <= LONGEST_ERROR
                && !passage.contains("```")
                && (Login.isNamedIn(text) || (sendsErrorsAsText && text.equals(lastChunk)));
        return isError ? Optional.of(text.substring(ERROR.length())) : Optional.empty();
    }
}
