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
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Starts the packaged app and a bare window through the same launcher, runtime and flags, and prints a table. */
public final class Benchmark {
    private static final Path WORK = Path.of("target/benchmark").toAbsolutePath();
    private static final Path IMAGE = WORK.resolve("docket");
    private static final int STARTS = 15;
    private static final int CONNECTS = 9;

    private final Instant began = Instant.now();
    private final AtomicLong speed = new AtomicLong(1);
    private final Demo demo =
            new Demo(() -> began.plus(Duration.between(began, Instant.now()).multipliedBy(speed.get())));
    private final List<Long> devinRequests = new CopyOnWriteArrayList<>();
    private final SimulatedRepo repo = demo.gitHub.addRepo("bench/issues");
    private final AtomicLong gitHubRequests = new AtomicLong();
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

    /** The variable {@code PARTS} can name those to run. */
    public static void main(String[] args) throws Exception {
        // The simulated services' threads would keep a failed run alive.
        Thread.currentThread().setUncaughtExceptionHandler((_, error) -> {
            System.err.println(error);
            System.exit(1);
        });
        String parts = System.getenv().getOrDefault("PARTS", "start use load duplicates");
        Path issues = args.length == 0 ? null : Path.of(args[0]);
        Benchmark benchmark = new Benchmark();
        benchmark.serve(issues);
        benchmark.prepareLaunchers();
        System.out.println("Issues: " + (issues == null ? "invented" : issues.getFileName()) + ". Java "
                + Runtime.version() + ", " + Runtime.getRuntime().availableProcessors() + " cores.");
        System.out.println("| Measure | Result | Goal | Met |\n|---|---|---|---|");
        if (parts.contains("start")) {
            benchmark.start();
        }
        if (parts.contains("use")) {
            benchmark.use();
        }
        if (parts.contains("load")) {
            benchmark.load();
        }
        Path duplicates = Path.of("../shared/data/duplicates");
        if (parts.contains("duplicates") && Files.isDirectory(duplicates)) {
            DuplicatesBenchmark.print(duplicates, true);
        }
        System.exit(0);
    }

    private void start() throws Exception {
        Figures bare = new Figures();
        Figures app = new Figures();
        // The simulated GitHub is slow the first time that it serves a route, which the real one is not.
        launch(new Figures(), "docket", "connect", site);
        fetchTwoPages();
        for (int i = 0; i < STARTS; i++) {
            launch(bare, "bare", i < CONNECTS ? "rest" : "start");
            gitHubRequests.set(0);
            launch(app, "docket", i < CONNECTS ? "rest" : "start", site);
            app.add("requests", (double) gitHubRequests.get());
            bare.add("pages", fetchTwoPages());
        }
        ratio("Process start to first frame", app.median("frame"), bare.median("frame"), "ms", 1.15);
        part("Java's start with its cache", app.median("boot"), bare.median("boot"), "ms");
        part("until JavaFX is up", app.median("toolkit"), bare.median("toolkit"), "ms");
        ratio("Memory (RSS) with 100 issues shown", app.median("rss"), bare.median("rss"), "MB", 1.3);
        part("the start-up cache", app.median("cache"), bare.median("cache"), "MB");
        part("the heap", app.median("touched"), bare.median("touched"), "MB");
        part("live objects on the heap", app.median("live"), bare.median("live"), "MB");
        System.out.printf(
                "| Classes loaded by then | %.0f against %.0f | | |%n", app.median("classes"), bare.median("classes"));
        ratio("Connect to table shown", app.median("connect"), bare.median("pages"), "ms", 1.5);
        part("until the issues are cached", app.median("read"), bare.median("pages"), "ms");
        System.out.printf(
                "| CPU time by then, in ms | %s | | |%n",
                ThreadTimes.KINDS.stream()
                        .map(kind -> "%s %.0f".formatted(kind, app.median(kind)))
                        .collect(joining(", ")));
        ratio("Connect to all comments loaded", app.median("comments"), bare.median("pages"), "ms", 3);
        limit("Requests of a connect, in all", app.at("requests", 1), "requests", 12);
        try (Stream<Path> files = Files.list(Path.of("target/dist"))) {
            Path deb = files.filter(file -> file.toString().endsWith(".deb"))
                    .findFirst()
                    .orElseThrow();
            limit("`.deb` size", Files.size(deb) / 1e6, "MB", 65);
        }
    }

    private void use() throws Exception {
        Figures bare = new Figures();
        Figures app = new Figures();
        addLabels();
        launch(bare, "bare", "use");
        launch(app, "docket", "use", site);
        double refill = bare.at("refill", 0.95);
        ratio("Search keystroke in the table, p95", app.at("search", 0.95), refill, "ms", 1.5);
        ratio("Search keystroke in a picker of 500 labels, p95", app.at("picker", 0.95), refill, "ms", 1.5);
        ratio("Open an issue, p95", app.at("open", 0.95), refill, "ms", 3);
        ratio("Next issue in a meeting, p95", app.at("next", 0.95), refill, "ms", 3);
        ratio("Idle CPU with no live run", app.median("idle"), bare.median("idle"), "% of a core", 1.2);
        limit("First screen of a 65,536-character body", app.median("long"), "ms", 150);
        limit("Longest stall of the FX thread with 100 live runs", app.at("stall", 1), "ms", 50);
        limit(
                "Most requests in a poll tick with 100 live runs",
                mostInATick(app.median("polling"), app.median("polled")),
                "requests",
                2);
    }

    private void load() throws Exception {
        demo.devin.scripts.clear();
        demo.gitHub.server.onRequest(_ -> {});
        speed.set(20);
        Figures one = new Figures();
        Figures ten = new Figures();
        launch(one, "docket", "load", site, "1");
        launch(ten, "docket", "load", site, "10");
        ratio("Ten times the load: time", ten.median("wall"), one.median("wall"), "s", 10);
        ratio("Ten times the load: CPU time", ten.median("cpu"), one.median("cpu"), "s", 10);
        ratio("Ten times the load: heap", ten.median("heap"), one.median("heap"), "MB", 10);
    }

    private void serve(Path issues) throws IOException {
        if (issues == null) {
            List<ObjectNode> invented = List.copyOf(demo.shop.entries.values());
            IntStream.rangeClosed(1, 150)
                    .forEach(number -> repo.entries.put(
                            number,
                            invented.get(number % invented.size())
                                    .deepCopy()
                                    .put("number", number)
                                    .put("node_id", "I" + number)));
        } else {
            Json.parse(Files.readString(issues))
                    .forEach(entry -> repo.entries.put(entry.path("number").asInt(), (ObjectNode) entry));
        }
        repo.entries.keySet().forEach(number -> demo.devin.scripts.put(number, Script.generic(number, Quirk.ENDLESS)));
        String bodies = repo.entries.values().stream()
                .map(entry -> Json.text(entry, "body"))
                .collect(joining("\n\n"));
        addComments(bodies);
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
        demo.gitHub.server.onRequest(_ -> {
            gitHubRequests.incrementAndGet();
            FirstFrame.sleep(0.1);
        });
        demo.devin.server.onRequest(_ -> devinRequests.add(System.currentTimeMillis()));
    }

    /** A recording only counts the comments, so they are cut from its bodies. */
    private void addComments(String bodies) {
        List<String> paragraphs = Stream.of(bodies.split("\\R\\R"))
                .filter(text -> text.length() > 80 && text.length() < 800)
                .toList();
        Random random = new Random(1);
        repo.entries.forEach((number, entry) -> IntStream.range(
                        0, entry.path("comments").asInt())
                .forEach(_ ->
                        repo.addComment(number, "someone", paragraphs.get(random.nextInt(paragraphs.size())), began)));
    }

    private void addLabels() {
        List<String> groups = List.of("area", "kind", "team", "needs", "priority");
        List<String> topics = List.of("cache", "docs", "streaming", "parquet", "hub", "audio", "windows");
        for (int i = repo.allLabels().size(); i < 500; i++) {
            repo.setup.addLabel(
                    groups.get(i % 5) + "/" + topics.get(i % 7) + "-" + i, "%06x".formatted(i * 33_331), "Invented");
        }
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
                script.replaceFirst("-XX:SharedArchiveFile=[^\"]*", "-XX:AOTCache=\\$app/bare.aot")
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
                .directory(WORK.toFile())
                .redirectError(ProcessBuilder.Redirect.appendTo(
                        WORK.resolve("stderr.log").toFile()));
        builder.environment().keySet().retainAll(Set.of("DISPLAY", "XAUTHORITY", "PATH", "LANG"));
        builder.environment().putAll(demo.environment());
        // A cache that is silently rejected would spoil the comparison.
        builder.environment()
                .putAll(Map.of(
                        "HOME",
                        WORK.toString(),
                        "JAVA_TOOL_OPTIONS",
                        launcher.equals("bare") ? "-XX:AOTMode=on" : "-Xshare:on"));
        long start = System.currentTimeMillis();
        Process process = builder.start();
        for (String line : new String(process.getInputStream().readAllBytes(), UTF_8)
                .lines()
                .toList()) {
            String name = line.substring(0, line.indexOf(' '));
            double value = Double.parseDouble(line.substring(name.length()));
            into.add(name, Set.of("frame", "boot", "toolkit").contains(name) ? value - start : value);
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
        String format = value > 100 ? "%.0f" : value < 1 ? "%.2f" : "%.1f";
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

    private static void part(String what, double value, double yardstick, String unit) {
        System.out.printf("| Of that, %s | %.0f %s against %.0f | | |%n", what, value, unit, yardstick);
    }

    private static void limit(String measure, double value, String unit, double goal) {
        row(measure, Texts.number(Math.round(value * 10) / 10.0) + " " + unit, Texts.number(goal), value <= goal);
    }

    private static void row(String measure, String result, String goal, boolean met) {
        System.out.println("| " + measure + " | " + result + " | " + goal + " | " + (met ? "yes" : "**no**") + " |");
    }
}
