package app.docket.diagnostics;

import app.docket.model.Failure;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.List;
import javax.net.ssl.SSLException;

/** Stack traces without the exceptions' messages, which quote whatever was being parsed: an issue, or a header. */
final class StackTraces {
    private static final int MOST_CAUSES = 6;
    private static final int MOST_FRAMES = 25;
    /** Their messages name only code, sizes and network addresses. */
    private static final List<Class<? extends Throwable>> QUOTE_NO_DATA = List.of(
            NullPointerException.class,
            ClassCastException.class,
            IndexOutOfBoundsException.class,
            LinkageError.class,
            OutOfMemoryError.class,
            SocketException.class,
            SocketTimeoutException.class,
            UnknownHostException.class,
            SSLException.class,
            GeneralSecurityException.class);

    private StackTraces() {}

    static String withoutData(Throwable thrown) {
        StringBuilder text = new StringBuilder();
        Throwable cause = thrown;
        for (int depth = 0; cause != null && depth < MOST_CAUSES; depth++, cause = cause.getCause()) {
            text.append(depth == 0 ? "" : "\nCaused by: ").append(headline(cause));
            Arrays.stream(cause.getStackTrace())
                    .limit(MOST_FRAMES)
                    .forEach(frame -> text.append("\n    at ").append(frame));
        }
        return text.toString();
    }

    static String headline(Throwable thrown) {
        if (thrown instanceof Failure failure) {
            return "Failure " + failure.kind();
        }
        return QUOTE_NO_DATA.stream().anyMatch(type -> type.isInstance(thrown))
                ? thrown.toString()
                : thrown.getClass().getName();
    }
}
