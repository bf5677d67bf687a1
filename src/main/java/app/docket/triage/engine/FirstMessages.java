package app.docket.triage.engine;

import app.docket.advice.Candidate;
import app.docket.advice.Fence;
import app.docket.advice.TeamBrief;
import app.docket.agents.Ability;
import app.docket.model.Comments;
import app.docket.model.ConnectedRepo;
import app.docket.model.Issue;
import app.docket.model.Repository;
import app.docket.model.Run;
import app.docket.model.RunMachine;
import app.docket.model.Secret;
import app.docket.model.Texts;
import app.docket.playbook.TeamSetup;
import app.docket.triage.Agent;
import app.docket.triage.CommentLoader;
import app.docket.triage.SessionTags;
import app.docket.triage.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Gathers what a new session is told, and records it as the basis of the plan to come. */
record FirstMessages(Workspace workspace, CommentLoader comments, Candidate.Source candidates) {
    /** Empty while something is still being read, which the run's notice then says. */
    Optional<Agent.Start> compose(RunSlot slot, Run run) {
        comments.need(run.issue());
        Comments discussion = workspace.comments(run.issue());
        Optional<List<Candidate>> originals = originals(run);
        if (discussion.state() == Comments.State.LOADING || originals.isEmpty()) {
            slot.notice(originals.isEmpty() ? "Searching GitHub for duplicates" : "Reading the issue's comments");
            return Optional.empty();
        }
        slot.notice("");
        ConnectedRepo repo = workspace.repo(run.issue().repo());
        Repository repository = repo.repository();
        Issue issue = repo.issue(slot.issue.number()).orElse(slot.issue);
        TeamSetup setup = workspace.setup(repo.id());
        String prompt = new Prompts(repository, issue, !slot.agent.can(Ability.OPENS_PULL_REQUESTS))
                .opening(run, discussion, new TeamBrief(issue, repo, setup, originals.get()));
        List<String> tags = new ArrayList<>(SessionTags.of(
                run.tag(), run.issue(), repository.ref(), run.order().maxAcu()));
        if (run.branch() == null) {
            Run.Basis basis = new Run.Basis(issue.updatedAt(), setup.catalog().head(), candidatesIn(prompt), "");
            slot.updateIfStill(run, now -> RunMachine.basedOn(now, basis));
        } else {
            SharedSessions.savedPlanTag(run).ifPresent(tags::add);
        }
        String title = Texts.shorten(
                repository.ref().fullName() + "#" + issue.number() + ": " + Secret.redact(issue.title()), 120);
        return Optional.of(new Agent.Start(
                repository,
                issue.number(),
                title,
                prompt,
                tags,
                run.order().maxAcu(),
                run.branch(),
                run.order().trustsRepository()));
    }

    boolean isStillReading(Run run) {
        return workspace.comments(run.issue()).state() == Comments.State.LOADING
                || originals(run).isEmpty();
    }

    private Optional<List<Candidate>> originals(Run run) {
        return run.branch() == null ? candidates.of(run.issue()) : Optional.of(List.of());
    }

    static List<Integer> candidatesIn(String prompt) {
        return TeamBrief.candidatesIn(Fence.within(prompt, TeamBrief.CANDIDATES));
    }
}
