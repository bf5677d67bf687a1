package app.docket.plans;

import app.docket.agents.Ability;
import app.docket.agents.KeyLogin;
import app.docket.model.ChatMessage;
import app.docket.model.Failure;
import app.docket.model.RunOrder;
import app.docket.model.Session;
import app.docket.triage.Agent;
import app.docket.triage.Agents;
import app.docket.triage.Triage;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Which agent takes a saved plan further until the user chooses. It is shown before anything is spent. */
public final class Successors {
    private final Triage triage;

    record Choice(Agent agent, RunOrder order) {}

    public Successors(Triage triage) {
        this.triage = triage;
    }

    /** The user's saved agent and cap. If that lacks its key, the plan's maker, where it is installed. Blocks. */
    Choice usual(String maker) {
        try {
            Agent saved = triage.agent(null);
            Agent agent = saved.login().map(KeyLogin::hasKey).orElse(true)
                    ? saved
                    : installed(maker).orElse(saved);
            return new Choice(
                    agent, new RunOrder("", agent.can(Ability.TAKES_SPEND_CAP) ? triage.spendCap(agent, null) : null));
        } catch (Failure unusable) {
            return new Choice(new Nobody(unusable), new RunOrder("", null));
        }
    }

    private Optional<Agent> installed(String name) {
        return triage.agents().choices().stream()
                .filter(choice -> choice.name().equals(name) && !choice.id().equals(Agents.CUSTOM))
                .findFirst()
                .map(choice -> triage.agents().get(choice.id()));
    }

    /** Stands in for a saved agent that cannot be used, so that the plan can still be read. It starts nothing. */
    private record Nobody(Failure why) implements Agent {
        @Override
        public String id() {
            return "";
        }

        @Override
        public String name() {
            return "An agent that is yet to be chosen";
        }

        @Override
        public boolean isLocal() {
            return false;
        }

        @Override
        public Set<Ability> abilities() {
            return Set.of();
        }

        @Override
        public void checkReady() {
            throw refusal();
        }

        @Override
        public Session start(Agent.Start start) {
            throw refusal();
        }

        @Override
        public List<Agent.Earlier> findByTag(String tag) {
            return List.of();
        }

        @Override
        public Agent.Earlier find(String sessionId) {
            throw refusal();
        }

        @Override
        public void send(String sessionId, Agent.Message message) {
            throw refusal();
        }

        @Override
        public List<Session> poll(List<String> sessionIds) {
            return List.of();
        }

        @Override
        public List<ChatMessage> conversation(String sessionId) {
            return List.of();
        }

        @Override
        public boolean stop(String sessionId) {
            return true;
        }

        private Failure refusal() {
            return new Failure(Failure.Kind.REFUSED, "Choose an agent for this plan. " + why.getMessage());
        }
    }
}
