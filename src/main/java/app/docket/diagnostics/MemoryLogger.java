package app.docket.diagnostics;

import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;

/** Turns a call on a logger into an entry, named after the caller's package. */
final class MemoryLogger extends LegacyAbstractLogger {
    private static final long serialVersionUID = 1L;

    private final String part;

    MemoryLogger(String className) {
        name = className;
        String home = className.substring(0, className.lastIndexOf('.'));
        part = home.substring(home.lastIndexOf('.') + 1);
    }

    @Override
    protected void handleNormalizedLoggingCall(
            Level level,
            @Nullable Marker marker,
            String pattern,
            Object @Nullable [] arguments,
            @Nullable Throwable thrown) {
        LogBuffer.SHARED.add(
                level,
                part + ": " + MessageFormatter.basicArrayFormat(pattern, arguments),
                thrown == null ? "" : StackTraces.withoutData(thrown));
    }

    @Override
    protected @Nullable String getFullyQualifiedCallerName() {
        return null;
    }

    @Override
    public boolean isTraceEnabled() {
        return false;
    }

    @Override
    public boolean isDebugEnabled() {
        return true;
    }

    @Override
    public boolean isInfoEnabled() {
        return true;
    }

    @Override
    public boolean isWarnEnabled() {
        return true;
    }

    @Override
    public boolean isErrorEnabled() {
        return true;
    }
}
