package app.docket.triage.engine;

import app.docket.model.ChatMessage;
import app.docket.model.IssueKey;
import app.docket.model.Observation;
import app.docket.model.Plan;
import app.docket.model.Repository;
import app.docket.model.Run;
import app.docket.model.RunMachine;
import app.docket.model.RunOrder;
import app.docket.model.Session;
import app.docket.triage.Agent;
import app.docket.triage.SessionTags;
import app.docket.triage.Transcript;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Makes a run of a session that other people can reach, as they have left it. */
final class SharedSessions {
    private SharedSessions() {}

    static Run runOf(IssueKey issue, Agent.Earlier earlier, Agent agent, Repository repository, Instant now) {
        Session session = earlier.session();
        Run bare = RunMachine.queued(
                issue, new RunOrder("", SessionTags.cap(earlier.tags())), SessionTags.unique(earlier), now);
        return join(bare, session, agent.conversation(session.id()), repository, now);
    }

    /** The newest session that anybody has for the issue. */
    static Optional<Agent.Earlier> newest(IssueKey issue, Agent agent) {
        return agent.findByTag(SessionTags.repository(issue.repo())).stream()
                .filter(earlier -> SessionTags.issue(earlier.tags()).equals(Optional.of(issue.number())))
                .findFirst();
    }

    /** The run once it follows the session as it is, whoever brought it there. */
    static Run join(Run run, Session session, List<ChatMessage> said, Repository repository, Instant now) {
        Run attached = RunMachine.attached(
                run, session, said, Transcript.branch(said), SessionPoller.lastObject(said, 0), now);
        Plan inChat = SessionPoller.lastObject(said, attached.turn().heardBefore());
        return new Observation(session, said, inChat, repository.ref(), false, now, repository.formerRefs())
                .applyTo(attached);
    }
}
