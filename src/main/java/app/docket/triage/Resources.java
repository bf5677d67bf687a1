package app.docket.triage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Text files that ship inside the jar. */
public final class Resources {
    private Resources() {}

    /** Reads a file below {@code app/docket/}. */
    public static String text(String name) {
        try (InputStream in = requireNonNull(Resources.class.getResourceAsStream("/app/docket/" + name), name)) {
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String version() {
        return text("version.txt").strip();
    }
}
