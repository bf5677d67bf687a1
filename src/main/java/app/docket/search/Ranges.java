package app.docket.search;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers and dates as a qualifier takes them: {@code 5}, {@code >=5}, {@code 2..*}, {@code <@today-1w}. */
final class Ranges {
    private static final Pattern COMPARISON = Pattern.compile("([<>]=?|)(.*)", Pattern.DOTALL);
    private static final Pattern TODAY = Pattern.compile("(?i)@today(?:([+-]\\d{1,4})([dwmy]?))?");
    private static final Pattern DAY = Pattern.compile("(\\d{4})(?:-(\\d\\d?)(?:-(\\d\\d?))?)?");

    /** What one value covers, such as all of a day's seconds. */
    private record Span(long first, long last) {}

    private Ranges() {}

    static Optional<LongPredicate> ofNumbers(String text) {
        return parse(
                text,
                value -> value.matches("\\d{1,9}")
                        ? Optional.of(new Span(Long.parseLong(value), Long.parseLong(value)))
                        : Optional.empty());
    }

    /** Tests epoch seconds. Days are UTC's. */
    static Optional<LongPredicate> ofTimes(String text, Instant now) {
        return parse(text, value -> {
            try {
                return Optional.of(time(value, now));
            } catch (DateTimeException notADate) {
                return Optional.empty();
            }
        });
    }

    private static Optional<LongPredicate> parse(String text, Function<String, Optional<Span>> reader) {
        int dots = text.indexOf("..");
        if (dots >= 0) {
            Function<String, Optional<Span>> end = value ->
                    value.equals("*") ? Optional.of(new Span(Long.MIN_VALUE, Long.MAX_VALUE)) : reader.apply(value);
            return end.apply(text.substring(0, dots))
                    .flatMap(from ->
                            end.apply(text.substring(dots + 2)).map(to -> x -> x >= from.first() && x <= to.last()));
        }
        Matcher comparison = COMPARISON.matcher(text);
        return !comparison.matches()
                ? Optional.empty()
                : reader.apply(comparison.group(2)).map(span -> switch (comparison.group(1)) {
                    case ">" -> x -> x > span.last();
                    case ">=" -> x -> x >= span.first();
                    case "<" -> x -> x < span.first();
                    case "<=" -> x -> x <= span.last();
                    default -> x -> x >= span.first() && x <= span.last();
                });
    }

    private static Span time(String value, Instant now) {
        Matcher today = TODAY.matcher(value);
        Matcher day = DAY.matcher(value);
        if (today.matches()) {
            Period shift = today.group(1) == null
                    ? Period.ZERO
                    : Period.parse("P" + today.group(1) + (today.group(2).isEmpty() ? "d" : today.group(2)));
            return days(LocalDate.ofInstant(now, ZoneOffset.UTC).plus(shift), Period.ofDays(1));
        } else if (day.matches()) {
            return days(
                    LocalDate.of(
                            Integer.parseInt(day.group(1)),
                            day.group(2) == null ? 1 : Integer.parseInt(day.group(2)),
                            day.group(3) == null ? 1 : Integer.parseInt(day.group(3))),
                    day.group(3) != null ? Period.ofDays(1) : Period.ofMonths(day.group(2) != null ? 1 : 12));
        }
        long second = value.matches("(?i).*(?:z|[+-]\\d\\d:\\d\\d)")
                ? OffsetDateTime.parse(value).toEpochSecond()
                : LocalDateTime.parse(value).toEpochSecond(ZoneOffset.UTC);
        return new Span(second, second);
    }

    private static Span days(LocalDate first, Period length) {
        return new Span(
                first.atStartOfDay(ZoneOffset.UTC).toEpochSecond(),
                first.plus(length).atStartOfDay(ZoneOffset.UTC).toEpochSecond() - 1);
    }
}
