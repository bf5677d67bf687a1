package app.docket.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Demo;
import app.docket.demo.SimulatedGitHub;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The packaged jar as a process, against simulated services whose clock runs twenty times as fast. */
public final class Jar implements AutoCloseable {
    private final Instant start = Instant.now();
    public final Demo demo =
            new Demo(() -> start.plus(Duration.between(start, Instant.now()).multipliedBy(20)));
    public final Map<String, String> environment = new HashMap<>(demo.environment());
    public final String repo = demo.shop.ref().webUrl();
    public final List<String> javaOptions = new ArrayList<>(List.of("-XX:TieredStopAtLevel=1"));
    public final Path home;

    private final List<Process> started = new ArrayList<>();

    /** A process, and where its output goes. */
    public record Running(Process process, Path stdout, Path stderr) {
        public String out() {
            return read(stdout);
        }

        public String err() {
            return read(stderr);
        }

        public JsonNode json() {
            return Json.parseOrMissing(out());
        }

        public Running exits(int code) {
            Outside.eventually(() -> "the end of the process, which said " + err(), () -> !process.isAlive());
            assertThat(process.exitValue())
                    .as("exit code, with stderr:%n%s", err())
                    .isEqualTo(code);
            assertThat(out() + err()).doesNotContain("MARKER", "\tat ");
            return this;
        }

        private static String read(Path file) {
            try {
                return new String(Files.readAllBytes(file), UTF_8);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    public Jar(Path home) {
        this.home = home;
        demo.gitHub.tokens.put(World.TOKEN, SimulatedGitHub.Grant.FINE_GRAINED);
        demo.devin.keys.add(World.KEY);
        environment.putAll(Map.of(
                "HOME",
                home.toString(),
                "XDG_CACHE_HOME",
                home.resolve("cache").toString(),
                "PATH",
                "/usr/bin:/bin",
                "LC_ALL",
                "C",
                "GH_HOST",
                demo.shop.ref().host(),
                "GH_ENTERPRISE_TOKEN",
                World.TOKEN,
                "DEVIN_API_KEY",
                World.KEY));
    }

    public static String path() {
        return Path.of("target/docket.jar").toAbsolutePath().toString();
    }

    public Running start(String... args) {
        try {
            Path out = Files.createTempFile(home, "out", "");
            Path err = Files.createTempFile(home, "err", "");
            ProcessBuilder builder = new ProcessBuilder(
                            Stream.of(List.of(Outside.java()), javaOptions, List.of("-jar", path()), List.of(args))
                                    .flatMap(List::stream)
                                    .toList())
                    .directory(home.toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile());
            builder.environment().clear();
            builder.environment().putAll(environment);
            started.add(builder.start());
            return new Running(started.getLast(), out, err);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        started.forEach(Process::destroyForcibly);
        demo.close();
    }
}
