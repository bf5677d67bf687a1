package app.docket.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import app.docket.demo.Demo;
import app.docket.demo.SimulatedGitHub;
import app.docket.demo.SimulatedRepo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.eclipse.jgit.internal.storage.dfs.DfsGarbageCollector;

/** Times {@code docket scope} on a large private repository, with an agent that answers at once, in turns with a shallow clone. */
public final class ScopingBenchmark {
    private static final int FILES = 10_000;
    private static final String TOKEN = "invented-token";
    private static final int ROUNDS = 7;
    private static final double GOAL = 3;
    private static final String AGENT = """
            plan='{\\"turn\\":1,\\"phase\\":\\"plan_ready\\",\\"confidence\\":\\"high\\",\\"summary\\":\\"Do it.\\",\\"action_plan\\":[\\"Do it\\"]}'
            while read -r line; do
              id=$(printf '%s' "$line" | grep -oE '"id":("[^"]*"|[0-9]+)' | head -n 1)
              case $line in
                *'"initialize"'*) result='"protocolVersion":1' ;;
                *'"session/new"'*) result='"sessionId":"s"' ;;
                *'"session/prompt"'*) result='"stopReason":"end_turn"'
                  printf '{"jsonrpc":"2.0","method":"session/update","params":{"sessionId":"s","update":{"sessionUpdate":"agent_message_chunk","content":{"type":"text","text":"```json\\\\n%s\\\\n```"}}}}\\n' "$plan" ;;
                *) result= ;;
              esac
              [ -z "$id" ] || printf '{"jsonrpc":"2.0",%s,"result":{%s}}\\n' "$id" "$result"
            done
            """;

    private final Path work = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "scoping");
    private final Demo demo = new Demo(InstantSource.system());
    private final SimulatedRepo repo = demo.gitHub.addRepo("bench/large");

    /** Milliseconds from the run's first progress line to its plan, and for the whole process. */
    private record Times(double run, double end) {}

    private ScopingBenchmark() throws IOException {
        Random random = new Random(1);
        Map<String, String> files = new HashMap<>();
        for (int i = 0; i < FILES; i++) {
            files.put(
                    "module" + i / 500 + "/package" + i / 20 + "/File" + i + ".java",
                    IntStream.range(0, 10 + random.nextInt(120))
                            .mapToObj(line -> "    int field" + line + " = compute(" + random.nextInt(100_000) + ");\n")
                            .collect(joining()));
        }
        files.put(".gitattributes", "* text=auto\n");
        repo.git().commit("main", files);
        // A server that had to pack every object again would add the same delay to both sides.
        new DfsGarbageCollector(repo.git().git).pack(null);
        repo.isPrivate = true;
        demo.gitHub.tokens.put(TOKEN, SimulatedGitHub.Grant.FINE_GRAINED);
        repo.addIssue(1, "Issue", "Body", "someone", List.of(), Instant.EPOCH);
        Files.writeString(work.resolve("agent"), AGENT);
    }

    /** The arguments are the command that starts Docket. */
    public static void main(String[] args) throws Exception {
        new ScopingBenchmark().run(List.of(args));
        System.exit(0);
    }

    private void run(List<String> docket) throws Exception {
        List<String> scope = new ArrayList<>(docket);
        scope.addAll(List.of(
                "scope",
                repo.ref().siteUrl() + "/bench/large",
                "1",
                "--agent-command",
                "sh '" + work.resolve("agent") + "'"));
        List<Times> scoped = new ArrayList<>();
        List<Times> cloned = new ArrayList<>();
        for (int round = 0; round <= ROUNDS; round++) {
            String clone = work.resolve("clone").toString();
            cloned.add(time(List.of(
                    "git",
                    "clone",
                    "-q",
                    "--depth",
                    "1",
                    repo.ref().gitUrl().replace("://", "://x:" + TOKEN + "@"),
                    clone)));
            time(List.of("rm", "-rf", clone));
            scoped.add(time(scope));
        }
        double clone = median(cloned, Times::end);
        Benchmark.ratio(
                "Scope a 10,000-file repository, against a shallow clone",
                median(scoped, Times::run),
                clone,
                "ms",
                GOAL);
        Benchmark.ratio(
                "The same as a whole command, with start-up and clean-up",
                median(scoped, Times::end),
                clone,
                "ms",
                GOAL);
        time(List.of("rm", "-rf", work.toString()));
    }

    /** The first round warms the server. */
    private static double median(List<Times> rounds, ToDoubleFunction<Times> figure) {
        return rounds.stream().skip(1).mapToDouble(figure).sorted().toArray()[ROUNDS / 2];
    }

    private Times time(List<String> command) throws Exception {
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().keySet().retainAll(Set.of("PATH", "LANG"));
        builder.environment().put("HOME", work.toString());
        builder.environment().put("GH_HOST", repo.ref().host());
        builder.environment().put("GH_ENTERPRISE_TOKEN", TOKEN);
        long start = System.nanoTime();
        Process process = builder.start();
        List<String> printed = new ArrayList<>();
        double began = Double.NaN;
        double plan = Double.NaN;
        for (String line = process.inputReader(UTF_8).readLine();
                line != null;
                line = process.inputReader(UTF_8).readLine()) {
            double now = (System.nanoTime() - start) / 1e6;
            printed.add(line);
            began = Double.isNaN(began) && line.startsWith("#1 ") ? now : began;
            plan = Double.isNaN(plan) && line.contains("Plan ready") ? now : plan;
        }
        if (process.waitFor() != 0) {
            throw new IllegalStateException(command + " failed:\n" + String.join("\n", printed));
        }
        double end = (System.nanoTime() - start) / 1e6;

        return new Times(plan - began, end);
    }
}
