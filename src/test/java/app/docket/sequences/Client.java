package app.docket.sequences;

import app.docket.Wiring;
import app.docket.demo.SimulatedGitHub.Grant;
import app.docket.demo.SimulatedRepo;
import app.docket.model.IssueKey;
import app.docket.model.RepoId;
import app.docket.model.Run;
import app.docket.model.Secret;
import app.docket.testing.World;
import app.docket.triage.Minutes;
import app.docket.triage.Repositories;
import app.docket.triage.Scheduler;
import app.docket.triage.Triage;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** One running Docket with its own token and key. Its background work runs in place, so that a seed replays exactly. */
final class Client implements Scheduler {
    final String name;
    final Triage triage;
    final RepoId repo;
    /** Executes that an ended meeting had handed to their runs. */
    final Set<Effect> bequeathed = new HashSet<>();
    /** Issues whose run the user has stopped. */
    final Set<Integer> stopped = new HashSet<>();

    volatile Wishes wishes = new Wishes();
    volatile boolean hasExited;

    private final World world;

    Client(World world, SimulatedRepo served, String name) {
        this.world = world;
        this.name = name;
        world.gitHub.tokens.put(name, new Grant(null, true, true, name));
        world.devin.keys.add(key());
        Map<String, String> environment = new HashMap<>(world.environment);
        environment.put("DEVIN_API_KEY", key());
        triage = new Wiring(environment, this, () -> world.http).live();
        repo = triage.repositories()
                .connect(served.ref(), token(), Repositories.Mode.FULL)
                .id();
    }

    String key() {
        return "cog_" + name;
    }

    Secret token() {
        return Secret.of(name);
    }

    IssueKey issue(int number) {
        return new IssueKey(repo, number);
    }

    Optional<Run> run(int number) {
        return triage.runs().find(issue(number));
    }

    /** By issue, the minutes' decision and outcome. */
    Map<Integer, List<String>> minutes() {
        try (MappingIterator<List<String>> rows = new CsvMapper()
                .readerForListOf(String.class)
                .with(CsvParser.Feature.WRAP_AS_ARRAY)
                .readValues(new Minutes(triage, repo).csv().replace("\ufeff", ""))) {
            return rows.readAll().stream()
                    .skip(1)
                    .collect(Collectors.toMap(row -> Integer.valueOf(row.getFirst()), row -> row.subList(2, 4)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public Instant instant() {
        return world.time.instant();
    }

    @Override
    public void execute(Runnable task) {
        if (!hasExited) {
            task.run();
        }
    }

    @Override
    public void after(Duration delay, Runnable task) {
        world.time.after(delay, () -> execute(task));
    }

    @Override
    public void pause(Duration time) {
        world.time.pause(time);
    }
}
