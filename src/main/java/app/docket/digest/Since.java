package app.docket.digest;

import static java.util.Objects.requireNonNullElse;

import app.docket.model.Failure;
import app.docket.model.Texts;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The start of a period, as people type it. */
public final class Since {
    public static final String DEFAULT = "7d";

    private static final int MAX_LENGTH = 60;
    private static final Pattern LENGTH = Pattern.compile(
            "(?:(?:the )?(?:last|past) )?(?:(\\d{1,4})|an?|one)? ?(h|hrs?|hours?|d|days?|w|wks?|weeks?|mo|months?|y|years?)(?: ago)?");
    private static final Pattern DATE = Pattern.compile("(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)(?:[t ](\\d.*))?");

    private Since() {}

    /** A length of time counts back from now. A date or time without an offset is in this zone. */
    public static Instant parse(String typed, Instant now, ZoneId zone) {
        if (typed.length() > MAX_LENGTH) {
            throw unreadable();
        }
        Instant since;
        try {
            since = read(Texts.lower(Texts.oneLine(Texts.unwrap(typed))), now.atZone(zone));
        } catch (DateTimeException noSuchDate) {
            throw unreadable();
        }
        if (since.isAfter(now)) {
            throw Failure.badInput(
                    "That date is in the future. Give the day of the last meeting, or a length such as 7d.");
        }
        return (since.isBefore(Instant.EPOCH) ? Instant.EPOCH : since).truncatedTo(ChronoUnit.SECONDS);
    }

    private static Instant read(String text, ZonedDateTime now) {
        Matcher length = LENGTH.matcher(text.matches("\\d{1,3}") ? text + "d" : text);
        Matcher date = DATE.matcher(text);
        if (length.matches()) {
            long count = length.group(1) == null ? 1 : Long.parseLong(length.group(1));
            return switch (length.group(2).charAt(0)) {
                case 'h' -> now.toInstant().minus(Duration.ofHours(count));
                case 'd' -> now.toInstant().minus(Duration.ofDays(count));
                case 'w' -> now.toInstant().minus(Duration.ofDays(7 * count));
                case 'm' -> now.minusMonths(count).toInstant();
                default -> now.minusYears(count).toInstant();
            };
        } else if (text.equals("today") || text.equals("yesterday")) {
            return now.toLocalDate()
                    .minusDays(text.equals("today") ? 0 : 1)
                    .atStartOfDay(now.getZone())
                    .toInstant();
        } else if (!date.matches()) {
            throw unreadable();
        }
        LocalDate day = LocalDate.of(
                Integer.parseInt(date.group(1)), Integer.parseInt(date.group(2)), Integer.parseInt(date.group(3)));
        String time = requireNonNullElse(date.group(4), "00:00")
                .replaceFirst("^(?=\\d:)", "0")
                .replaceFirst(" ?(?:z|utc)$", "Z")
                .replaceFirst(" ?([+-]\\d\\d):?(\\d\\d)$", "$1:$2");
        return time.matches(".*[Z+-].*")
                ? OffsetDateTime.parse(day + "T" + time).toInstant()
                : LocalDateTime.parse(day + "T" + time).atZone(now.getZone()).toInstant();
    }

    private static Failure unreadable() {
        return Failure.badInput("Give a length of time such as 24h, 7d, 2w or 1mo, or a date as YYYY-MM-DD.");
    }
}
