package app.docket.importing;

import static app.docket.userfiles.Spelling.quoted;

import app.docket.model.Issue;
import app.docket.userfiles.Value;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An export's {@code updated_at}, as Docket wrote it or as a spreadsheet saved it again. */
final class Exported {
    private static final Pattern TIME = Pattern.compile(
            "(?i)(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)(?:(?:T|\\s+)(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,]\\d+)?)?\\s*(Z|UTC|GMT|[+-]\\d\\d(?::?\\d\\d)?)?)?");

    private Exported() {}

    /** A time without a zone is UTC, as the export's was. A bare date means its first moment, so no edit is missed. */
    static boolean isOlderThan(Value updatedAt, Issue issue) {
        Matcher time = TIME.matcher(updatedAt.name());
        try {
            if (time.matches()) {
                String zone = Objects.requireNonNullElse(time.group(7), "Z").replaceFirst("(?i)z|utc|gmt", "Z");
                OffsetDateTime exported = OffsetDateTime.of(
                        part(time, 1),
                        part(time, 2),
                        part(time, 3),
                        part(time, 4),
                        part(time, 5),
                        part(time, 6),
                        0,
                        ZoneOffset.of(zone));
                ChronoUnit precision =
                        time.group(4) != null && time.group(6) == null ? ChronoUnit.MINUTES : ChronoUnit.SECONDS;
                return exported.toInstant().isBefore(issue.updatedAt().truncatedTo(precision));
            }
        } catch (DateTimeException impossible) {
            throw unreadable(updatedAt);
        }
        throw unreadable(updatedAt);
    }

    private static RuntimeException unreadable(Value updatedAt) {
        return updatedAt.problem(
                quoted(updatedAt.name())
                        + " is not a time that Docket can be sure of. Write updated_at as 2026-03-31T14:05:00Z, or leave it out.");
    }

    private static int part(Matcher time, int group) {
        return time.group(group) == null ? 0 : Integer.parseInt(time.group(group));
    }
}
