package app.docket.model;

import java.time.Duration;
import java.time.Instant;
import java.util.Locale;

/** Lengths of time in the words that a table has room for. */
public final class Ages {
    private Ages() {}

    /** Such as "5 min", "3 d" or "2 y". */
    public static String brief(Instant then, Instant now) {
        Duration age = Duration.between(then, now);
        if (age.toMinutes() < 1) {
            return "now";
        } else if (age.toHours() < 1) {
            return age.toMinutes() + " min";
        } else if (age.toDays() < 1) {
            return age.toHours() + " h";
        } else if (age.toDays() < 60) {
            return age.toDays() + " d";
        }
        return age.toDays() < 730 ? age.toDays() / 30 + " mo" : age.toDays() / 365 + " y";
    }

    public static String ago(Instant then, Instant now) {
        String brief = brief(then, now);
        return brief.equals("now") ? "just now" : brief + " ago";
    }

    /** Such as "0:42" or "1:02:03". */
    public static String stopwatch(Instant start, Instant now) {
        Duration time = now.isBefore(start) ? Duration.ZERO : Duration.between(start, now);
        return time.toHours() > 0
                ? String.format(Locale.ROOT, "%d:%02d:%02d", time.toHours(), time.toMinutesPart(), time.toSecondsPart())
                : String.format(Locale.ROOT, "%d:%02d", time.toMinutes(), time.toSecondsPart());
    }
}
