package app.docket.triage;

import static java.util.Objects.requireNonNull;

import app.docket.model.Failure;
import app.docket.model.IssueKey;
import app.docket.model.PullDraft;
import app.docket.model.PullRef;
import app.docket.model.Repository;
import app.docket.model.Run;
import app.docket.model.RunMachine;
import app.docket.model.RunState;
import app.docket.model.Secret;
import app.docket.model.Texts;
import app.docket.model.WorkDiff;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes a local agent's work through review to a pull request. Every method blocks. */
public final class Publishing {
    private final GitHubPort gitHub;
    private final Workspace workspace;
    private final Runs runs;
    private final LocalAgents local;
    private final Scheduler scheduler;

    /** What is about to be pushed. The draft counts only when the run has no pull request yet. */
    public record Review(WorkDiff diff, PullDraft draft) {}

    public Publishing(GitHubPort gitHub, Workspace workspace, Runs runs, LocalAgents local, Scheduler scheduler) {
        this.gitHub = gitHub;
        this.workspace = workspace;
        this.runs = runs;
        this.local = local;
        this.scheduler = scheduler;
    }

    public Review review(IssueKey key) {
        Run run = ready(key);
        Checkouts.Checkout checkout = local.checkout(key);
        PullDraft draft = PullDraft.suggest(
                workspace.issue(key), run.plan(), requireNonNull(run.branch()), checkout.pullTemplate());
        return new Review(
                checkout.diff(),
                new PullDraft(draft.branch(), draft.title(), local.launcher().hideKeys(draft.body()), draft.draft()));
    }

    /**
     * Leaves files or folders out of the commit, or takes in ones that were left out, and returns the review of that. The
     * choice adds to earlier ones and lasts through follow-ups. Work that is left out stays unpushed work, for a patch.
     */
    public Review choose(IssueKey key, List<String> leaveOut, List<String> include) {
        ready(key);
        local.checkout(key).choose(leaveOut, include);
        return review(key);
    }

    /** Commits, pushes and opens the pull request, and closes the token. A second call repeats no finished step. */
    public synchronized Run publish(IssueKey key, String diffId, PullDraft typed, @Nullable Secret token) {
        try (token) {
            if (runs.state(key) == RunState.PR_SUBMITTED) {
                return runs.get(key);
            }
            Run run = ready(key);
            Repository repository = workspace.repo(key.repo()).repository();
            PullDraft draft = typed.withoutSecrets(token).checked(repository.defaultBranch());
            String branch = run.pull() == null ? draft.branch() : requireNonNull(run.branch());
            Checkouts.Checkout checkout = local.checkout(key);
            WorkDiff diff = checkout.diff();
            if (diff.isEmpty() && run.pull() != null) {
                return submitted(key, run.pull(), branch);
            } else if (diff.isEmpty()) {
                throw new Failure(Failure.Kind.REFUSED, whyEmpty(diff));
            } else if (!diff.id().equals(diffId)) {
                throw new Failure(
                        Failure.Kind.REFUSED, "The files have changed since they were reviewed. Review them again.");
            } else if (token == null) {
                throw new Failure(Failure.Kind.BAD_TOKEN, "Pushing needs a GitHub token.");
            }
            refuseToPublish(token, diff);
            repository = workspace.locate(key.repo(), gitHub, token);
            draft = draft.checked(repository.defaultBranch());
            GitHubPort.Writer writer = gitHub.write(repository.ref(), token);
            String message = run.pull() == null
                    ? draft.title() + "\n\nCloses #" + key.number()
                    : "Address feedback on #" + run.pull().number();
            checkout.push(diffId, message, writer::author, repository, branch, token);
            PullRef pull = run.pull() != null ? run.pull() : open(writer, draft, repository);
            checkout.published();
            return submitted(key, pull, branch);
        }
    }

    private static String whyEmpty(WorkDiff diff) {
        List<String> paths = diff.leftOut().stream().map(WorkDiff.LeftOut::path).toList();
        String named = Texts.shorten(String.join(", ", paths), 200);
        return diff.leftOut().stream().allMatch(left -> left.cause() == WorkDiff.LeftOut.Cause.GIT)
                ? "The agent changed nothing" + (paths.isEmpty() ? "" : " but what git ignores (" + named + ")")
                        + ", so there is nothing to push. " + String.join(" ", diff.notes())
                        + (diff.notes().isEmpty() ? "" : " ") + "Send it a follow-up."
                : "Every change is left out (" + named
                        + "), so there is nothing to push. Include one, or send a follow-up.";
    }

    /** Text in a file cannot be hidden without changing the work. */
    private static void refuseToPublish(Secret token, WorkDiff diff) {
        for (WorkDiff.FileChange file : diff.files()) {
            if (file.hunks().lines().anyMatch(line -> line.startsWith("+") && PullDraft.holds(line, token))) {
                throw new Failure(
                        Failure.Kind.REFUSED,
                        token.scrub(file.path()) + " contains your GitHub token, so nothing was pushed. "
                                + "Leave the file out, or have the agent remove the token.");
            }
        }
    }

    private static PullRef open(GitHubPort.Writer writer, PullDraft draft, Repository repository) {
        return writer.findPull(draft.branch()).orElseGet(() -> {
            try {
                return writer.createPull(draft, repository.defaultBranch());
            } catch (Failure failure) {
                return writer.findPull(draft.branch())
                        .orElseThrow(() -> new Failure(
                                failure.kind(),
                                "The branch is pushed, but the pull request is not open. " + failure.getMessage()));
            }
        });
    }

    private Run submitted(IssueKey key, PullRef pull, String branch) {
        return runs.change(key, run -> RunMachine.pushed(run, pull, branch, scheduler.instant()));
    }

    private Run ready(IssueKey key) {
        Run run = runs.get(key);
        if (run.state() != RunState.READY_TO_PUSH) {
            throw Failure.badInput(
                    "#" + key.number() + " is \"" + run.state().title() + "\", so it has nothing ready to push.");
        }
        return run;
    }
}
