package app.docket.triage.meeting;

import app.docket.deciding.Subject;
import app.docket.model.Comment;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.IssueKey;
import app.docket.model.Meeting;
import app.docket.model.Plan;
import app.docket.model.RepoId;
import app.docket.model.Run;
import app.docket.model.Write;
import app.docket.model.Write.Kind;
import app.docket.triage.Drafts;
import app.docket.triage.Runs;
import app.docket.triage.Workspace;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What is known about an issue that is being decided, and the writes that come from its plan. */
public final class Subjects {
    private final Workspace workspace;
    private final Runs runs;
    private final Consumer<RepoId> requireWriteAccess;

    public Subjects(Workspace workspace, Runs runs, Consumer<RepoId> requireWriteAccess) {
        this.workspace = workspace;
        this.runs = runs;
        this.requireWriteAccess = requireWriteAccess;
    }

    /** Gathers all that staging needs beforehand, so that it takes no other lock under the ledger's. */
    public Subject of(IssueKey key, Issue issue) {
        List<String> participants = Stream.of(
                        Stream.of(issue.author()),
                        issue.assignees().stream(),
                        workspace.comments(key).items().stream().map(Comment::author))
                .flatMap(logins -> logins)
                .toList();
        return new Subject(
                issue,
                participants,
                Drafts.questions(runs.find(key).map(Run::plan).orElse(null)),
                runs.advice(key).map(advice -> advice.outcome().name()).orElse(""),
                Subject.prepared(() -> execute(key)));
    }

    public Write execute(IssueKey key) {
        requireWriteAccess.accept(key.repo());
        Plan plan = requireReady(key);
        return Write.pending(key.number(), Kind.EXECUTE, runs.suggestBranch(key))
                .approving(plan);
    }

    public Write handOff(IssueKey key) {
        Plan plan = requireReady(key);
        return Write.pending(key.number(), Kind.HAND_OFF, Drafts.instructions(plan))
                .approving(plan);
    }

    public Optional<Write> planComment(IssueKey key) {
        return runs.find(key)
                .filter(Run::hasPlan)
                .map(Run::plan)
                .map(plan -> Write.pending(key.number(), Kind.PLAN_COMMENT, Drafts.planComment(plan))
                        .approving(plan));
    }

    public Optional<Plan> unapprovedPlan(IssueKey key, Meeting meeting) {
        return ready(key)
                .filter(ready -> meeting.writesFor(key.number()).stream()
                        .filter(write -> write.kind() == Kind.EXECUTE && write.isOutstanding())
                        .map(write -> write.approval().plan())
                        .anyMatch(approved -> approved != null && !approved.isSameWorkAs(ready)));
    }

    private Optional<Plan> ready(IssueKey key) {
        return runs.find(key).filter(Run::canExecute).map(Run::plan);
    }

    private Plan requireReady(IssueKey key) {
        return ready(key)
                .orElseThrow(() -> Failure.badInput("#" + key.number() + " has no plan that is ready. "
                        + (runs.find(key).isEmpty() ? "Press S to scope it." : "Come back to it, or defer it.")));
    }
}
