package app.docket;

import static java.util.Objects.requireNonNullElse;

import app.docket.cli.Cli;
import app.docket.cli.Host;
import app.docket.demo.Demo;
import app.docket.demo.SimulatedRepo;
import app.docket.triage.SystemScheduler;
import app.docket.ui.Driver;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Plays a session against the simulated services, so that packaging can record what it loads into the start-up cache. */
public final class Rehearsal {
    private Rehearsal() {}

    /** With the argument {@code connect}, it ends once a repository is connected. */
    public static void main(String[] args) throws IOException {
        // A home of its own, so that it reads none of the builder's preferences or keys.
        Path home = Files.createTempDirectory("docket-rehearsal");
        Map<String, String> environment = new HashMap<>(
                Map.of("HOME", home.toString(), "DISPLAY", requireNonNullElse(System.getenv("DISPLAY"), "")));
        Demo services = List.of(args).contains("connect") ? Demo.withHistory(InstantSource.system()) : null;
        if (services != null) {
            environment.putAll(services.environment());
        }
        Thread.ofPlatform()
                .daemon()
                .uncaughtExceptionHandler((_, error) -> {
                    System.err.println("The rehearsal failed: " + error);
                    System.exit(1);
                })
                .start(() -> {
                    if (services != null) {
                        connect(services.shop);
                    } else {
                        tour();
                        localRun();
                    }
                    System.exit(home.toFile().delete() ? 0 : 1);
                });
        Main.run(new String[0], environment);
    }

    private static void connect(SimulatedRepo repo) {
        // As in most repositories, the newest issues fill more than one page.
        repo.addPull("Invented", "", "someone", "branch", "main");
        IntStream.range(1000, 1100)
                .forEach(number -> repo.addIssue(number, "Invented", "", "someone", List.of(), Instant.EPOCH));
        Driver.press("#connect");
        Driver.fill("#url", repo.ref().webUrl());
        Driver.fill("#secret", Demo.TOKEN);
        letBackgroundWorkEnd();
        Driver.press("#confirm");
        Driver.find("#restore");
        letBackgroundWorkEnd();
    }

    /** Nothing on screen marks its end, and a class that is missed only loads more slowly. */
    private static void letBackgroundWorkEnd() {
        CompletableFuture.runAsync(() -> {}, CompletableFuture.delayedExecutor(3, TimeUnit.SECONDS))
                .join();
    }

    /** Java stands in for the agent, so the run fails, but only after the download and the checkout. */
    private static void localRun() {
        try {
            Path home = Files.createTempDirectory("docket-rehearsal");
            Map<String, String> environment = Map.of(
                    "HOME",
                    home.toString(),
                    "XDG_CACHE_HOME",
                    home.toString(),
                    "LOCALAPPDATA",
                    home.toString(),
                    "PATH",
                    "");
            Wiring wiring = new Wiring(environment, new SystemScheduler());
            String java = '"' + ProcessHandle.current().info().command().orElse("java") + "\" -version";
            Cli.run(
                    new String[] {"scope", "--demo", "88", "--agent-command", java},
                    new Host(wiring::live, wiring::demo, environment, (_, _) -> {}, (_, _, _) -> {}));
            try (Stream<Path> left = Files.walk(home)) {
                left.sorted(Comparator.reverseOrder())
                        .forEach(path -> path.toFile().delete());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void tour() {
        Driver.press("#connect");
        Driver.fill("#url", "acme/shop");
        Driver.press("#close");
        Driver.press("#try-demo");
        Driver.press("#restore");
        Driver.fill("#search", "coupon");
        Driver.press("#reset");
        Driver.run(() -> Driver.openRow(0));
        Driver.press("#scope");
        Driver.press("#confirm");
        Driver.press("#execute");
        Driver.press("#confirm");
        Driver.press("#refresh-pulls");
        Driver.press("#confirm");
        Driver.find("#tick-all");
        Driver.await("the end of the token prompt", () -> Driver.top("#secret") == null);
        Driver.press("#close");
        Driver.press("#start-meeting");
        "aijjxjjjjlr".chars().forEach(key -> Driver.run(() -> Driver.type((char) key)));
        Driver.find("#apply");
    }
}
