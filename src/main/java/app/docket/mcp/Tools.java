package app.docket.mcp;

import app.docket.closing.Drain;
import app.docket.triage.Triage;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;

/** Hands each call to the code for its tool. */
final class Tools {
    private final CallSubjects subjects;
    private final RepoTools repos;
    private final RunTools runs;
    private final Reviews meetingReviews;
    private final DecisionTools decisions;
    private final DigestTools digests;
    private final Reviews importReviews;
    private final ImportTools imports;

    Tools(Triage triage, boolean readOnly) {
        this.subjects = new CallSubjects(triage);
        this.repos = new RepoTools(triage, subjects, readOnly);
        this.runs = new RunTools(triage, subjects);
        this.importReviews = new Reviews("review_import", triage.changes(), triage.scheduler());
        this.imports = new ImportTools(triage, subjects, importReviews);
        this.digests = new DigestTools(triage, subjects);
        this.meetingReviews = new Reviews("review_decisions", triage.changes(), triage.scheduler());
        this.decisions = new DecisionTools(triage, subjects, meetingReviews);
    }

    /** A call may have been answered while its writes go on. */
    void awaitWrites() {
        meetingReviews.awaitAll(Drain.PATIENCE);
        importReviews.awaitAll(Drain.PATIENCE);
    }

    ObjectNode call(String tool, JsonNode args) {
        return switch (tool) {
            case "connect_repo" -> repos.connect(args);
            case "list_repos" -> repos.list();
            case "remove_repo" -> repos.remove(args);
            case "resync_repo" -> repos.resync(args);
            case "list_issues" -> repos.issues(args);
            case "get_issue" -> repos.issue(subjects.key(args));
            case "scope_issue" -> runs.scope(args);
            case "get_run" -> runs.get(args);
            case "send_follow_up" -> runs.followUp(args);
            case "execute_plan" -> runs.execute(args);
            case "stop_run" -> runs.stop(args);
            case "retry_run" -> runs.retry(args);
            case "answer_permission" -> runs.permit(args);
            case "choose_changes" -> runs.choose(args);
            case "push_changes" -> runs.push(args);
            case "get_pull_request" -> runs.pull(args);
            case "get_playbook" -> decisions.playbook(args);
            case "stage_decision" -> decisions.stage(args);
            case "unstage_decision" -> decisions.unstage(args);
            case "review_decisions" -> decisions.review(args);
            case "apply_decisions" -> meetingReviews.apply(subjects.repo(args).id(), args);
            case "find_duplicates" -> repos.duplicates(args);
            case "get_digest" -> digests.read(args);
            case "summarize_digest" -> digests.summarize(args);
            case "review_import" -> imports.review(args);
            case "apply_import" -> importReviews.apply(subjects.repo(args).id(), args);
            default -> throw new IllegalArgumentException(tool);
        };
    }
}
