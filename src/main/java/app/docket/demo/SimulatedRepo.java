package app.docket.demo;

import static java.util.Objects.requireNonNull;

import app.docket.model.IssueLabel;
import app.docket.model.PullDraft;
import app.docket.model.RepoRef;
import app.docket.triage.Json;
import app.docket.triage.Lazy;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A repository on the simulated GitHub. Tests change its fields to stage a situation. */
public final class SimulatedRepo {
    public final long id;
    /** Issues and pull requests in GitHub's own shape, by number. */
    public final NavigableMap<Integer, ObjectNode> entries = new ConcurrentSkipListMap<>();

    public final Map<Integer, List<ObjectNode>> comments = new ConcurrentHashMap<>();
    public final NavigableMap<Integer, SimulatedPull> pulls = new ConcurrentSkipListMap<>();
    public final Set<String> formerNames = ConcurrentHashMap.newKeySet();
    public final SimulatedSetup setup = new SimulatedSetup(this);
    public final SimulatedActivity activity = new SimulatedActivity(this);
    public volatile String fullName;
    public volatile boolean isPrivate;
    public volatile boolean archived;
    public volatile boolean hasIssues = true;
    public volatile boolean needsSso;
    /** Logins that GitHub would silently refuse to assign. */
    public final Set<String> strangers = ConcurrentHashMap.newKeySet();
    /** The labels that exist besides those on issues. */
    public final Set<String> labels = ConcurrentHashMap.newKeySet();
    /** Numbers of issues that answer 410. */
    public final Set<Integer> deleted = ConcurrentHashMap.newKeySet();
    /** The id of the original, for each issue that was closed with one. */
    public final Map<Integer, Long> duplicateOf = new ConcurrentHashMap<>();

    /** Whether Copilot's cloud agent can be assigned. */
    public volatile boolean offersCopilot;
    /** The instructions that came with each issue that Copilot was assigned. */
    public final Map<Integer, String> copilotInstructions = new ConcurrentHashMap<>();

    final Map<Integer, List<ObjectNode>> events = new ConcurrentHashMap<>();

    /** The API address that each transferred issue has now. */
    final Map<Integer, String> transferred = new ConcurrentHashMap<>();

    final GitHubShapes shapes;
    /** Called when a pull request is opened or updated. */
    volatile Consumer<SimulatedPull> reviewer = _ -> {};

    private final Lazy<SimulatedGit> git = new Lazy<>(() -> new SimulatedGit(this::pushed));
    private final InstantSource clock;
    private final AtomicLong ids;

    SimulatedRepo(long id, String fullName, String site, InstantSource clock) {
        this.id = id;
        this.fullName = fullName;
        this.shapes = new GitHubShapes(site, this);
        this.clock = clock;
        // Node ids are made from these, and no two repositories share one.
        this.ids = new AtomicLong(id * 5_000_000L);
    }

    public SimulatedGit git() {
        return git.get();
    }

    public RepoRef ref() {
        return RepoRef.parse(shapes.web());
    }

    /** The old name redirects from now on. */
    public void rename(String newFullName) {
        formerNames.add(fullName);
        fullName = newFullName;
        entries.values().forEach(shapes::readdress);
    }

    /** As with GitHub, closing what is closed changes nothing. */
    public void close(int number, String login, String reason) {
        ObjectNode issue = requireNonNull(entries.get(number));
        if (Json.text(issue, "state").equals("open")) {
            issue.put("state", "closed")
                    .put("state_reason", reason)
                    .put("closed_at", GitHubShapes.time(clock.instant()))
                    .set("closed_by", shapes.user(login));
            addEvent(number, "closed", login);
        }
    }

    public void reopen(int number, String login) {
        requireNonNull(entries.get(number))
                .put("state", "open")
                .put("state_reason", "reopened")
                .putNull("closed_at");
        addEvent(number, "reopened", login);
    }

    /** Marks the issue as updated now. */
    public ObjectNode touch(int number) {
        return requireNonNull(entries.get(number)).put("updated_at", GitHubShapes.time(clock.instant()));
    }

    ObjectNode addEvent(int number, String name, String login) {
        touch(number);
        ObjectNode event = shapes.event(name, login, clock.instant());
        events.computeIfAbsent(number, _ -> new CopyOnWriteArrayList<>()).add(event);
        return event;
    }

    public void transfer(int number, SimulatedRepo target, int newNumber) {
        ObjectNode issue = requireNonNull(entries.remove(number)).put("number", newNumber);
        target.shapes.readdress(issue);
        target.entries.put(newNumber, issue);
        target.comments.put(newNumber, new CopyOnWriteArrayList<>(comments.getOrDefault(number, List.of())));
        transferred.put(number, target.shapes.api() + "/issues/" + newNumber);
    }

    public List<String> allLabels() {
        return Stream.concat(
                        labels.stream(),
                        entries.values().stream()
                                .flatMap(entry -> entry.path("labels").findValuesAsText("name").stream()))
                .distinct()
                .sorted()
                .toList();
    }

    /** A number that has moved away is not given again. */
    int nextNumber() {
        return 1
                + Stream.concat(entries.keySet().stream(), transferred.keySet().stream())
                        .max(Integer::compare)
                        .orElse(0);
    }

    long nextId() {
        return ids.incrementAndGet();
    }

    public ObjectNode addIssue(
            int number, String title, String body, String author, List<IssueLabel> labels, Instant created) {
        ObjectNode issue = shapes.issue(number, title, body, author, labels, created);
        entries.put(number, issue);
        return issue;
    }

    public ObjectNode addComment(int number, @Nullable String author, String body, Instant created) {
        ObjectNode comment = shapes.comment(number, author, body, created);
        List<ObjectNode> thread = comments.computeIfAbsent(number, _ -> new CopyOnWriteArrayList<>());
        thread.add(comment);
        requireNonNull(entries.get(number)).put("comments", thread.size());
        return comment;
    }

    public synchronized SimulatedPull addPull(String title, String body, String author, String head, String base) {
        int number = nextNumber();
        SimulatedPull pull =
                new SimulatedPull(this, number, new PullDraft(head, title, body, false), author, base, clock.instant());
        shapes.markAsPull(addIssue(number, title, body, author, List.of(), clock.instant()));
        pulls.put(number, pull);
        reviewer.accept(pull);
        return pull;
    }

    List<ObjectNode> openEntries() {
        return entries.descendingMap().values().stream()
                .filter(entry -> Json.text(entry, "state").equals("open")
                        && !deleted.contains(entry.path("number").asInt()))
                .toList();
    }

    void pushed(String branch) {
        pulls.values().stream().filter(pull -> pull.head.equals(branch)).forEach(pull -> {
            pull.pushes.incrementAndGet();
            reviewer.accept(pull);
        });
    }
}
