package app.docket.diagnostics;

import app.docket.model.Secret;
import app.docket.model.Texts;
import java.io.File;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.slf4j.event.Level;

/** The latest log entries. Warnings have room of their own, so that an hour of polling cannot push a failure out. */
final class LogBuffer {
    static final LogBuffer SHARED = new LogBuffer(InstantSource.system());

    static final int MOST_ROUTINE = 1_000;
    static final int MOST_WARNINGS = 200;
    static final int LONGEST_MESSAGE = 1_000;
    static final int LONGEST_TRACE = 8_000;

    private final InstantSource clock;
    private final Deque<Entry> routine = new ArrayDeque<>();
    private final Deque<Entry> warnings = new ArrayDeque<>();
    private long count;
    private volatile Consumer<String> echo = _ -> {};

    private record Entry(long number, Instant time, Level level, String text) {
        String line() {
            return time.truncatedTo(ChronoUnit.MILLIS) + " " + level + " " + text;
        }
    }

    LogBuffer(InstantSource clock) {
        this.clock = clock;
    }

    void echoTo(Consumer<String> listener) {
        echo = listener;
    }

    void add(Level level, String message, String trace) {
        String text = Texts.shorten(Texts.oneLine(safe(message)), LONGEST_MESSAGE)
                + (trace.isEmpty() ? "" : "\n" + Texts.shorten(safe(trace), LONGEST_TRACE));
        echo.accept(keep(level, text).line());
    }

    private synchronized Entry keep(Level level, String text) {
        boolean warns = level == Level.WARN || level == Level.ERROR;
        Deque<Entry> entries = warns ? warnings : routine;
        if (entries.size() == (warns ? MOST_WARNINGS : MOST_ROUTINE)) {
            entries.remove();
        }
        entries.add(new Entry(count++, clock.instant(), level, text));
        return entries.getLast();
    }

    /** The last line of defence: callers log no secret in the first place. */
    private static String safe(String text) {
        String home = System.getProperty("user.home", "");
        String clean = Secret.redact(Texts.printable(text));
        return home.length() < 2 ? clean : clean.replace(home + File.separator, "~" + File.separator);
    }

    /** Oldest first. */
    synchronized List<String> lines() {
        Stream<String> kept = Stream.concat(routine.stream(), warnings.stream())
                .sorted(Comparator.comparingLong(Entry::number))
                .map(Entry::line);
        long dropped = count - routine.size() - warnings.size();
        return Stream.concat(
                        dropped == 0 ? Stream.of() : Stream.of("(" + dropped + " older entries were dropped)"), kept)
                .toList();
    }
}
