package app.docket.mcp;

import app.docket.applying.WriteResult;
import app.docket.diagnostics.Diagnostics;
import app.docket.model.Failure;
import app.docket.model.RepoId;
import app.docket.triage.Changes;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The latest review that the caller was shown for each repository. Its id starts its changes once, and after that gives
 * their results, so a call that timed out can be repeated.
 */
final class Reviews {
    private static final int USUAL_WAIT = 45;

    private final Map<RepoId, Review> latest = new HashMap<>();
    private final String reviewTool;
    private final Changes changes;
    private final Executor background;

    private record Review(
            String id,
            Supplier<List<WriteResult>> work,
            @Nullable CompletableFuture<List<WriteResult>> results) {}

    Reviews(String reviewTool, Changes changes, Executor background) {
        this.reviewTool = reviewTool;
        this.changes = changes;
        this.background = background;
    }

    /** The result of a review tool. There is an id only when there is something to apply. */
    synchronized ObjectNode offer(RepoId repo, List<WriteResult> rehearsed, Supplier<List<WriteResult>> work) {
        outdate(repo);
        boolean applicable = rehearsed.stream().anyMatch(result -> result.status() == WriteResult.Status.PLANNED);
        String id = applicable ? UUID.randomUUID().toString() : null;
        if (id != null) {
            latest.put(repo, new Review(id, work, null));
        }
        return Json.object()
                .put("review_id", id)
                .put(
                        "next",
                        applicable
                                ? "Show every change to the user. If they agree, call "
                                        + reviewTool.replace("review", "apply") + " with this review_id."
                                : "There is nothing that can be applied.")
                .set("changes", json(rehearsed));
    }

    /** What was reviewed no longer stands. It is refused while that is being applied. */
    synchronized void outdate(RepoId repo) {
        Review review = latest.get(repo);
        if (review != null && review.results() != null && !review.results().isDone()) {
            throw Failure.badInput(
                    "The review " + review.id() + " is being applied. Call again when that has finished.");
        }
        latest.remove(repo);
    }

    /** GitHub takes a write a second, so a long list outlasts one call. */
    ObjectNode apply(RepoId repo, JsonNode args) {
        CompletableFuture<List<WriteResult>> results =
                start(repo, Json.text(args, "review_id").strip());
        if (!changes.await(
                results::isDone, Duration.ofSeconds(args.path("wait_seconds").asInt(USUAL_WAIT)))) {
            return Json.object()
                    .put("finished", false)
                    .put("next", "Call again with the same review_id. That repeats nothing.");
        } else if (results.isCompletedExceptionally()) {
            Failure failure = Diagnostics.failure(results.exceptionNow());
            throw new Failure(failure.kind(), failure.getMessage() + " To go on, call " + reviewTool + " again.");
        }
        boolean left = results.resultNow().stream().anyMatch(WriteResult::isLeft);
        return Json.object()
                .put("finished", true)
                .put(
                        "next",
                        left
                                ? "Tell the user what failed. To retry, call " + reviewTool + " again."
                                : "Tell the user what was done.")
                .set("changes", json(results.resultNow()));
    }

    private synchronized CompletableFuture<List<WriteResult>> start(RepoId repo, String id) {
        Review review = latest.get(repo);
        if (review == null || !review.id().equals(id)) {
            throw Failure.badInput("That is not the latest review, or something has changed since. Call " + reviewTool
                    + ", and show the user its result.");
        } else if (review.results() != null) {
            return review.results();
        }
        CompletableFuture<List<WriteResult>> results = CompletableFuture.supplyAsync(review.work(), background);
        latest.put(repo, new Review(id, review.work(), results));
        return results;
    }

    /** Blocks until all that was started has ended. */
    void awaitAll(Duration longest) {
        changes.await(this::isIdle, longest);
    }

    private synchronized boolean isIdle() {
        return latest.values().stream()
                .allMatch(review -> review.results() == null || review.results().isDone());
    }

    private static JsonNode json(List<WriteResult> results) {
        return ToolCatalog.tree(results.stream().map(WriteResult::json).toList());
    }
}
