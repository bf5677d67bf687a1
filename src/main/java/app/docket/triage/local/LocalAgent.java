package app.docket.triage.local;

import app.docket.agents.Ability;
import app.docket.model.ChatMessage;
import app.docket.model.Failure;
import app.docket.model.IssueKey;
import app.docket.model.Session;
import app.docket.triage.Agent;
import app.docket.triage.AgentLauncher;
import java.util.List;
import java.util.Set;

/** One kind of local agent behind the agent port. */
record LocalAgent(AgentLauncher.Spec spec, LocalSessions sessions) implements Agent {
    @Override
    public String id() {
        return spec.id();
    }

    @Override
    public String name() {
        return spec.name();
    }

    @Override
    public boolean isLocal() {
        return true;
    }

    @Override
    public Set<Ability> abilities() {
        return Ability.OF_A_PROCESS;
    }

    /** Finding the program was the check. Whether it is logged in shows only once it runs. */
    @Override
    public void checkReady() {}

    @Override
    public Session start(Agent.Start start) {
        LocalSession session = sessions.add(spec, start);
        session.begin(new Agent.Message(start.prompt(), start.branch()));
        return session.snapshot();
    }

    @Override
    public List<Agent.Earlier> findByTag(String tag) {
        return sessions.find(tag).map(session -> new Agent.Earlier(session.snapshot(), List.of(tag))).stream()
                .toList();
    }

    @Override
    public Agent.Earlier find(String sessionId) {
        throw Failure.badInput("A local agent's session ends with Docket, so it cannot be continued.");
    }

    @Override
    public void send(String sessionId, Agent.Message message) {
        sessions.find(sessionId)
                .orElseThrow(() -> new Failure(
                        Failure.Kind.SESSION_ENDED, name() + " is no longer running. Retry starts it again."))
                .begin(message);
    }

    @Override
    public List<Session> poll(List<String> sessionIds) {
        return sessionIds.stream()
                .flatMap(id -> sessions.find(id).stream())
                .map(sessions::look)
                .toList();
    }

    @Override
    public List<ChatMessage> conversation(String sessionId) {
        return sessions.find(sessionId).map(LocalSession::conversation).orElse(List.of());
    }

    @Override
    public boolean stop(String sessionId) {
        sessions.find(sessionId).ifPresent(session -> session.end("Stopped."));
        return true;
    }

    @Override
    public void forget(IssueKey issue) {
        sessions.forget(issue);
    }
}
