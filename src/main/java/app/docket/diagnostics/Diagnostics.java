package app.docket.diagnostics;

import static java.util.stream.Collectors.joining;

import app.docket.model.Failure;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** Puts failures into the log, and gives the log to the user. */
public final class Diagnostics {
    private static final Logger LOG = LoggerFactory.getLogger(Diagnostics.class);

    /** A failure is caught and passed on at several levels. */
    private static final Set<Failure> LOGGED =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    private Diagnostics() {}

    /** Any exception as a failure to show. An unexpected one is logged with its stack trace, and a known one by its place. */
    public static Failure failure(Throwable thrown) {
        Failure failure = Failure.of(thrown);
        if (!LOGGED.add(failure) || thrown instanceof CancellationException) {
            return failure;
        } else if (thrown instanceof Failure) {
            boolean routine = failure.kind() == Failure.Kind.BAD_INPUT || failure.kind() == Failure.Kind.NOT_FOUND;
            LOG.atLevel(routine ? Level.INFO : Level.WARN).log(describe(failure) + " from " + place(failure));
        } else {
            LOG.error("Unexpected error", thrown);
        }
        return failure;
    }

    /** One line for each of the innermost files, since helpers call themselves. */
    private static String place(Failure failure) {
        Set<String> files = new HashSet<>();
        return Arrays.stream(failure.getStackTrace())
                .filter(frame -> files.add(String.valueOf(frame.getFileName())))
                .limit(5)
                .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
                .collect(joining(" < "));
    }

    /** An exception and its root cause, in words that quote no data. */
    public static String describe(Throwable thrown) {
        Throwable cause = thrown.getCause();
        return StackTraces.headline(thrown) + (cause == null ? "" : " (" + StackTraces.headline(cause) + ")");
    }

    /** Such as "Docket 1.0.0, Java 25.0.3, Linux 6.1 amd64". */
    public static String system(String version) {
        return "Docket " + version + ", Java " + Runtime.version() + ", " + System.getProperty("os.name") + " "
                + System.getProperty("os.version") + " " + System.getProperty("os.arch");
    }

    /** The version, the system and the log, for a bug report. */
    public static String report(String version) {
        return system(version) + "\n" + String.join("\n", LogBuffer.SHARED.lines()) + "\n";
    }

    /** Also hands every later entry to the listener, on the thread that logs it. */
    public static void echoTo(Consumer<String> listener) {
        LogBuffer.SHARED.echoTo(listener);
    }
}
