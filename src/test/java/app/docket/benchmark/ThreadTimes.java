package app.docket.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The CPU time that this process has used so far, in milliseconds, by the kind of work. */
record ThreadTimes(Map<String, Double> millis) {
    static final List<String> KINDS = List.of("reading", "layout", "painting", "compiling", "collecting");

    /** Linux keeps the first 15 characters of a thread's name. */
    private static final Map<String, String> KIND_OF_THREAD = Map.of(
            "JavaFX Applicat", "layout",
            "QuantumRenderer", "painting",
            "C1 CompilerThre", "compiling",
            "VM Thread", "collecting");

    static ThreadTimes now() {
        Map<String, Double> millis = new HashMap<>();
        double all = FirstFrame.cpuMillis();
        try (Stream<Path> threads = Files.list(Path.of("/proc/self/task"))) {
            threads.forEach(thread -> add(thread, millis));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        // The threads that read GitHub come and go, so theirs is what is left over.
        millis.put(
                "reading",
                all - millis.values().stream().mapToDouble(Double::doubleValue).sum());
        return new ThreadTimes(millis);
    }

    private static void add(Path thread, Map<String, Double> millis) {
        try {
            String kind =
                    KIND_OF_THREAD.get(Files.readString(thread.resolve("comm")).strip());
            if (kind != null) {
                String nanos = Files.readString(thread.resolve("schedstat")).split(" ", 2)[0];
                millis.merge(kind, Long.parseLong(nanos) / 1e6, Double::sum);
            }
        } catch (IOException ended) {
            // None of the named threads ends.
        }
    }

    void reportSince(ThreadTimes before) {
        KINDS.forEach(kind -> FirstFrame.report(kind, millis.get(kind) - before.millis.get(kind)));
    }
}
