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
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;

/** Makes a run of a session that other people can reach, as they have left it. */
final class SharedSessions {
    private SharedSessions() {}

    static Run runOf(IssueKey issue, Agent.Earlier earlier, Agent agent, Repository repository, Instant now) {
        Session session = earlier.session();
        Run bare = RunMachine.queued(
                issue, new RunOrder("", SessionTags.cap(earlier.tags())), SessionTags.unique(earlier), now);
        List<ChatMessage> said = agent.conversation(session.id());
        List<Integer> candidates = said.isEmpty() || said.getFirst().fromAgent()
                ? List.of()
                : FirstMessages.candidatesIn(said.getFirst().text());
        return join(RunMachine.basedOn(bare, new Run.Basis(null, "", candidates, "")), session, said, repository, now);
    }

    /** Marks the session that executes a saved plan, so that whoever else opens the file finds it. */
    static Optional<String> savedPlanTag(Run run) {
        return Optional.ofNullable(run.plan())
                .filter(_ -> !run.basis().savedBy().isEmpty())
                .map(plan -> plan.summary()
                        + plan.steps().stream().map(Plan.Step::description).toList())
                .map(work -> "docket-plan:" + UUID.nameUUIDFromBytes(work.getBytes(StandardCharsets.UTF_8)));
    }

    /**
     * Other people's sessions for the issue that stand in this run's way: those newer than its own, and older ones that
     * are still at work or have executed the same saved plan.
     */
    static List<Agent.Earlier> rivals(Run run, Agent agent, Predicate<Session> isOwn) {
        IssueKey issue = run.issue();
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
                        .filter(other -> Standing.of(other.session()) == Standing.WORKING
                                || savedPlanTag(run)
                                        .filter(other.tags()::contains)
                                        .isPresent())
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
