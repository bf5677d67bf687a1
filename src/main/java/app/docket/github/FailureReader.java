package app.docket.github;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import app.docket.findings.JobLog;
import app.docket.model.Failure;
import app.docket.model.Secret;
import app.docket.model.Texts;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import okhttp3.Request;
import okhttp3.Response;
import okio.Buffer;

/** Finds out why a check failed: from its summary, its annotations, and the end of its log. */
final class FailureReader {
    static final int TAIL_BYTES = 512 << 10;

    private static final int MOST_DOWNLOADED = 64 << 20;
    private static final int MOST_ANNOTATED = 10;
    private static final int MOST_ANNOTATIONS = 20;
    private static final int MOST_LOGS = 5;

    private final GitHubApi api;
    private final List<String> warnings;
    private int annotatedLeft;
    private int logsLeft;
    private boolean sawAFailure;

    /** Without details it sends no request, which suits a wait. */
    FailureReader(GitHubApi api, List<String> warnings, boolean details) {
        this.api = api;
        this.warnings = warnings;
        this.annotatedLeft = details ? MOST_ANNOTATED : 0;
        this.logsLeft = details ? MOST_LOGS : 0;
    }

    String ofCheck(JsonNode run, boolean hasLog) {
        JsonNode output = run.path("output");
        String log = hasLog ? log(run) : "";
        List<JsonNode> annotations = output.path("annotations_count").asInt() == 0 || annotatedLeft-- <= 0
                ? List.of()
                : api.listIfAllowed("/check-runs/" + run.path("id").asLong() + "/annotations", "")
                        .orElse(List.of());
        Stream<String> places = annotations.stream()
                .filter(note ->
                        log.isEmpty() || !Json.text(note, "message").startsWith("Process completed with exit code"))
                .sorted(Comparator.comparing(
                        note -> !Json.text(note, "annotation_level").equals("failure")))
                .limit(MOST_ANNOTATIONS)
                .map(note ->
                        Json.text(note, "path") + ":" + note.path("start_line").asInt() + ": "
                                + Texts.shorten(hidden(Json.text(note, "message")), 600));
        Stream<String> report = Stream.of(
                hidden(Json.text(output, "title")), Texts.trimMiddle(hidden(Json.text(output, "summary")), 3_000), log);
        return orOutcome(Stream.concat(report, places), run);
    }

    /** For a run whose jobs show no failure, or cannot be read as checks. */
    String ofWorkflow(JsonNode run) {
        if (CheckReader.conclusion(run).equals("startup_failure")) {
            return "The workflow failed to start, so none of its jobs ran. Check " + Json.text(run, "path") + ".";
        }
        List<JsonNode> jobs = logsLeft > 0 && hasFailed(run)
                ? api.listIfAllowed("/actions/runs/" + run.path("id").asLong() + "/jobs", "jobs")
                        .orElse(List.of())
                : List.of();
        return orOutcome(
                jobs.stream()
                        .filter(FailureReader::hasFailed)
                        .limit(MOST_ANNOTATED)
                        .map(job -> ("Job " + Json.text(job, "name") + " failed.\n" + log(job)).strip()),
                run);
    }

    private static boolean hasFailed(JsonNode run) {
        return CheckReader.conclusion(run).matches("failure|timed_out");
    }

    private static String orOutcome(Stream<String> parts, JsonNode run) {
        String text = parts.filter(part -> !part.isBlank()).distinct().collect(joining("\n"));
        return text.isEmpty() ? "Ended with: " + CheckReader.conclusion(run).replace('_', ' ') : text;
    }

    private String hidden(String text) {
        return Secret.redactAll(api.http.scrub(Texts.shorten(text, 65_536)));
    }

    /** A log is a help, so failing to read one is only a warning. */
    private String log(JsonNode job) {
        // A job that ran out of time is cancelled too. Beside a real failure, it was only stopped early.
        boolean mayHaveHung =
                CheckReader.conclusion(job).equals("cancelled") && !sawAFailure && logsLeft > 0 && api.hasToken;
        sawAFailure |= hasFailed(job);
        if (!hasFailed(job) && !mayHaveHung) {
            return "";
        } else if (!api.hasToken) {
            return warn("GitHub shows job logs only to a token, so the failures lack their errors.");
        } else if (logsLeft-- <= 0) {
            return warn("Logs are read for the first " + MOST_LOGS + " failed jobs.");
        }
        try {
            return JobLog.excerpt(api.http.scrub(
                    tail(api.url("/actions/jobs/" + job.path("id").asLong() + "/logs"))));
        } catch (Failure failure) {
            if (Thread.currentThread().isInterrupted()) {
                throw failure;
            }
            return mayHaveHung
                    ? ""
                    : warn("The log of " + Json.text(job, "name") + " could not be read. " + failure.getMessage());
        }
    }

    private String warn(String warning) {
        if (!warnings.contains(warning)) {
            warnings.add(warning);
        }
        return "";
    }

    /** GitHub redirects to a store that takes a range by its start only, so a long log is asked for twice. */
    private String tail(String url) {
        long[] length = new long[1];
        return api.http.stream(new Request.Builder().url(url), response -> {
                    length[0] = response.isSuccessful() ? response.body().contentLength() : 0;
                    return length[0] > 2 * TAIL_BYTES ? Optional.<String>empty() : Optional.of(end(response));
                })
                .orElseGet(() -> api.http.stream(
                        new Request.Builder().url(url).header("Range", "bytes=" + (length[0] - TAIL_BYTES) + "-"),
                        FailureReader::end));
    }

    private static String end(Response response) throws IOException {
        if (!response.isSuccessful()) {
            throw new Failure(
                    Failure.Kind.REFUSED,
                    switch (response.code()) {
                        case 401, 403 -> "Give the token read access to Actions.";
                        case 404, 410 -> "It has expired, or is not there yet.";
                        default -> "GitHub answered " + response.code() + ".";
                    });
        }
        Buffer kept = new Buffer();
        long skipped = 0;
        while (response.body().source().read(kept, 65_536) >= 0) {
            long excess = Math.max(0, kept.size() - TAIL_BYTES);
            kept.skip(excess);
            skipped += excess;
            if (skipped > MOST_DOWNLOADED) {
                throw new Failure(Failure.Kind.TOO_LARGE, "It is larger than Docket's limit of 64 MB.");
            }
        }
        String text = kept.readString(UTF_8);
        // A line that was cut may begin in the middle of a secret.
        return skipped > 0 || response.code() == 206 ? text.substring(text.indexOf('\n') + 1) : text;
    }
}
