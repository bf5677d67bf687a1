package app.docket.cli;

import app.docket.agents.Ability;
import app.docket.applying.WriteResult;
import app.docket.closing.Closing;
import app.docket.closing.Drain;
import app.docket.meetingfile.MeetingFile;
import app.docket.model.ConnectedRepo;
import app.docket.model.Failure;
import app.docket.model.IssueKey;
import app.docket.model.RepoId;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.model.Write;
import app.docket.triage.Errand;
import app.docket.triage.Triage;
import java.time.Duration;
import java.util.List;

/** The Executes of {@code apply}. A session in the cloud is left working, and a local agent is seen through to its pull request. */
final class AppliedExecutes {
    private final Triage triage;
    private final Terminal terminal;
    private final RepoId repo;

    AppliedExecutes(Triage triage, Terminal terminal, RepoId repo) {
        this.triage = triage;
        this.terminal = terminal;
        this.repo = repo;
    }

    /** An issue that has no plan in the file may have one in an earlier session. Nothing is sent to it. */
    void findSessions(ConnectedRepo connected, List<Integer> numbers) {
        if (connected.repository().access().isReadOnly()) {
            throw new Failure(
                    Failure.Kind.CANNOT_OPEN_PULLS,
                    "The file executes plans. "
                            + connected.repository().access().reason());
        } else if (!numbers.isEmpty() && triage.restoring().canLook()) {
            triage.restoring().find(repo).stream()
                    .filter(found -> numbers.contains(found.issue().number())
                            && !found.standing().isLeftAlone())
                    .forEach(triage.restoring()::restore);
        }
    }

    /** Says what would be spent, and fails if an agent is not ready. */
    void announce(List<WriteResult> rehearsed, MeetingFile file) {
        List<IssueKey> keys = keys(rehearsed);
        for (IssueKey key : keys) {
            triage.runs().agentOf(key).checkReady();
            String fresh = triage.runs().nextSession(key);
            terminal.tell("#" + key.number() + ": "
                    + (fresh.isEmpty()
                            ? "Execute goes on in its session with "
                                    + triage.runs().agentOf(key).name() + "."
                            : fresh));
            triage.runs().outdated(key).forEach(warning -> terminal.tell("#" + key.number() + " warning: " + warning));
        }
        if (!keys.isEmpty()) {
            terminal.tell("What is applied is recorded in " + file.path() + ", so that no plan is executed twice.");
        }
    }

    /** Blocks, and returns the results with each Execute as it has turned out. */
    List<WriteResult> finish(List<WriteResult> results, Errand.Decider decider) {
        List<Errand> local = keys(results).stream()
                .filter(key -> !triage.runs().agentOf(key).can(Ability.KEEPS_SESSIONS))
                .map(key -> new Errand(triage, key, Errand.Steps.NONE, Errand.Renewal.NEVER, decider))
                .toList();
        Progress progress = new Progress(terminal, triage.scheduler());
        triage.changes()
                .await(
                        () -> {
                            progress.show(local.stream().map(Errand::run).toList());
                            return local.stream()
                                            .filter(Errand::advance)
                                            .toList()
                                            .size()
                                    == local.size();
                        },
                        Duration.ofDays(365));
        progress.end();
        Closing.ofAll(triage)
                .begin(Closing.Choice.START_QUEUED)
                .await(Drain.PATIENCE)
                .forEach(terminal::tell);
        return results.stream()
                .map(result -> isUnderWay(result) ? outcome(result, local) : result)
                .toList();
    }

    private WriteResult outcome(WriteResult result, List<Errand> local) {
        Run run = triage.runs().get(new IssueKey(repo, result.number()));
        Errand errand = local.stream()
                .filter(each -> each.run().issue().equals(run.issue()))
                .findFirst()
                .orElse(null);
        Write write = triage.meetings().get(repo).writesFor(result.number()).stream()
                .filter(each -> each.kind() == Write.Kind.EXECUTE)
                .findFirst()
                .orElseThrow();
        boolean done = errand == null ? write.status() == Write.Status.DONE : run.state() == RunState.PR_SUBMITTED;
        String report = run.pull() != null
                ? "Opened " + run.pull().url()
                : errand == null
                        ? (write.report()
                                + (run.session() == null
                                        ? ""
                                        : ": " + run.session().url()))
                        : ("No pull request was opened. " + errand.problem() + " " + run.message()).strip();
        return new WriteResult(
                result.number(),
                result.change(),
                result.value(),
                done ? WriteResult.Status.DONE : WriteResult.Status.FAILED,
                report);
    }

    private List<IssueKey> keys(List<WriteResult> results) {
        return results.stream()
                .filter(AppliedExecutes::isUnderWay)
                .map(result -> new IssueKey(repo, result.number()))
                .toList();
    }

    static boolean isUnderWay(WriteResult result) {
        return result.change().equals("execute")
                && (result.status() == WriteResult.Status.PLANNED || result.status() == WriteResult.Status.DONE);
    }
}
