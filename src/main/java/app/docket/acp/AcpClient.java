package app.docket.acp;

import static java.util.Objects.requireNonNullElse;

import app.docket.model.Failure;
import app.docket.model.Failure.Kind;
import app.docket.model.Secret;
import app.docket.model.Texts;
import app.docket.triage.AgentLauncher;
import app.docket.triage.Json;
import app.docket.triage.Resources;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Docket's side of one agent's connection. It offers the agent no files and no terminal. */
final class AcpClient implements AgentLauncher.Running, JsonRpc.Peer {
    private static final Duration SET_UP_TIME = Duration.ofSeconds(60);
    private static final int AUTH_REQUIRED = -32000;

    private final AgentLauncher.Spec spec;
    private final Path folder;
    private final AgentLauncher.Listener listener;
    private final AgentProcess agent;
    private final JsonRpc rpc;
    private final ToolCalls calls;
    private volatile JsonNode greeting = Json.object();
    private volatile Modes modes = Modes.of(Json.object());
    private volatile String session = "";

    AcpClient(AgentLauncher.Spec spec, Path folder, Map<String, String> environment, AgentLauncher.Listener listener) {
        this.spec = spec;
        this.folder = folder;
        this.listener = listener;
        this.calls = new ToolCalls(folder);
        this.agent = new AgentProcess(spec, folder, environment);
        this.rpc = new JsonRpc(agent.process.getOutputStream(), this);
        rpc.start(agent.process.getInputStream());
        // A child that inherited the pipe would keep it open after the agent has died.
        var _ = agent.process
                .onExit()
                .thenRunAsync(() -> rpc.end(gone()), CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS));
    }

    @Override
    public ProcessHandle process() {
        return agent.process.toHandle();
    }

    @Override
    public String open(@Nullable String earlierSession) {
        ObjectNode hello = Json.object().put("protocolVersion", 1);
        hello.putObject("clientCapabilities");
        hello.putObject("clientInfo").put("name", "docket").put("version", Resources.version());
        greeting = call("initialize", hello, SET_UP_TIME);
        if (greeting.path("protocolVersion").asInt() != 1) {
            throw new Failure(
                    Kind.SESSION_ENDED,
                    spec.name() + " does not speak version 1 of the Agent Client Protocol. Check the command.");
        }
        ObjectNode place = Json.object().put("cwd", folder.toString());
        place.putArray("mcpServers");
        JsonNode opened = earlierSession == null
                ? call("session/new", place, SET_UP_TIME)
                : call(
                        canResume() ? "session/resume" : "session/load",
                        place.put("sessionId", earlierSession),
                        SET_UP_TIME);
        modes = Modes.of(opened);
        session = earlierSession == null ? Json.text(opened, "sessionId") : earlierSession;
        return session;
    }

    private boolean canResume() {
        return greeting.at("/agentCapabilities/sessionCapabilities").hasNonNull("resume");
    }

    @Override
    public boolean canReopen() {
        return canResume() || greeting.at("/agentCapabilities/loadSession").asBoolean();
    }

    @Override
    public boolean setReadOnly(boolean readOnly) {
        Optional<String> mode = readOnly ? modes.readOnly() : modes.writing();
        mode.ifPresent(id -> {
            if (modes.configId().isEmpty()) {
                call("session/set_mode", about().put("modeId", id), SET_UP_TIME);
            } else {
                call(
                        "session/set_config_option",
                        about().put("configId", modes.configId()).put("value", id),
                        SET_UP_TIME);
            }
        });
        return mode.isPresent();
    }

    @Override
    public void prompt(String text) {
        ObjectNode params = about();
        params.putArray("prompt").addObject().put("type", "text").put("text", text);
        String reason = Json.text(call("session/prompt", params, null), "stopReason");
        switch (reason) {
            case "refusal" ->
                throw new Failure(Kind.REFUSED, spec.name() + " refused the task. Reword it in a follow-up.");
            case "max_tokens", "max_turn_requests" ->
                throw new Failure(
                        Kind.REFUSED,
                        spec.name() + " reached its own limit (" + reason.replace('_', ' ')
                                + "). Retry lets it go on.");
            default -> {}
        }
    }

    private ObjectNode about() {
        return Json.object().put("sessionId", session);
    }

    private JsonNode call(String method, JsonNode params, @Nullable Duration longest) {
        try {
            CompletableFuture<JsonNode> result = rpc.request(method, params);
            return longest == null ? result.get() : result.get(longest.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof JsonRpc.Refusal refusal
                    ? explain(refusal)
                    : Failure.of(requireNonNullElse(e.getCause(), e));
        } catch (TimeoutException e) {
            throw new Failure(
                    Kind.SESSION_ENDED,
                    spec.name() + " did not answer within a minute. Check that the command starts it in ACP mode.");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    private Failure explain(JsonRpc.Refusal refusal) {
        String said = Texts.shorten(Texts.oneLine(Secret.redact(String.valueOf(refusal.getMessage()))), 400);
        if (refusal.code == AUTH_REQUIRED
                || refusal.code == 401
                || said.matches("(?i).*(?:unauthori[sz]ed|authentication|api key|not logged in).*")) {
            String advice = Json.text(greeting.path("authMethods").path(0), "description");
            String how = !spec.loginCommand().isEmpty()
                    ? "Run this in a terminal, then try again: " + spec.loginCommand()
                    : ("Log in with the agent's own command, then try again. " + advice).strip();
            return new Failure(Kind.SESSION_ENDED, spec.name() + " is not logged in (" + said + "). " + how);
        }
        return new Failure(Kind.REFUSED, spec.name() + " reported an error: " + said);
    }

    @Override
    public void notified(String method, JsonNode params) {
        listener.heard();
        JsonNode update = params.path("update");
        switch (method.equals("session/update") ? Json.text(update, "sessionUpdate") : "") {
            case "agent_message_chunk" -> {
                String text = Json.text(update.path("content"), "text");
                if (!text.startsWith("[MODE_UPDATE]")) {
                    listener.said(text);
                }
            }
            case "tool_call", "tool_call_update" -> {
                agent.noteChildren();
                String doing = calls.describe(calls.merge(update));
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

    @Override
    public @Nullable CompletableFuture<JsonNode> requested(String method, JsonNode params) {
        listener.heard();
        if (!method.equals("session/request_permission")) {
            return null;
        }
        return listener.allows(calls.permission(params.path("toolCall")))
                .handle((allowed, _) -> outcome(params.path("options"), allowed));
    }

    /** "Always" is a last resort: an agent may save it beyond this run. */
    private static JsonNode outcome(JsonNode options, @Nullable Boolean allowed) {
        List<String> kinds = allowed == null
                ? List.of()
                : allowed ? List.of("allow_once", "allow_always") : List.of("reject_once", "reject_always");
        Optional<JsonNode> chosen = kinds.stream()
                .flatMap(kind -> Json.items(options).stream()
                        .filter(option -> Json.text(option, "kind").equals(kind)))
                .findFirst();
        ObjectNode outcome = Json.object().put("outcome", chosen.isPresent() ? "selected" : "cancelled");
        chosen.ifPresent(option -> outcome.set("optionId", option.path("optionId")));
        return Json.object().set("outcome", outcome);
    }

    @Override
    public Failure gone() {
        return new Failure(
                Kind.SESSION_ENDED,
                spec.name() + " stopped unexpectedly (" + agent.lastWords() + "). Check it in a terminal, then retry.");
    }

    @Override
    public void close() {
        agent.noteChildren();
        if (!session.isEmpty()) {
            rpc.notify("session/cancel", about());
        }
        rpc.end(new Failure(Kind.SESSION_ENDED, spec.name() + " was stopped."));
        agent.kill();
    }
}
