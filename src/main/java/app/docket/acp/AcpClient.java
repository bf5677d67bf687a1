package app.docket.acp;

import static java.util.Objects.requireNonNullElse;

import app.docket.guard.Briefing;
import app.docket.model.Failure;
import app.docket.model.Failure.Kind;
import app.docket.triage.AgentLauncher;
import app.docket.triage.Json;
import app.docket.triage.Resources;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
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
    /** Claude Code looks at its login in the background, for up to five seconds. */
    private static final Duration LOGIN_CHECK_TIME = Duration.ofSeconds(6);

    private final AgentLauncher.Spec spec;
    private final Path folder;
    private final AgentLauncher.Listener listener;
    private final AgentProcess agent;
    private final JsonRpc rpc;
    private final Updates updates;
    private final AgentProcess.Start start;
    private final boolean trusted;
    private final CompletableFuture<Boolean> loginReported = new CompletableFuture<>();
    private volatile JsonNode greeting = Json.object();
    private volatile Modes modes = Modes.of(Json.object());
    private volatile String session = "";
    private volatile String instructions = "";
    private volatile boolean saysLoggedOut;

    AcpClient(
            AgentLauncher.Spec spec,
            Path folder,
            AgentProcess.Start start,
            boolean trusted,
            AgentLauncher.Listener listener) {
        this.spec = spec;
        this.folder = folder;
        this.listener = listener;
        this.start = start;
        this.trusted = trusted;
        this.updates = new Updates(listener, folder);
        this.agent = new AgentProcess(spec.name(), folder, start);
        ProtocolLog log = new ProtocolLog(spec.id() + "[" + agent.process.pid() + "]");
        this.rpc = new JsonRpc(agent.process.getOutputStream(), this, log);
        agent.onEnd(log::ended);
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
        place.set("_meta", Switches.session(trusted));
        JsonNode opened = earlierSession == null
                ? openSession("session/new", place)
                : openSession(canResume() ? "session/resume" : "session/load", place.put("sessionId", earlierSession));
        modes = Modes.of(opened);
        session = earlierSession == null ? Json.text(opened, "sessionId") : earlierSession;
        if (session.isEmpty()) {
            throw new Failure(
                    Kind.SESSION_ENDED,
                    spec.name() + " answered session/new without a \"sessionId\". Check the command.");
        }
        stopAllowingAll(opened);
        if (modes.asking().isEmpty() && modes.writing().isPresent()) {
            listener.note(spec.name() + " has no mode that asks before it acts, so it will execute without asking.");
        }
        if (earlierSession == null && !trusted && is(KnownAgent.GEMINI)) {
            instructions = Instructions.forGemini(new CheckoutFiles(folder), start.environment());
        }
        return session;
    }

    private JsonNode openSession(String method, JsonNode params) {
        try {
            return await(method, params, SET_UP_TIME);
        } catch (JsonRpc.Refusal refusal) {
            if (refusal.code != Login.REQUIRED || !login().takesKeyFromEnvironment()) {
                throw explain(refusal);
            }
            try {
                await("authenticate", Json.object().put("methodId", Login.API_KEY), SET_UP_TIME);
            } catch (JsonRpc.Refusal noKey) {
                throw explain(refusal);
            }
            saysLoggedOut = false;
            return call(method, params, SET_UP_TIME);
        }
    }

    /** Copilot keeps this apart from its modes. */
    private void stopAllowingAll(JsonNode opened) {
        if (Json.items(opened.path("configOptions")).stream()
                .anyMatch(option -> Json.text(option, "id").equals("allow_all")
                        && Json.text(option, "currentValue").equals("on"))) {
            setOption("allow_all", "off");
        }
    }

    private void setOption(String id, String value) {
        call("session/set_config_option", about().put("configId", id).put("value", value), SET_UP_TIME);
    }

    private Login login() {
        return new Login(spec, greeting);
    }

    private boolean is(KnownAgent known) {
        return login().agent().equals(Optional.of(known));
    }

    @Override
    public String loginAdvice() {
        if (greeting.at("/agentCapabilities/_meta").has("authStatus")) {
            loginReported
                    .completeOnTimeout(false, LOGIN_CHECK_TIME.toSeconds(), TimeUnit.SECONDS)
                    .join();
        }
        return saysLoggedOut ? login().advice() : "";
    }

    private boolean canResume() {
        return greeting.at("/agentCapabilities/sessionCapabilities").hasNonNull("resume");
    }

    @Override
    public boolean canReopen() {
        return start.keepsSessions()
                && (canResume() || greeting.at("/agentCapabilities/loadSession").asBoolean());
    }

    @Override
    public boolean setReadOnly(boolean readOnly) {
        Optional<String> mode = readOnly ? modes.readOnly().or(modes::asking) : modes.writing();
        mode.ifPresent(id -> {
            if (modes.configId().isEmpty()) {
                call("session/set_mode", about().put("modeId", id), SET_UP_TIME);
            } else {
                setOption(modes.configId(), id);
            }
        });
        return (readOnly ? modes.readOnly() : mode).isPresent();
    }

    @Override
    public void prompt(String text) {
        ObjectNode params = about();
        params.putArray("prompt").addObject().put("type", "text").put("text", Briefing.insert(text, instructions));
        instructions = "";
        updates.beginPassage();
        String reason = Json.text(call("session/prompt", params, null), "stopReason");
        switch (reason) {
            case "refusal" ->
                throw new Failure(Kind.REFUSED, spec.name() + " refused the task. Reword it in a follow-up.");
            case "max_tokens", "max_turn_requests" ->
                throw new Failure(
                        Kind.REFUSED,
                        spec.name() + " reached its own limit (" + reason.replace('_', ' ')
                                + "). Retry lets it go on.");
            default ->
                updates.closingError(is(KnownAgent.COPILOT)).ifPresent(error -> {
                    throw login().explain(0, error);
                });
        }
    }

    @Override
    public void endTurn() {
        rpc.notify("session/cancel", about());
    }

    private ObjectNode about() {
        return Json.object().put("sessionId", session);
    }

    private JsonNode call(String method, JsonNode params, @Nullable Duration longest) {
        try {
            return await(method, params, longest);
        } catch (JsonRpc.Refusal refusal) {
            throw explain(refusal);
        }
    }

    private JsonNode await(String method, JsonNode params, @Nullable Duration longest) {
        try {
            CompletableFuture<JsonNode> result = rpc.request(method, params);
            return longest == null ? result.get() : result.get(longest.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof JsonRpc.Refusal refusal
                    ? refusal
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
        return login().explain(refusal.code, String.valueOf(refusal.getMessage()));
    }

    @Override
    public void notified(String method, JsonNode params) {
        listener.heard();
        if (method.equals("session/update")) {
            if (params.path("update").has("toolCallId")) {
                agent.noteChildren();
            }
            updates.accept(params.path("update"));
        } else if (method.equals("_auth/status_update")) {
            saysLoggedOut = Json.text(params.path("authStatus"), "kind").equals("none");
            loginReported.complete(true);
        }
    }

    @Override
    public @Nullable CompletableFuture<JsonNode> requested(String method, JsonNode params) {
        listener.heard();
        if (!method.equals("session/request_permission")) {
            return null;
        }
        return listener.allows(updates.permission(params.path("toolCall")))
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
            endTurn();
        }
        rpc.end(new Failure(Kind.SESSION_ENDED, spec.name() + " was stopped."));
        agent.kill();
    }
}
