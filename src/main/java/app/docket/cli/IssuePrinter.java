package app.docket.cli;

import static java.util.stream.Collectors.joining;

import app.docket.model.Ages;
import app.docket.model.Issue;
import app.docket.model.RepoRef;
import app.docket.model.RunState;
import app.docket.model.Texts;
import app.docket.triage.Csv;
import app.docket.triage.Json;
import app.docket.triage.Listings;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLGenerator;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Prints issues in one format as their pages arrive. Only the table waits for the last, to align its columns. */
final class IssuePrinter {
    private static final List<String> COLUMNS =
            List.of("number", "title", "status", "labels", "author", "created_at", "url");
    private static final List<String> EXPORT_COLUMNS =
            List.of("state", "state_reason", "type", "assignees", "milestone", "updated_at", "body");

    private final Terminal terminal;
    private final IssuesCommand.Format format;
    private final RepoRef repo;
    private final boolean whole;
    private final Instant now;
    private final List<List<String>> table = new ArrayList<>();
    private int count;

    /** With {@code whole}, JSON and CSV get every field that an import reads, as YAML always does. */
    IssuePrinter(Terminal terminal, IssuesCommand.Format format, RepoRef repo, boolean whole, Instant now) {
        this.terminal = terminal;
        this.format = format;
        this.repo = repo;
        this.whole = whole;
        this.now = now;
    }

    int count() {
        return count;
    }

    void print(List<Issue> issues) {
        if (issues.isEmpty()) {
            return;
        }
        switch (format) {
            case TABLE -> issues.forEach(issue -> table.add(tableRow(issue)));
            case JSON -> {
                String array = Terminal.jsonText(
                        Json.array().addAll(issues.stream().map(this::row).toList()));
                terminal.printAsIs((count == 0 ? "[" : ",") + array.substring(1, array.lastIndexOf('\n')));
            }
            case CSV -> terminal.printAsIs(continued(csv(issues)));
            case YAML -> terminal.printAsIs(continued(yaml(issues)));
        }
        count += issues.size();
    }

    void finish() {
        switch (format) {
            case TABLE -> TextTable.print(terminal, header(), table);
            case JSON -> terminal.printAsIs(count == 0 ? "[]\n" : "\n]\n");
            case CSV -> terminal.printAsIs(count == 0 ? csv(List.of()) : "");
            case YAML -> terminal.printAsIs(count == 0 ? yaml(List.of()) : "");
        }
    }

    /** Only the first page has the heading. */
    private String continued(String document) {
        return count == 0 ? document : document.substring(document.indexOf('\n') + 1);
    }

    private ObjectNode row(Issue issue) {
        ObjectNode json = Listings.issue(repo, issue, RunState.OPEN);
        if (whole) {
            ObjectNode all = entry(issue);
            EXPORT_COLUMNS.forEach(column -> json.set(column, all.get(column)));
        }
        return json;
    }

    private ObjectNode entry(Issue issue) {
        ObjectNode json = Json.object()
                .put("number", issue.number())
                .put("title", issue.title())
                .put("body", issue.body());
        json.set("labels", Json.array(issue.labelNames()));
        json.set("assignees", Json.array(issue.assignees()));
        json.put("milestone", issue.milestone()).put("state", issue.isOpen() ? "open" : "closed");
        Issue.Closure closure = issue.details().closure();
        if (closure != null && !closure.reason().isEmpty()) {
            json.put("state_reason", closure.reason());
        }
        if (issue.type() != null) {
            json.put("type", issue.type());
        }
        return json.put("created_at", issue.createdAt().toString())
                .put("updated_at", issue.updatedAt().toString())
                .put("author", issue.author())
                .put("url", repo.issueUrl(issue.number()));
    }

    private String yaml(List<Issue> issues) {
        ObjectNode root = Json.object();
        root.putArray("issues").addAll(issues.stream().map(this::entry).toList());
        try {
            return YAMLMapper.builder()
                    .disable(YAMLGenerator.Feature.WRITE_DOC_START_MARKER, YAMLGenerator.Feature.SPLIT_LINES)
                    .build()
                    .writeValueAsString(root);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String csv(List<Issue> issues) {
        List<String> columns =
                whole ? Stream.concat(COLUMNS.stream(), EXPORT_COLUMNS.stream()).toList() : COLUMNS;
        return Csv.of(
                columns,
                issues.stream()
                        .map(this::row)
                        .map(row -> columns.stream()
                                .map(column -> cell(row.path(column)))
                                .toList())
                        .toList());
    }

    /** A name with a separator in it gets quotes of its own, so that the list can be read back. */
    private static String cell(JsonNode value) {
        return !value.isArray()
                ? value.asText("")
                : value.valueStream()
                        .map(JsonNode::asText)
                        .map(name -> name.matches("(?s).*[,;\"].*") ? '"' + name.replace("\"", "\"\"") + '"' : name)
                        .collect(joining(", "));
    }

    private List<String> header() {
        return withState(List.of("ISSUE", "AGE", "AUTHOR", "LABELS", "TITLE"), "STATE");
    }

    private List<String> tableRow(Issue issue) {
        return withState(
                List.of(
                        "#" + issue.number(),
                        Ages.brief(issue.createdAt(), now),
                        issue.author(),
                        Texts.shorten(String.join(", ", issue.labelNames()), 28),
                        issue.title()),
                issue.isOpen() ? "open" : "closed");
    }

    private List<String> withState(List<String> cells, String state) {
        List<String> row = new ArrayList<>(cells);
        row.addAll(1, whole ? List.of(state) : List.of());
        return row;
    }
}
