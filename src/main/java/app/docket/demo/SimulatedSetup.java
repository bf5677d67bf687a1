package app.docket.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import app.docket.model.IssueLabel;
import app.docket.playbook.PlaybookFile;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;

/** What a team has set up in a simulated repository: files, labels' details, milestones, issue types and people. */
public final class SimulatedSetup {
    private static final String CREATED = "2024-01-01T00:00:00Z";

    /** The default branch as the API shows it, by path. */
    public final Map<String, byte[]> files = new ConcurrentHashMap<>();

    /** Who is listed as assignable, unless they are among the repository's strangers. */
    public final Set<String> people =
            new ConcurrentSkipListSet<>(List.of(SimulatedGitHub.USER, "ana", "kim", "mira", "tomek"));

    /** The default branch's commit, as GraphQL reports it. */
    public volatile String head = "";

    /** False for an older host, whose API does not know issue types. */
    public volatile boolean hasTypes = true;

    /** False for a token without the Contents permission. */
    public volatile boolean filesReadable = true;

    final List<ObjectNode> milestones = new CopyOnWriteArrayList<>();
    final List<ObjectNode> types = new CopyOnWriteArrayList<>();

    private final Map<String, ObjectNode> labels = new ConcurrentHashMap<>();
    private final SimulatedRepo repo;

    SimulatedSetup(SimulatedRepo repo) {
        this.repo = repo;
    }

    public void playbook(String yaml) {
        files.put(PlaybookFile.PATH, yaml.getBytes(UTF_8));
    }

    public void addLabel(String name, String color, String description) {
        repo.labels.add(name);
        labels.put(name, repo.shapes.label(IssueLabel.of(name, color)).put("description", description));
    }

    /** Returns its number. */
    public int addMilestone(String title) {
        int number = milestones.size() + 1;
        milestones.add(repo.shapes
                .node(repo.nextId(), repo.shapes.api() + "/milestones/" + number, "html labels")
                .put("number", number)
                .put("title", title)
                .put("state", "open")
                .put("open_issues", 0)
                .put("closed_issues", 0)
                .put("created_at", CREATED)
                .put("updated_at", CREATED)
                .putNull("description")
                .putNull("creator")
                .putNull("due_on")
                .putNull("closed_at"));
        return number;
    }

    public ObjectNode addType(String name) {
        long id = repo.nextId();
        types.add(Json.object()
                .put("id", id)
                .put("node_id", "N" + id)
                .put("name", name)
                .putNull("description")
                .put("color", "gray")
                .put("is_enabled", true));
        return types.getLast();
    }

    public Optional<ObjectNode> milestone(int number) {
        return milestones.stream()
                .filter(each -> each.path("number").asInt() == number)
                .findFirst();
    }

    public Optional<ObjectNode> milestone(String title) {
        return milestones.stream()
                .filter(each -> Json.text(each, "title").equalsIgnoreCase(title))
                .findFirst();
    }

    /** An enabled one. */
    public Optional<ObjectNode> type(String name) {
        return types.stream()
                .filter(each -> hasTypes
                        && each.path("is_enabled").asBoolean()
                        && Json.text(each, "name").equalsIgnoreCase(name))
                .findFirst();
    }

    /** With the colour that it was given, or has on an issue. */
    public ObjectNode label(String name) {
        ObjectNode known = labels.get(name);
        return known != null
                ? known.deepCopy()
                : repo.shapes.label(IssueLabel.of(
                        name,
                        repo.entries.values().stream()
                                .flatMap(entry -> entry.path("labels").valueStream())
                                .filter(label -> Json.text(label, "name").equals(name))
                                .map(label -> Json.text(label, "color"))
                                .findFirst()
                                .orElse(null)));
    }

    List<ObjectNode> labels() {
        return repo.allLabels().stream().map(this::label).toList();
    }

    List<ObjectNode> milestones(String state) {
        return milestones.stream()
                .filter(each -> state.equals("all") || Json.text(each, "state").equals(state))
                .toList();
    }

    List<JsonNode> assignable() {
        return people.stream()
                .filter(login -> !repo.strangers.contains(login))
                .map(repo.shapes::user)
                .toList();
    }
}
