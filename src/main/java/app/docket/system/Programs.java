package app.docket.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds and runs other programs. */
public final class Programs {
    public static final boolean WINDOWS = System.getProperty("os.name", "").startsWith("Windows");

    private static final int MAX_OUTPUT = 16 << 20;

    private Programs() {}

    /** Windows spells it {@code Path}. */
    public static String variable(Map<String, String> environment, String name) {
        return environment.entrySet().stream()
                .filter(entry -> WINDOWS
                        ? entry.getKey().equalsIgnoreCase(name)
                        : entry.getKey().equals(name))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse("");
    }

    /** On Windows this goes by PATHEXT, because npm's shim without an extension cannot be started. */
    public static Optional<Path> find(String name, Map<String, String> environment) {
        List<String> endings = WINDOWS && !name.matches("(?i).*\\.(?:exe|cmd|bat|com)")
                ? List.of(environment.getOrDefault("PATHEXT", ".EXE;.CMD;.BAT").split(";", -1))
                : List.of("");
        boolean isPath = name.contains("/") || name.contains(File.separator);
        Stream<String> places = isPath
                ? Stream.of(name)
                : Pattern.compile(File.pathSeparator)
                        .splitAsStream(variable(environment, "PATH"))
                        .filter(folder -> new File(folder).isAbsolute())
                        .map(folder -> folder + File.separator + name);
        return places.flatMap(place -> endings.stream().map(ending -> new File(place + ending)))
                .filter(file -> file.isFile() && file.canExecute())
                .map(file -> file.toPath().toAbsolutePath())
                .findFirst();
    }

    /** What the program printed, or nothing when it failed or took too long. */
    public static Optional<String> output(List<String> command, Map<String, String> environment, Duration longest) {
        return output(command, environment, "", longest);
    }

    /** The input must be short enough for a pipe's buffer. */
    public static Optional<String> output(
            List<String> command, Map<String, String> environment, String input, Duration longest) {
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.environment().clear();
        builder.environment().putAll(environment);
        try {
            Process process = builder.start();
            try {
                try (OutputStream stdin = process.getOutputStream()) {
                    stdin.write(input.getBytes(UTF_8));
                }
                FutureTask<byte[]> reading =
                        new FutureTask<>(() -> process.getInputStream().readNBytes(MAX_OUTPUT));
                Thread.ofPlatform().daemon().start(reading);
                byte[] printed = reading.get(longest.toMillis(), TimeUnit.MILLISECONDS);
                return process.waitFor(longest) && process.exitValue() == 0
                        ? Optional.of(new String(printed, UTF_8))
                        : Optional.empty();
            } finally {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly();
            }
        } catch (IOException | ExecutionException | TimeoutException e) {
            return Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        }
    }
}
