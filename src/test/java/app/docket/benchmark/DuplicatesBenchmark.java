package app.docket.benchmark;

import app.docket.demo.SimulatedRepo;
import app.docket.duplicates.Candidate;
import app.docket.duplicates.DuplicateSearch;
import app.docket.model.IssueKey;
import app.docket.model.RepoId;
import app.docket.testing.World;
import app.docket.triage.Json;
import app.docket.triage.Repositories;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/**
 * Looks for each known duplicate's original among all earlier issues, with the real client against the simulated
 * search, which knows only words and keeps GitHub's limits. The arguments are a folder of {@code {issues, pairs}} files,
 * and {@code unranked} for a search that gives its matches newest first.
 */
public final class DuplicatesBenchmark {
    private static final int UNPAIRED_SAMPLE = 100;

    private final World world;
    private final RepoId repo;
    private final AtomicInteger searches = new AtomicInteger();

    private DuplicatesBenchmark(World world, JsonNode tracker) {
        this.world = world;
        SimulatedRepo served = world.gitHub.addRepo("recorded/tracker");
        tracker.path("issues")
                .forEach(issue -> served.addIssue(
                        issue.path("number").asInt(),
                        Json.text(issue, "title"),
                        Json.text(issue, "body"),
                        "reporter",
                        List.of(),
                        Instant.parse(Json.text(issue, "created_at"))));
        // With every issue closed the cache is empty, so each candidate has to come from the search.
        served.entries.keySet().forEach(number -> served.close(number, "maintainer", "completed"));
        world.gitHub.server.onRequest(
                request -> searches.addAndGet(request.path().contains("/search/") ? 1 : 0));
        repo = world.triage
                .repositories()
                .connect(served.ref(), World.token(), Repositories.Mode.LIST)
                .id();
    }

    public static void main(String[] args) throws IOException {
        print(
                Path.of(args.length == 0 ? "../shared/data/duplicates" : args[0]),
                !List.of(args).contains("unranked"));
        System.exit(0);
    }

    static void print(Path folder, boolean ranks) throws IOException {
        System.out.println(
                "| Tracker | Issues | Pairs | Original in the first five (goal 85 %) | First | Named by the banner"
                        + " | Banner for an unpaired issue | Searches an issue |\n|---|---|---|---|---|---|---|---|");
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(each -> each.toString().endsWith(".json"))
                    .sorted()
                    .toList()) {
                try (World world = new World()) {
                    world.gitHub.search.ranks = ranks;
                    // Docket's own parser has limits that a large tracker's file is past.
                    JsonNode tracker = new JsonMapper().readTree(file.toFile());
                    System.out.println("| " + file.getFileName() + " | "
                            + new DuplicatesBenchmark(world, tracker).measure(tracker));
                }
            }
        }
    }

    private String measure(JsonNode tracker) {
        List<JsonNode> pairs = Json.items(tracker.path("pairs"));
        Set<Integer> paired = new HashSet<>();
        int inFive = 0;
        int first = 0;
        int named = 0;
        for (JsonNode pair : pairs) {
            pair.forEach(number -> paired.add(number.asInt()));
            List<Candidate> best = candidatesFor(pair.path(0).asInt());
            int place = best.stream()
                    .map(each -> each.issue().number())
                    .toList()
                    .indexOf(pair.path(1).asInt());
            inFive += place >= 0 ? 1 : 0;
            first += place == 0 ? 1 : 0;
            named += (place == 0 || place == 1) && best.get(place).likely() ? 1 : 0;
        }
        List<Integer> unpaired = new ArrayList<>();
        tracker.path("issues")
                .forEach(issue -> unpaired.add(issue.path("number").asInt()));
        unpaired.removeAll(paired);
        Collections.shuffle(unpaired, new Random(1));
        List<Integer> sample = unpaired.stream().limit(UNPAIRED_SAMPLE).toList();
        long banners = sample.stream()
                .filter(number -> candidatesFor(number).stream().anyMatch(Candidate::likely))
                .count();
        return String.format(
                Locale.ROOT,
                "%,d | %d | %s | %s | %s | %s of %d | %.1f |",
                tracker.path("issues").size(),
                pairs.size(),
                share(inFive, pairs.size()),
                share(first, pairs.size()),
                share(named, pairs.size()),
                share(banners, sample.size()),
                sample.size(),
                searches.doubleValue() / (pairs.size() + sample.size()));
    }

    private List<Candidate> candidatesFor(int number) {
        return world.triage.get(DuplicateSearch.class).now(new IssueKey(repo, number), World.token(), _ -> {});
    }

    private static String share(long part, int whole) {
        return Math.round(100.0 * part / Math.max(1, whole)) + " %";
    }
}
