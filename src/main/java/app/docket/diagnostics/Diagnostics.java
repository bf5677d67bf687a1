package app.docket.diagnostics;

import app.docket.model.Failure;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts failures into the log, and gives the log to the user. */
public final class Diagnostics {
    private static final Logger LOG = LoggerFactory.getLogger(Diagnostics.class);

    private Diagnostics() {}

    /** Any exception as a failure to show. An unexpected one is logged with its stack trace, and a known one by its place. */
    public static Failure failure(Throwable thrown) {
        if (thrown instanceof Failure failure) {
            StackTraceElement[] frames = failure.getStackTrace();
            LOG.warn("{} from {}", describe(failure), frames.length == 0 ? "an unknown place" : place(frames));
        } else if (!(thrown instanceof CancellationException)) {
            LOG.error("Unexpected error", thrown);
        }
        return Failure.of(thrown);
    }

    private static String place(StackTraceElement[] frames) {
        StringBuilder place = new StringBuilder();
        for (int i = 0; i < Math.min(frames.length, 5); i++) {
            place.append(i == 0 ? "" : " < ")
                    .append(frames[i].getFileName())
                    .append(':')
                    .append(frames[i].getLineNumber());
        }
        return place.toString();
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
