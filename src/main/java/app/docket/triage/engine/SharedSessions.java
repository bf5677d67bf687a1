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
import app.docket.sessions.Standing;
import app.docket.triage.Agent;
import app.docket.triage.SessionTags;
import app.docket.triage.Transcript;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Makes a run of a session that other people can reach, as they have left it. */
final class SharedSessions {
    private SharedSessions() {}

    static Run runOf(IssueKey issue, Agent.Earlier earlier, Agent agent, Repository repository, Instant now) {
        Session session = earlier.session();
        Run bare = RunMachine.queued(
                issue, new RunOrder("", SessionTags.cap(earlier.tags())), SessionTags.unique(earlier), now);
        return join(bare, session, agent.conversation(session.id()), repository, now);
    }

    /**
     * Other people's sessions for the issue that stand in this run's way: those newer than its own, and older ones that
     * are still at work.
     */
    static List<Agent.Earlier> rivals(IssueKey issue, Agent agent, Predicate<Session> isOwn) {
        List<Agent.Earlier> rivals = new ArrayList<>();
        boolean newer = true;
        for (Agent.Earlier other : agent.findByTag(SessionTags.repository(issue.repo()))) {
            if (SessionTags.issue(other.tags()).equals(Optional.of(issue.number()))) {
                Standing standing = Standing.of(other.session());
                if (isOwn.test(other.session())) {
                    newer = false;
                } else if (newer ? !standing.isLeftAlone() : standing == Standing.WORKING) {
                    rivals.add(other);
                }
            }
        }
        // Without its own in the list, nothing is known to be newer.
        return newer
                ? rivals.stream()
                        .filter(other -> Standing.of(other.session()) == Standing.WORKING)
                        .toList()
                : rivals;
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
