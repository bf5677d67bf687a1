package app.docket.demo;

import app.docket.triage.Json;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** GitHub's issue search, with its limits. It knows only words. Tests change its fields to stage a fault. */
public final class SimulatedSearch {
    private static final int MOST_RESULTS = 1_000;

    /** How the host takes {@code advanced_search} and {@code search_type}. */
    public enum Flags {
        KNOWN,
        /** With a 422. */
        REFUSED,
        IGNORED
    }

    public volatile Flags flags = Flags.KNOWN;
    /** Whether a hybrid search is answered as one. Any shared word then stands in for a shared meaning. */
    public volatile boolean offersHybrid;
    /** Whether the best match is the issue in which the words weigh most, else simply the newest. */
    public volatile boolean ranks = true;
    /** How many of the next searches run out of time, and give half of their results. */
    public final AtomicInteger timeOuts = new AtomicInteger();

    private final Map<String, Integer> usedThisMinute = new HashMap<>();
    private final Map<Long, SearchDocument> documents = new HashMap<>();
    private final Map<Long, List<ObjectNode>> frozen = new HashMap<>();
    private Instant minute = Instant.EPOCH;

    /** The index takes in no more changes to this repository, and answers with the issues as they are now. */
    public synchronized void lagBehind(SimulatedRepo repo) {
        frozen.put(
                repo.id,
                repo.entries.values().stream().map(ObjectNode::deepCopy).toList());
    }

    public synchronized void catchUp() {
        frozen.clear();
    }

    synchronized Reply answer(
            Received request, List<SimulatedRepo> repos, SimulatedGitHub.@Nullable Grant grant, Instant now) {
        boolean hybrid = !request.param("search_type").isEmpty() && flags == Flags.KNOWN;
        if (hybrid && grant == null) {
            return GitHubCall.error(401, "Requires authentication");
        } else if (!now.isBefore(minute.plusSeconds(60))) {
            minute = now.truncatedTo(ChronoUnit.SECONDS);
            usedThisMinute.clear();
        }
        int limit = grant == null || hybrid ? 10 : 30;
        int used = usedThisMinute.merge(request.bearer() + hybrid, 1, Integer::sum);
        return (used > limit ? GitHubCall.error(403, "API rate limit exceeded") : search(request, repos, grant, hybrid))
                .with("X-RateLimit-Resource", hybrid ? "semantic_search" : "search")
                .with("X-RateLimit-Limit", String.valueOf(limit))
                .with("X-RateLimit-Remaining", String.valueOf(Math.max(0, limit - used)))
                .with("X-RateLimit-Reset", String.valueOf(minute.getEpochSecond() + 60));
    }

    private Reply search(
            Received request, List<SimulatedRepo> repos, SimulatedGitHub.@Nullable Grant grant, boolean hybrid) {
        try {
            boolean advanced = request.param("advanced_search").equals("true");
            if (flags == Flags.REFUSED
                    && (advanced || !request.param("search_type").isEmpty())) {
                throw new IllegalArgumentException("This parameter is not supported.");
            }
            List<SimulatedRepo> visible = repos.stream()
                    .filter(repo -> grant != null || !repo.isPrivate)
                    .toList();
            SearchText text = new SearchText(
                    request.param("q"),
                    advanced && flags == Flags.KNOWN,
                    hybrid && offersHybrid,
                    new SearchFilters(visible, grant == null ? "" : grant.login()));
            Predicate<SearchDocument> filter = text.compile();
            List<SearchDocument> found = visible.stream()
                    .flatMap(repo -> indexed(repo).stream())
                    .filter(filter)
                    .toList();
            return page(
                    request, found.stream().sorted(order(request, text.words)).toList(), hybrid);
        } catch (IllegalArgumentException invalid) {
            ObjectNode json = (ObjectNode) Json.parseOrMissing(
                    GitHubCall.error(422, "Validation Failed").body());
            json.putArray("errors")
                    .addObject()
                    .put("message", invalid.getMessage())
                    .put("resource", "Search")
                    .put("field", "q")
                    .put("code", "invalid");
            return Reply.json(422, json);
        }
    }

    private List<SearchDocument> indexed(SimulatedRepo repo) {
        List<ObjectNode> stale = frozen.get(repo.id);
        return (stale != null ? stale : repo.entries.values())
                .stream()
                        .filter(entry -> stale != null
                                || !repo.deleted.contains(entry.path("number").asInt()))
                        .map(entry -> Objects.requireNonNull(documents.compute(
                                repo.id << 32 | entry.path("number").asInt(),
                                (_, old) -> old != null && old.isOf(entry) ? old : new SearchDocument(repo, entry))))
                        .toList();
    }

    private Comparator<SearchDocument> order(Received request, List<String> words) {
        String sort = request.param("sort");
        Map<SearchDocument, Double> keys = new HashMap<>();
        Comparator<SearchDocument> rising = Comparator.comparingDouble(
                        (SearchDocument document) -> keys.computeIfAbsent(
                                document,
                                _ -> sort.isEmpty() ? (ranks ? document.weightOf(words) : 0) : document.value(sort)))
                .thenComparingInt(document -> document.entry.path("number").asInt());
        return !sort.isEmpty() && request.param("order").equals("asc") ? rising : rising.reversed();
    }

    private Reply page(Received request, List<SearchDocument> all, boolean hybrid) {
        int size = Math.clamp(request.param("per_page", 30), 1, 100);
        long skipped = (long) (Math.max(1, request.param("page", 1)) - 1) * size;
        if (skipped >= MOST_RESULTS) {
            throw new IllegalArgumentException("Only the first 1000 search results are available");
        }
        boolean timedOut = timeOuts.getAndUpdate(left -> Math.max(0, left - 1)) > 0;
        List<SearchDocument> found = timedOut ? all.subList(0, all.size() / 2) : all;
        ObjectNode json = Json.object().put("total_count", found.size()).put("incomplete_results", timedOut);
        json.putArray("items")
                .addAll(found.stream()
                        .skip(skipped)
                        .limit(size)
                        .map(document ->
                                Json.object().<ObjectNode>setAll(document.entry).put("score", 1.0))
                        .toList());
        if (flags == Flags.KNOWN) {
            json.put("search_type", hybrid && offersHybrid ? "hybrid" : "lexical");
            if (hybrid && !offersHybrid) {
                json.putArray("lexical_fallback_reason").add("service_unavailable");
            }
        }
        return Reply.json(200, json);
    }
}
