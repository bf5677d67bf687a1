package app.docket.demo;

import app.docket.model.PullDraft;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A pull request on the simulated GitHub, with its checks and reviews. */
public final class SimulatedPull {
    public final int number;
    public final String url;
    public final String title;
    public final String body;
    public final String author;
    public final String head;
    /** How often its branch was updated after it was opened. */
    public final AtomicInteger pushes = new AtomicInteger();

    public final List<ObjectNode> checkRuns = new CopyOnWriteArrayList<>();
    public final List<ObjectNode> workflowRuns = new CopyOnWriteArrayList<>();
    public final List<ObjectNode> statuses = new CopyOnWriteArrayList<>();
    public final List<ObjectNode> reviews = new CopyOnWriteArrayList<>();
    public final List<ObjectNode> reviewComments = new CopyOnWriteArrayList<>();
    public final List<String> requestedReviewers = new CopyOnWriteArrayList<>();
    public final List<String> files = new CopyOnWriteArrayList<>();
    /** By the id of each thread's first comment. */
    public final Set<Long> resolvedThreads = ConcurrentHashMap.newKeySet();

    public volatile String base;
    public volatile boolean draft;
    public volatile boolean closed;
    public volatile boolean merged;
    public volatile String mergeableState = "clean";

    final Map<Long, List<ObjectNode>> annotations = new ConcurrentHashMap<>();
    final Map<Long, String> logs = new ConcurrentHashMap<>();
    final Instant created;

    final PullShapes shapes;

    SimulatedPull(SimulatedRepo repo, int number, PullDraft draft, String author, String base, Instant created) {
        this.number = number;
        this.url = repo.shapes.web() + "/pull/" + number;
        this.title = draft.title();
        this.body = draft.body();
        this.head = draft.branch();
        this.draft = draft.draft();
        this.author = author;
        this.base = base;
        this.created = created;
        this.shapes = new PullShapes(repo, this);
    }

    String sha() {
        return String.format("%08x%016x%016x", (number * 31 + pushes.get()) * 0x9e3779b1, number, pushes.get());
    }

    ObjectNode json() {
        return shapes.pull();
    }

    /** Starts a run of the workflow, and returns its check suite's id. A null conclusion is one still running. */
    public long workflowRun(String name, @Nullable String conclusion) {
        workflowRuns.add(shapes.workflowRun(name, conclusion));
        return workflowRuns.getLast().path("check_suite_id").asLong();
    }

    public ObjectNode check(long suite, String name, @Nullable String conclusion, @Nullable String summary) {
        checkRuns.add(shapes.checkRun(suite, name, conclusion, summary));
        return checkRuns.getLast();
    }

    public void annotate(ObjectNode check, String path, int line, String message) {
        List<ObjectNode> notes =
                annotations.computeIfAbsent(check.path("id").asLong(), _ -> new CopyOnWriteArrayList<>());
        notes.add(shapes.annotation(path, line, message));
        check.withObjectProperty("output").put("annotations_count", notes.size());
    }

    /** Gives an Actions job its log. */
    public void log(ObjectNode check, String text) {
        logs.put(check.path("id").asLong(), text);
    }

    public void status(String context, String state) {
        statuses.add(shapes.status(context, state));
    }

    public void review(@Nullable String reviewer, String state, String text) {
        reviews.add(shapes.review(reviewer, state, text));
    }

    public ObjectNode comment(@Nullable String reviewer, String path, int line, String text) {
        reviewComments.add(shapes.reviewComment(reviewer, path, line, text));
        return reviewComments.getLast();
    }
}
