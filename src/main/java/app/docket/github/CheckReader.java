package app.docket.github;

import static java.util.stream.Collectors.joining;

import app.docket.model.Checks;
import app.docket.model.Finding;
import app.docket.model.Texts;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Adds up a commit's check runs and statuses. */
final class CheckReader {
    private static final int MOST_ANNOTATED = 10;
    private static final int MOST_ANNOTATIONS = 20;
    private static final Set<String> PASSED = Set.of("success", "neutral", "skipped");
    private static final Set<String> FAILED =
            Set.of("failure", "error", "timed_out", "cancelled", "action_required", "startup_failure");

    private final GitHubApi api;
    private final String sha;
    private final List<String> warnings;
    private final List<Finding> failures = new ArrayList<>();
    private int passed;
    private int pending;

    CheckReader(GitHubApi api, String sha, List<String> warnings) {
        this.api = api;
        this.sha = sha;
        this.warnings = warnings;
    }

    Checks read() {
        Optional<List<JsonNode>> checkRuns = api.listIfAllowed("/commits/" + sha + "/check-runs", "check_runs");
        Optional<List<JsonNode>> statuses = api.listIfAllowed("/commits/" + sha + "/status", "statuses");
        List<JsonNode> workflowRuns =
                checkRuns.filter(runs -> !needsWorkflows(runs)).isPresent()
                        ? List.of()
                        : api.listIfAllowed("/actions/runs?head_sha=" + sha, "workflow_runs")
                                .orElse(List.of());
        if (checkRuns.isPresent()) {
            countCheckRuns(checkRuns.get(), workflowRuns);
        } else {
            warnings.add(
                    workflowRuns.isEmpty()
                            ? "The token cannot read checks. Give it read access to Actions, or use a classic token."
                            : "The token cannot read checks, so these are Actions runs. Other apps' checks are not shown.");
            newest(workflowRuns, CheckReader::workflow)
                    .forEach((key, run) -> count(
                            conclusion(run),
                            () -> failure(
                                    key, Json.text(run, "name"), words(conclusion(run)), Json.text(run, "html_url"))));
        }
        if (statuses.isEmpty()) {
            warnings.add("The token cannot read commit statuses. Give it read access to them.");
        }
        newest(statuses.orElse(List.of()), status -> "status " + Json.text(status, "context"))
                .forEach((key, status) -> count(
                        Json.text(status, "state"),
                        () -> failure(
                                key,
                                Json.text(status, "context"),
                                Json.text(status, "description"),
                                Json.text(status, "target_url"))));
        return new Checks(
                passed, pending, failures, statuses.isPresent() && (checkRuns.isPresent() || !workflowRuns.isEmpty()));
    }

    /** Only a workflow tells a re-run from a namesake, and gives a failure an id that outlives the commit. */
    private static boolean needsWorkflows(List<JsonNode> runs) {
        return runs.stream().map(run -> Json.text(run, "name")).distinct().count() < runs.size()
                || runs.stream().anyMatch(run -> FAILED.contains(conclusion(run)));
    }

    private void countCheckRuns(List<JsonNode> runs, List<JsonNode> workflowRuns) {
        Map<String, JsonNode> bySuite = workflowRuns.stream()
                .collect(Collectors.toMap(run -> Json.text(run, "check_suite_id"), run -> run, (first, _) -> first));
        Function<JsonNode, Optional<JsonNode>> workflowOf =
                run -> Optional.ofNullable(bySuite.get(Json.text(run.path("check_suite"), "id")));
        newest(
                        runs,
                        run -> workflowOf
                                        .apply(run)
                                        .map(CheckReader::workflow)
                                        .orElse("suite " + run.at("/check_suite/id") + run.at("/app/id"))
                                + " " + Json.text(run, "name"))
                .forEach((key, run) -> count(
                        conclusion(run),
                        () -> failure(
                                key,
                                workflowOf
                                                .apply(run)
                                                .map(workflow -> Json.text(workflow, "name") + " / ")
                                                .orElse("")
                                        + Json.text(run, "name"),
                                explanation(run),
                                Json.text(run, "html_url"))));
    }

    private static String workflow(JsonNode run) {
        return "workflow " + run.path("workflow_id").asText(Json.text(run, "name")) + " " + Json.text(run, "event");
    }

    /** Ids only grow, so the highest is the latest run. */
    private static Map<String, JsonNode> newest(List<JsonNode> runs, Function<JsonNode, String> key) {
        return runs.stream()
                .collect(Collectors.toMap(
                        key,
                        run -> run,
                        (first, later) ->
                                later.path("id").asLong() > first.path("id").asLong() ? later : first,
                        LinkedHashMap::new));
    }

    private static String conclusion(JsonNode run) {
        return Json.text(run, "status").equals("completed") ? Json.text(run, "conclusion") : "";
    }

    /** An outcome that Docket does not know counts as pending, so that it never passes for a success. */
    private void count(String outcome, Supplier<Finding> failure) {
        if (PASSED.contains(outcome)) {
            passed++;
        } else if (FAILED.contains(outcome)) {
            failures.add(failure.get());
        } else {
            pending++;
        }
    }

    private String explanation(JsonNode run) {
        JsonNode output = run.path("output");
        List<JsonNode> annotations = output.path("annotations_count").asInt() == 0 || failures.size() >= MOST_ANNOTATED
                ? List.of()
                : api.listIfAllowed("/check-runs/" + run.path("id").asLong() + "/annotations", "")
                        .orElse(List.of());
        Stream<String> places = annotations.stream()
                .sorted(Comparator.comparing(
                        note -> !Json.text(note, "annotation_level").equals("failure")))
                .limit(MOST_ANNOTATIONS)
                .map(note -> Json.text(note, "path") + ":"
                        + note.path("start_line").asInt() + ": " + Texts.shorten(Json.text(note, "message"), 600));
        String text = Stream.concat(
                        Stream.of(Json.text(output, "title"), Texts.trimMiddle(Json.text(output, "summary"), 3_000)),
                        places)
                .filter(part -> !part.isBlank())
                .distinct()
                .collect(joining("\n"));
        return text.isEmpty() ? words(conclusion(run)) : text;
    }

    private static String words(String conclusion) {
        return "Ended with: " + conclusion.replace('_', ' ');
    }

    private static Finding failure(String key, String name, String text, String url) {
        return new Finding(Finding.idOf("check", key), Finding.Source.CHECK, name, "", null, text, url);
    }
}
