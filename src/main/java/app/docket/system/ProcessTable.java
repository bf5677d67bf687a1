package app.docket.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the JDK does not tell about running processes: their session and their environment. */
final class ProcessTable {
    static final long UNKNOWN_SESSION = -1;

    private static final Pattern PS_LINE = Pattern.compile("(?m)^\\s*(\\d+) (.*)$");
    private static final Pattern BEFORE_VARIABLE = Pattern.compile(" (?=\\w+=)");

    /** The variables are {@code NAME=value}. Another user's process shows none. */
    record Row(ProcessHandle process, long session, List<String> variables) {}

    private ProcessTable() {}

    static List<Row> read() {
        if (Programs.WINDOWS) {
            return List.of();
        }
        return new File("/proc/self/environ").exists() ? fromProc() : fromPs();
    }

    private static List<Row> fromProc() {
        try (Stream<ProcessHandle> all = ProcessHandle.allProcesses()) {
            return all.flatMap(process -> row(process).stream()).toList();
        }
    }

    private static Optional<Row> row(ProcessHandle process) {
        Path folder = Path.of("/proc", Long.toString(process.pid()));
        String stat = text(folder.resolve("stat"));
        // After the name, which may hold anything: state, parent, group, session.
        String[] fields = stat.substring(stat.lastIndexOf(')') + 1).strip().split(" ", 5);
        return fields.length < 5 || fields[0].equals("Z")
                ? Optional.empty()
                : Optional.of(new Row(
                        process,
                        Long.parseLong(fields[3]),
                        List.of(text(folder.resolve("environ")).split("\0", -1))));
    }

    private static String text(Path file) {
        try {
            return new String(Files.readAllBytes(file), UTF_8);
        } catch (IOException goneOrNotOurs) {
            return "";
        }
    }

    /** For macOS, where {@code ps} prints the environment after the command. */
    static List<Row> fromPs() {
        String printed = Programs.output(
                        List.of("/bin/ps", "xeww", "-o", "pid=", "-o", "command="),
                        Map.of("LC_ALL", "en_US.UTF-8"),
                        Duration.ofSeconds(5))
                .orElse("");
        return PS_LINE.matcher(printed)
                .results()
                .flatMap(line -> ProcessHandle.of(Long.parseLong(line.group(1)))
                        .map(process ->
                                new Row(process, UNKNOWN_SESSION, List.of(BEFORE_VARIABLE.split(line.group(2), -1))))
                        .stream())
                .toList();
    }
}
