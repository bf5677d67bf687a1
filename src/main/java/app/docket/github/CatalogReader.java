package app.docket.github;

import app.docket.http.Answer;
import app.docket.model.Failure;
import app.docket.model.Texts;
import app.docket.playbook.Catalog;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Reads a repository's names to the end of each list, or as far as GitHub lets it. */
final class CatalogReader {
    /** A large organisation can assign thousands, and an hour without a token has only 60 requests. */
    private static final int PAGES_OF_PEOPLE = 3;

    private static final int PAGES_WITHOUT_TOKEN = 5;

    private final GitHubApi api;
    private final Function<ObjectNode, JsonNode> graph;

    CatalogReader(GitHubApi api, Function<ObjectNode, JsonNode> graph) {
        this.api = api;
        this.graph = graph;
    }

    /** Goes on from the first answer's {@code repository}, which may be missing. */
    Catalog read(JsonNode repository, boolean knowsTypes) {
        int pages = api.hasToken ? GitHubApi.MAX_PAGES : PAGES_WITHOUT_TOKEN;
        Pages labels = new Pages("labels", "/labels", pages);
        Pages milestones = new Pages("milestones", "/milestones", pages);
        Pages people = new Pages("people", "/assignees", api.hasToken ? PAGES_OF_PEOPLE : 1);
        List<Pages> all = List.of(labels, milestones, people);
        all.forEach(list -> list.take(repository));
        while (all.stream().anyMatch(Pages::goesOn)) {
            ObjectNode variables = Json.object();
            all.forEach(list -> variables
                    .put(list.field, list.goesOn())
                    .put(list.field + "After", list.goesOn() ? list.cursor : null));
            JsonNode next = graph.apply(variables).at("/data/repository");
            all.stream().filter(Pages::goesOn).forEach(list -> list.take(next));
        }
        all.stream().filter(list -> list.failed).forEach(Pages::readThroughRest);
        Pages types = new Pages("types", "/issue-types", 1);
        if (knowsTypes) {
            types.take(repository);
            types.complete = true;
        } else {
            types.readThroughRest();
        }
        return new Catalog(labels.listing(), milestones.listing(), types.listing(), people.listing(), head(repository));
    }

    private String head(JsonNode repository) {
        try {
            return repository.has("head")
                    ? repository.at("/head/target/oid").asText("")
                    : api.get("/commits?per_page=1").at("/0/sha").asText("");
        } catch (Failure unknown) {
            return "";
        }
    }

    private final class Pages {
        private final String field;
        private final String path;
        private final int most;
        private final List<JsonNode> items = new ArrayList<>();
        private String cursor = "";
        private int read;
        private boolean complete;
        private boolean failed;

        Pages(String field, String path, int most) {
            this.field = field;
            this.path = path;
            this.most = most;
        }

        boolean goesOn() {
            return !complete && !failed && read < most;
        }

        void take(JsonNode repository) {
            JsonNode page = repository.path(field);
            failed = !page.path("nodes").isArray();
            complete = !failed && !page.at("/pageInfo/hasNextPage").asBoolean();
            cursor = page.at("/pageInfo/endCursor").asText("");
            items.addAll(Json.items(page.path("nodes")));
            read++;
        }

        void readThroughRest() {
            items.clear();
            Optional<String> next = Optional.of(api.url(path + (field.equals("types") ? "" : "?per_page=100")));
            try {
                for (int page = 0; page < most && next.isPresent(); page++) {
                    Answer answer = api.checked(api.send("GET", next.get(), null));
                    items.addAll(Json.items(answer.list("")));
                    next = GitHubApi.link(answer, "next");
                }
                complete = next.isEmpty();
            } catch (Failure cutShort) {
                complete = false;
            }
        }

        Catalog.Listing listing() {
            return new Catalog.Listing(
                    items.stream()
                            .filter(item -> item.path("isEnabled").asBoolean(true)
                                    && item.path("is_enabled").asBoolean(true))
                            .map(this::entry)
                            .filter(entry -> !entry.name().isEmpty())
                            .distinct()
                            .sorted(Comparator.comparing(Catalog.Entry::name, String.CASE_INSENSITIVE_ORDER))
                            .toList(),
                    complete);
        }

        /** REST and GraphQL name these fields alike. */
        private Catalog.Entry entry(JsonNode item) {
            String color = Json.text(item, "color");
            String name = item.has("login") ? "login" : item.has("title") ? "title" : "name";
            return new Catalog.Entry(
                    Json.text(item, name),
                    Texts.shorten(Texts.oneLine(Json.text(item, item.has("login") ? "name" : "description")), 200),
                    color.matches("\\p{XDigit}{6}") ? color : "",
                    item.path("number").asInt());
        }
    }
}
