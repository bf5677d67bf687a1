package app.docket.mcp;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import app.docket.advice.Advice;
import app.docket.model.Permission;
import app.docket.model.Plan;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.model.Texts;
import app.docket.model.WorkDiff;
import app.docket.plans.Advising;
import app.docket.triage.Json;
import app.docket.triage.Listings;
import app.docket.triage.PlanJson;
import app.docket.triage.Publishing;
import app.docket.triage.Runs;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.stream.Stream;

/** A run as a tool's result: the command line's fields, what it waits for, and the next step. */
final class RunJson {
    private static final int LONGEST_DIFF = 40_000;

    private final Runs runs;
    private final Advising advising;
    private final Publishing publishing;

    RunJson(Runs runs, Advising advising, Publishing publishing) {
        this.runs = runs;
        this.advising = advising;
        this.publishing = publishing;
    }

    ObjectNode of(Run run) {
        ObjectNode json = Listings.run(run)
                .put("doing", run.doing())
                .put("plan_is_stale", run.stale())
                .put("cost", run.session() == null ? "" : run.session().cost())
                .put("may_be_live", run.mayBeLive())
                .put("next", next(run));
        json.set(
                "warnings",
                Json.array(Stream.concat(
                                Stream.of(run.refusal()).filter(why -> !why.isEmpty()),
                                run.canExecute() ? requireNonNull(run.plan()).warnings().stream() : Stream.of())
                        .toList()));
        Plan vetted = runs.vettedPlan(run);
        json.set("plan", vetted == null ? null : PlanJson.of(vetted));
        json.set("advice", advising.offer(run.issue()).map(RunJson::of).orElse(null));
        if (run.canExecute() && requireNonNull(run.plan()).changesNoCode()) {
            json.put("next", "This needs no code change. Show the advice to the user, then call stage_decision.");
        } else if (json.hasNonNull("advice") && run.state() == RunState.PLAN_READY) {
            json.put("next", next(run) + " Or show the advice to the user, then call stage_decision.");
        }
        Permission request = run.permission();
        if (request != null) {
            json.putObject("permission")
                    .put("request_id", request.id())
                    .put("kind", request.kind())
                    .put("title", request.title())
                    .put("command", request.command())
                    .put("diff", Texts.trimMiddle(request.diff(), LONGEST_DIFF));
        } else if (run.state() == RunState.READY_TO_PUSH) {
            Publishing.Review review = publishing.review(run.issue());
            String diff = review.diff().files().stream()
                    .map(file -> file.change() + " " + file.path() + "\n" + file.hunks())
                    .collect(joining("\n"));
            json.set("warnings", Json.array(review.diff().warnings()));
            json.putObject("changes")
                    .put("diff_id", review.diff().id())
                    .put("size", review.diff().size())
                    .put("diff", Texts.trimMiddle(diff, LONGEST_DIFF))
                    .put("title", review.draft().title())
                    .put("body", review.draft().body())
                    .set(
                            "left_out",
                            Json.array(review.diff().leftOut().stream()
                                    .map(WorkDiff.LeftOut::sentence)
                                    .toList()));
        }
        return json;
    }

    private static ObjectNode of(Advising.Offer offer) {
        Advice advice = offer.advice();
        ObjectNode json = Json.object()
                .put("outcome", advice.outcome().name())
                .put("reason", advice.reason())
                .put("closes", advice.closes())
                .put("comment", offer.comment())
                .put("problem", offer.problem());
        json.set("changes", Json.array(offer.changes()));
        json.set(
                "missing",
                Json.array(advice.missing().stream()
                        .map(ask -> Texts.lower(ask.name()))
                        .toList()));
        return json.set("dropped", Json.array(advice.dropped()));
    }

    private static String next(Run run) {
        return switch (run.state()) {
            case OPEN, QUEUED, SCOPING, EXECUTING -> "Call get_run, with wait_seconds to wait for the agent.";
            case NEEDS_INPUT ->
                run.permission() != null
                        ? "Show the request to the user, then call answer_permission."
                        : "Answer the question with send_follow_up.";
            case PLAN_READY -> "Refine the plan with send_follow_up, or call execute_plan.";
            case READY_TO_PUSH ->
                "Show the changes to the user, then call push_changes, choose_changes or send_follow_up.";
            case PR_SUBMITTED -> "The pull request is open. Call get_pull_request for its checks and reviews.";
            case FAILED, STOPPED ->
                run.isCapped()
                        ? "Ask the user for a new cap, then call retry_run with max_acu. It starts a new session that carries the plan."
                        : "If the user wants to go on, call retry_run, or scope_issue with again set to true."
                                + (run.mayBeLive() ? " The session may still be working: stop_run ends it." : "");
        };
    }
}
