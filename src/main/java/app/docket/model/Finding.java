package app.docket.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Something on a pull request for the agent to fix: a failed check, or a reviewer's request.
 *
 * @param id the same at every refresh
 * @param author the reviewer, or the check's name
 * @param path empty when it is about no one file
 */
public record Finding(
        String id,
        Source source,
        String author,
        String path,
        @Nullable Integer line,
        String text,
        String url,
        boolean byBot) {
    public enum Source {
        CHECK,
        THREAD,
        REVIEW,
        BOT
    }

    public Finding(
            String id, Source source, String author, String path, @Nullable Integer line, String text, String url) {
        this(id, source, author, path, line, text, url, source == Source.BOT);
    }

    public static String idOf(String prefix, String identity) {
        return prefix + "-"
                + UUID.nameUUIDFromBytes(identity.getBytes(UTF_8)).toString().substring(0, 13);
    }

    /** Such as "src/a.ts:12", or empty. */
    public String place() {
        return path + (line == null || path.isEmpty() ? "" : ":" + line);
    }
}
