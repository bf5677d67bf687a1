package app.docket.cli;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import app.docket.model.Ages;
import app.docket.model.ConnectedRepo;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.IssueFilter;
import app.docket.model.Texts;
import app.docket.queues.QueueChoice;
import app.docket.triage.Csv;
import app.docket.triage.Json;
import app.docket.triage.Listings;
import app.docket.triage.Repositories;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLGenerator;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Lists the newest open issues. */
@Command(
        name = "issues",
        description = "List a repository's newest 100 open issues, or those of a queue.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  docket issues acme/shop --label bug --search coupon",
            "  docket issues acme/shop --query 'no:assignee sort:created-asc'",
            "  docket issues acme/shop --format csv > issues.csv",
            "  docket issues --demo --json"
        })
final class IssuesCommand extends Subcommand {
    private static final int DEFAULT_PAGE_SIZE = 30;
    private static final List<String> CSV_COLUMNS =
            List.of("number", "title", "status", "labels", "author", "created_at", "url");

    enum Format {
        TABLE,
        JSON,
        CSV,
        YAML
    }

    @Parameters(arity = "0..1", paramLabel = "REPO", description = "owner/name, or any link into the repository.")
    @Nullable
    String repo;

    @Mixin
    QueueOptions queue = new QueueOptions();

    @Mixin
    PlaybookOption playbook = new PlaybookOption();

    @Option(
            names = "--label",
            paramLabel = "L",
            description = "Only issues with this label. Repeat it to need several.")
    List<String> labels = new ArrayList<>();

    @Option(names = "--search", paramLabel = "TEXT", description = "Words in the title, body, number or author.")
    String search = "";

    @Option(names = "--page", paramLabel = "N", description = "Which page to print, from 1.")
    @Nullable
    Integer page;

    @Option(names = "--page-size", paramLabel = "N", description = "Issues on a page (30 with --page, else all).")
    @Nullable
    Integer pageSize;

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default), json, csv or yaml.")
    @Nullable
    Format format;

    @Option(names = "--json", description = "The same as --format json.")
    boolean json;

    @Override
    public Integer call() throws IOException {
        if ((page != null && page < 1) || (pageSize != null && pageSize < 1)) {
            throw Failure.badInput("--page and --page-size start at 1.");
        } else if (json && format != null && format != Format.JSON) {
            throw Failure.badInput("Choose either --json or --format.");
        }
        QueueChoice choice = queue.choice().withPlaybook(playbook.file());
        ConnectedRepo connected;
        try (CommandToken token = new CommandToken(triage(), terminal(), cli().repo(repo))) {
            connected = token.connect(Repositories.Mode.LIST, choice);
        }
        queue.remark(terminal(), connected, List.of(requireNonNullElse(repo, "")));
        List<Issue> found = Listings.search(triage(), connected, IssueFilter.of(search, labels, Set.of()));
        List<Issue> issues = Listings.page(
                found,
                page == null ? 1 : page,
                pageSize != null ? pageSize : page != null ? DEFAULT_PAGE_SIZE : Integer.MAX_VALUE);
        List<ObjectNode> rows = issues.stream()
                .map(issue -> Listings.issue(triage(), connected, issue))
                .toList();
        switch (json ? Format.JSON : requireNonNullElse(format, Format.TABLE)) {
            case JSON -> terminal().printJson(Json.array().addAll(rows));
            case CSV ->
                terminal()
                        .printAsIs(Csv.of(
                                CSV_COLUMNS,
                                rows.stream().map(IssuesCommand::cells).toList()));
            case YAML -> terminal().printAsIs(yaml(issues, connected));
            case TABLE -> {
                table(issues);
                terminal()
                        .tell(issues.size() + " shown. " + connected.ref().fullName() + ": " + connected.countText()
                                + ".");
            }
        }
        return 0;
    }

    private static List<String> cells(ObjectNode row) {
        return CSV_COLUMNS.stream()
                .map(row::path)
                .map(cell -> cell.isArray()
                        ? cell.valueStream().map(JsonNode::asText).collect(joining(", "))
                        : cell.asText())
                .toList();
    }

    private static String yaml(List<Issue> issues, ConnectedRepo repo) throws IOException {
        ObjectNode root = Json.object();
        ArrayNode list = root.putArray("issues");
        for (Issue issue : issues) {
            ObjectNode json = list.addObject()
                    .put("number", issue.number())
                    .put("title", issue.title())
                    .put("body", issue.body());
            json.set("labels", Json.array(issue.labelNames()));
            json.set("assignees", Json.array(issue.assignees()));
            json.put("milestone", issue.milestone())
                    .put("state", "open")
                    .put("created_at", issue.createdAt().toString())
                    .put("updated_at", issue.updatedAt().toString())
                    .put("author", issue.author())
                    .put("url", repo.ref().issueUrl(issue.number()));
        }
        return YAMLMapper.builder()
                .disable(YAMLGenerator.Feature.WRITE_DOC_START_MARKER, YAMLGenerator.Feature.SPLIT_LINES)
                .build()
                .writeValueAsString(root);
    }

    /** The title comes last, so that wide characters in it shift no column. */
    private void table(List<Issue> issues) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("ISSUE", "AGE", "AUTHOR", "LABELS", "TITLE")));
        issues.forEach(issue -> rows.add(Stream.of(
                        "#" + issue.number(),
                        Ages.brief(issue.createdAt(), triage().scheduler().instant()),
                        issue.author(),
                        Texts.shorten(String.join(", ", issue.labelNames()), 28),
                        issue.title())
                .map(cell -> Texts.oneLine(Texts.printable(cell)))
                .toList()));
        String layout = IntStream.range(0, 4)
                        .mapToObj(column -> "%-"
                                + rows.stream()
                                        .mapToInt(row -> row.get(column).length())
                                        .max()
                                        .orElseThrow() + "s  ")
                        .collect(joining())
                + "%s";
        rows.forEach(row -> terminal().print(String.format(layout, row.toArray())));
    }
}
