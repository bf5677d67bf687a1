package app.docket.github;

import static java.nio.charset.StandardCharsets.UTF_8;

import app.docket.model.Checks;
import app.docket.model.Failure;
import app.docket.model.Finding;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Adds up a commit's workflow runs, check runs and statuses. */
final class CheckReader {
    private static final Set<String> PASSED = Set.of("success", "neutral", "skipped");
    private static final Set<String> FAILED =
            Set.of("failure", "error", "timed_out", "cancelled", "action_required", "startup_failure");

    private final GitHubApi api;
    private final String sha;
    private final List<String> warnings;
    private final FailureReader reasons;
    private final List<Failed> failures = new ArrayList<>();
    private final List<String> awaitingApproval = new ArrayList<>();
    private int passed;
    private int pending;

    /** Its reasons are read last, so that the limits on them are spent on real failures first. */
    private record Failed(boolean cancelled, Supplier<Finding> finding) {}

    CheckReader(GitHubApi api, String sha, List<String> warnings, FailureReader reasons) {
        this.api = api;
        this.sha = URLEncoder.encode(sha, UTF_8);
        this.warnings = warnings;
        this.reasons = reasons;
    }

    Checks read() {
        Optional<List<JsonNode>> checkRuns = api.listIfAllowed("/commits/" + sha + "/check-runs", "check_runs");
        Optional<List<JsonNode>> statuses = api.listIfAllowed("/commits/" + sha + "/status", "statuses");
        Optional<List<JsonNode>> workflowRuns = workflowRuns();
        List<JsonNode> workflows = workflowRuns.orElse(List.of());
        if (checkRuns.isEmpty()) {
            warnings.add(
                    workflows.isEmpty()
                            ? "The token cannot read checks. Give it read access to Actions, or use a classic token."
                            : "The token cannot read checks, so these are Actions runs. Other apps' checks are not shown.");
        } else if (workflowRuns.isEmpty()) {
            warnings.add(
                    "The token cannot read workflow runs, so one that has not started is not shown. Give it read access to Actions.");
        }
        if (statuses.isEmpty()) {
            warnings.add("The token cannot read commit statuses. Give it read access to them.");
        }
        Map<String, List<JsonNode>> suites = checkRuns.orElse(List.of()).stream()
                .collect(Collectors.groupingBy(
                        run -> Json.text(run.path("check_suite"), "id"), LinkedHashMap::new, Collectors.toList()));
        newest(workflows, CheckReader::workflow)
                .forEach((key, run) ->
                        countWorkflow(key, run, suites.getOrDefault(Json.text(run, "check_suite_id"), List.of())));
        workflows.forEach(run -> suites.remove(Json.text(run, "check_suite_id")));
        suites.forEach((suite, runs) -> newest(
                        runs, run -> "suite " + suite + run.at("/app/id") + " " + Json.text(run, "name"))
                .forEach((key, run) ->
                        countJob(key, "", run, run.at("/app/slug").asText().equals("github-actions"))));
        newest(statuses.orElse(List.of()), status -> "status " + Json.text(status, "context"))
                .forEach((key, status) -> count(
                        Json.text(status, "state"),
                        () -> failure(
                                key,
                                Json.text(status, "context"),
                                Json.text(status, "description"),
                                Json.text(status, "target_url"))));
        boolean complete =
                statuses.isPresent() && workflowRuns.isPresent() && (checkRuns.isPresent() || !workflows.isEmpty());
        if (passed + pending == 0 && failures.isEmpty() && !workflows.isEmpty()) {
            warnings.add("Every workflow was skipped, so no check ran.");
        }
        List<Finding> failed = failures.stream()
                .sorted(Comparator.comparing(Failed::cancelled))
                .map(each -> each.finding().get())
                .toList();
        return new Checks(passed, pending, failed, complete, awaitingApproval);
    }

    /** A server without Actions answers 404, and has none. */
    private Optional<List<JsonNode>> workflowRuns() {
        try {
            return Optional.of(api.list("/actions/runs?head_sha=" + sha, "workflow_runs"));
        } catch (Failure failure) {
            return switch (failure.kind()) {
                case NOT_FOUND -> Optional.of(List.of());
                case FORBIDDEN -> Optional.empty();
                default -> throw failure;
            };
        }
    }

    /** Its jobs count, and the run itself wherever it knows something that they do not show. */
    private void countWorkflow(String key, JsonNode run, List<JsonNode> suite) {
        String name = Json.text(run, "name").isEmpty() ? Json.text(run, "path") : Json.text(run, "name");
        String outcome = conclusion(run);
        if (outcome.equals("skipped")) {
            return;
        }
        boolean needsApproval =
                outcome.equals("action_required") || Json.text(run, "status").matches("waiting|action_required");
        Map<String, JsonNode> jobs = newest(
                suite.stream()
                        .filter(job -> !isOfAnEarlierAttempt(job, run))
                        .filter(job ->
                                !needsApproval || !Json.text(job, "status").equals("waiting"))
                        .toList(),
                job -> key + " " + Json.text(job, "name"));
        int pendingBefore = pending;
        int failuresBefore = failures.size();
        jobs.forEach((jobKey, job) -> countJob(jobKey, name + " / ", job, true));
        if (needsApproval) {
            pending++;
            awaitingApproval.add(name);
        } else if (PASSED.contains(outcome)
                ? jobs.isEmpty()
                : FAILED.contains(outcome) ? failures.size() == failuresBefore : pending == pendingBefore) {
            count(outcome, () -> failure(key, name, reasons.ofWorkflow(run), Json.text(run, "html_url")));
        }
    }

    /** A matrix job that was cancelled before it expanded keeps its template's name, so no re-run replaces it. */
    private static boolean isOfAnEarlierAttempt(JsonNode job, JsonNode run) {
        boolean startedBefore = run.path("run_attempt").asInt() > 1
                && Json.text(job, "started_at").compareTo(Json.text(run, "run_started_at")) < 0;
        return conclusion(job).equals("cancelled")
                && (conclusion(run).equals("success")
                        || (startedBefore && Json.text(job, "name").contains("${{")));
    }

    private void countJob(String key, String prefix, JsonNode job, boolean hasLog) {
        count(
                conclusion(job),
                () -> failure(
                        key,
                        prefix + Json.text(job, "name"),
                        reasons.ofCheck(job, hasLog),
                        Json.text(job, "html_url")));
    }

    private static String workflow(JsonNode run) {
        return "workflow " + run.path("workflow_id").asText(Json.text(run, "name")) + " " + Json.text(run, "event");
    }

    /** Ids only grow, so the highest is the latest run, unless an older one was run again since. A skipped one replaces nothing. */
    private static Map<String, JsonNode> newest(List<JsonNode> runs, Function<JsonNode, String> key) {
        Comparator<JsonNode> age = Comparator.<JsonNode, Boolean>comparing(
                        run -> !conclusion(run).equals("skipped"))
                .thenComparing(run -> Json.text(run, "run_started_at"))
                .thenComparingLong(run -> run.path("id").asLong());
        return runs.stream().collect(Collectors.toMap(key, run -> run, BinaryOperator.maxBy(age), LinkedHashMap::new));
    }

    static String conclusion(JsonNode run) {
        return Json.text(run, "status").equals("completed") ? Json.text(run, "conclusion") : "";
    }

    /** An outcome that Docket does not know counts as pending, so that it never passes for a success. */
    private void count(String outcome, Supplier<Finding> failure) {
        if (PASSED.contains(outcome)) {
            passed++;
        } else if (FAILED.contains(outcome)) {
            failures.add(new Failed(outcome.equals("cancelled"), failure));
        } else {
            pending++;
        }
    }

    private static Finding failure(String key, String name, String text, String url) {
        return new Finding(Finding.idOf("check", key), Finding.Source.CHECK, name, "", null, text, url);
    }
}
