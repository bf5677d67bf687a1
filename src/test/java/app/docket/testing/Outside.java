package app.docket.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.SimulatedRepo;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Waits for, and runs, things that live outside fake time. */
public final class Outside {
    private Outside() {}

    /** The limit only ends a hang. */
    public static void eventually(Supplier<Object> what, BooleanSupplier condition) {
        long deadline = System.nanoTime() + Duration.ofMinutes(2).toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() > deadline) {
                throw new AssertionError("Never came true: " + what.get());
            }
            LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
        }
    }

    /** Runs a program that must succeed, and returns what it printed. */
    public static String run(Path folder, String... command) {
        try {
            Process process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .start();
            process.getOutputStream().close();
            String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
            assertThat(process.waitFor())
                    .as("exit code of %s, which printed:%n%s", command[0], printed)
                    .isZero();
            return printed;
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    /** Clones a branch with git itself. */
    public static Path cloneOf(SimulatedRepo repo, String branch, Path parent) {
        Path folder = parent.resolve("clone-" + UUID.randomUUID());
        run(
                parent,
                "git",
                "-c",
                "http.proxy=",
                "clone",
                "-q",
                "-b",
                branch,
                repo.ref().gitUrl(),
                folder.toString());
        return folder;
    }

    public static List<String> namesBelow(Path folder) {
        try (Stream<Path> paths = Files.walk(folder)) {
            return paths.map(path -> folder.relativize(path).toString())
                    .filter(name -> !name.isEmpty())
                    .toList();
        } catch (IOException | UncheckedIOException absentOrChanging) {
            return Files.exists(folder) ? namesBelow(folder) : List.of();
        }
    }

    public static String java() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }
}
