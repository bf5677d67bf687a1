package app.docket.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import app.docket.demo.Demo;
import app.docket.demo.Quirk;
import app.docket.demo.Script;
import app.docket.demo.SimulatedRepo;
import app.docket.model.Texts;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Starts the packaged app and a bare window through the same launcher, runtime and flags, and prints a table. */
public final class Benchmark {
    private static final Path WORK = Path.of("target/benchmark").toAbsolutePath();
    private static final Path IMAGE = WORK.resolve("docket");
    private static final int STARTS = 9;
    private static final int CONNECTS = 5;

    private final Instant began = Instant.now();
    private final AtomicLong speed = new AtomicLong(1);
    private final Demo demo =
            new Demo(() -> began.plus(Duration.between(began, Instant.now()).multipliedBy(speed.get())));
    private final List<Long> devinRequests = new CopyOnWriteArrayList<>();
    private final String site = demo.gitHub.server.url();

    private record Figures(Map<String, List<Double>> values) {
        Figures() {
            this(new HashMap<>());
        }

        void add(String name, double value) {
            values.computeIfAbsent(name, _ -> new ArrayList<>()).add(value);
        }

        double at(String name, double quantile) {
            List<Double> sorted =
                    values.getOrDefault(name, List.of(0.0)).stream().sorted().toList();
            return sorted.get((int) Math.ceil(quantile * sorted.size()) - 1);
        }

        double median(String name) {
            return at(name, 0.5);
        }
    }

    public static void main(String[] args) throws Exception {
        new Benchmark().run(args.length == 0 ? null : Path.of(args[0]));
        Path duplicates = Path.of("../shared/data/duplicates");
        if (Files.isDirectory(duplicates)) {
            DuplicatesBenchmark.print(duplicates, true);
        }
        System.exit(0);
    }

    private void run(Path issues) throws Exception {
        serve(issues);
        prepareLaunchers();
        Figures bare = new Figures();
        Figures app = new Figures();
        for (int i = 0; i < STARTS; i++) {
            launch(bare, "bare", i < CONNECTS ? "rest" : "start");
            launch(app, "docket", i < CONNECTS ? "rest" : "start", site);
            bare.add("pages", fetchTwoPages());
        }
        Figures use = new Figures();
        launch(use, "docket", "use", site);
        demo.devin.scripts.clear();
        demo.gitHub.server.onRequest(_ -> {});
        speed.set(20);
        Figures one = new Figures();
        Figures ten = new Figures();
        launch(one, "docket", "load", site, "1");
        launch(ten, "docket", "load", site, "10");

        System.out.println("Issues: " + (issues == null ? "invented" : issues.getFileName()) + ". Java "
                + Runtime.version() + ", " + Runtime.getRuntime().availableProcessors() + " cores.");
        System.out.println("| Measure | Result | Goal | Met |\n|---|---|---|---|");
        ratio("Process start to first frame", app.median("start"), bare.median("start"), "ms", 1.2);
        ratio("Memory (RSS) with 100 issues shown", app.median("rss"), bare.median("rss"), "MB", 1.3);
        try (Stream<Path> files = Files.list(Path.of("target/dist"))) {
            limit(
                    "`.deb` size",
                    Files.size(files.filter(file -> file.toString().endsWith(".deb"))
                                    .findFirst()
                                    .orElseThrow())
                            / 1e6,
                    "MB",
                    65);
        }
        ratio("Connect to table shown", app.median("connect"), bare.median("pages"), "ms", 1.5);
        limit("Search keystroke to laid-out table, p95", use.at("search", 0.95), "ms", 16);
        limit("Open an issue, p95", use.at("open", 0.95), "ms", 50);
        limit("Next issue in a meeting, p95", use.at("next", 0.95), "ms", 50);
        limit("First screen of a 65,536-character body", use.median("long"), "ms", 150);
        limit("Longest stall of the FX thread with 100 live runs", use.at("stall", 1), "ms", 50);
        limit(
                "Most requests in a poll tick with 100 live runs",
                mostInATick(use.median("polling"), use.median("polled")),
                "requests",
                2);
        row(
                "Idle CPU with no live run",
                Texts.number(use.median("idle")) + " % of a core",
                "under 1",
                use.median("idle") < 1);
        ratio("Ten times the load: time", ten.median("wall"), one.median("wall"), "s", 10);
        ratio("Ten times the load: CPU time", ten.median("cpu"), one.median("cpu"), "s", 10);
        ratio("Ten times the load: heap", ten.median("heap"), one.median("heap"), "MB", 10);
    }

    private void serve(Path issues) throws IOException {
        SimulatedRepo repo = demo.gitHub.addRepo("bench/issues");
        if (issues == null) {
            List<ObjectNode> invented = List.copyOf(demo.shop.entries.values());
            IntStream.rangeClosed(1, 150)
                    .forEach(number -> repo.entries.put(
                            number,
                            invented.get(number % invented.size())
                                    .deepCopy()
                                    .put("number", number)
                                    .put("comments", 0)));
        } else {
            Json.parse(Files.readString(issues))
                    .forEach(entry -> repo.entries.put(entry.path("number").asInt(), (ObjectNode) entry));
        }
        repo.entries.keySet().forEach(number -> demo.devin.scripts.put(number, Script.generic(number, Quirk.ENDLESS)));
        String bodies = repo.entries.values().stream()
                .map(entry -> Json.text(entry, "body"))
                .collect(joining("\n\n"));
        demo.gitHub
                .addRepo("bench/long")
                .addIssue(
                        1,
                        "Long",
                        bodies.repeat(65_536 / bodies.length() + 1).substring(0, 65_536),
                        "someone",
                        List.of(),
                        began);
        IntStream.range(0, 10)
                .forEach(i -> demo.gitHub.addRepo("load/repo" + i).entries.putAll(repo.entries));
        demo.gitHub.server.onRequest(_ -> FirstFrame.sleep(0.1));
        demo.devin.server.onRequest(_ -> devinRequests.add(System.currentTimeMillis()));
    }

    /** Copies the app image, points its launcher at the probe, and adds a twin with a start-up cache of its own. */
    private void prepareLaunchers() throws Exception {
        exec("cp", "-a", "target/dist/docket", IMAGE.toString());
        Path app = IMAGE.resolve("lib/app");
        Path probes = Files.copy(WORK.resolve("probes.jar"), app.resolve("probes.jar"));
        Path launcher = IMAGE.resolve("bin/docket");
        String script = Files.readString(launcher);
        Files.writeString(
                launcher, script.replace("\" app.docket.Main", ":$app/probes.jar\" " + Probe.class.getName()));
        Files.writeString(
                Files.copy(launcher, IMAGE.resolve("bin/bare"), StandardCopyOption.COPY_ATTRIBUTES),
                script.replace("docket.aot", "bare.aot")
                        .replaceFirst(
                                "-cp .* app.docket.Main", "-cp \"\\$app/probes.jar\" " + BareWindow.class.getName()));
        exec(
                IMAGE.resolve("lib/runtime/bin/java").toString(),
                "@packaging/jpackage/java-options",
                "-XX:AOTCacheOutput=" + app.resolve("bare.aot"),
                "-cp",
                probes.toString(),
                BareWindow.class.getName());
    }

    private static void exec(String... command) throws Exception {
        if (new ProcessBuilder(command)
                        .redirectErrorStream(true)
                        .redirectOutput(WORK.resolve("prepare.log").toFile())
                        .start()
                        .waitFor()
                != 0) {
            throw new IllegalStateException(command[0] + " failed. See " + WORK.resolve("prepare.log"));
        }
    }

    private void launch(Figures into, String launcher, String... args) throws Exception {
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(
                                Stream.of(IMAGE.resolve("bin").resolve(launcher).toString()), Stream.of(args))
                        .toList())
                .redirectError(ProcessBuilder.Redirect.appendTo(
                        WORK.resolve("stderr.log").toFile()));
        builder.environment().keySet().retainAll(Set.of("DISPLAY", "XAUTHORITY", "PATH", "LANG"));
        builder.environment().putAll(demo.environment());
        // A cache that is silently rejected would spoil the comparison.
        builder.environment().putAll(Map.of("HOME", WORK.toString(), "JAVA_TOOL_OPTIONS", "-XX:AOTMode=on"));
        long start = System.currentTimeMillis();
        Process process = builder.start();
        for (String line : new String(process.getInputStream().readAllBytes(), UTF_8)
                .lines()
                .toList()) {
            String name = line.substring(0, line.indexOf(' '));
            double value = Double.parseDouble(line.substring(name.length()));
            into.add(name.equals("frame") ? "start" : name, name.equals("frame") ? value - start : value);
        }
        if (process.waitFor() != 0) {
            throw new IllegalStateException(launcher + " failed. See " + WORK.resolve("stderr.log"));
        }
    }

    private double fetchTwoPages() throws IOException {
        long start = System.nanoTime();
        for (int page = 1; page <= 2; page++) {
            try (InputStream in = URI.create(site + "/api/v3/repos/bench/issues/issues?per_page=100&page=" + page)
                    .toURL()
                    .openStream()) {
                in.transferTo(OutputStream.nullOutputStream());
            }
        }
        return (System.nanoTime() - start) / 1e6;
    }

    private double mostInATick(double from, double to) {
        List<Long> times = devinRequests.stream()
                .filter(time -> time >= from && time <= to)
                .toList();
        return times.stream()
                .mapToLong(first -> times.stream()
                        .filter(time -> time >= first && time < first + 2_000)
                        .count())
                .max()
                .orElseThrow();
    }

    static void ratio(String measure, double value, double yardstick, String unit, double goal) {
        String format = unit.equals("ms") || value > 100 ? "%.0f" : "%.1f";
        row(
                measure,
                String.format(
                        Locale.ROOT,
                        format + " %s against " + format + ": %.2f ×",
                        value,
                        unit,
                        yardstick,
                        value / yardstick),
                Texts.number(goal) + " ×",
                value / yardstick <= goal);
    }

    private static void limit(String measure, double value, String unit, double goal) {
        row(measure, Texts.number(Math.round(value * 10) / 10.0) + " " + unit, Texts.number(goal), value <= goal);
    }

    private static void row(String measure, String result, String goal, boolean met) {
        System.out.println("| " + measure + " | " + result + " | " + goal + " | " + (met ? "yes" : "**no**") + " |");
    }
}
