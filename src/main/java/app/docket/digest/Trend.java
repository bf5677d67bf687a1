package app.docket.digest;

import static java.util.stream.Collectors.joining;

import app.docket.model.Issue;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Issues opened and closed in equal steps of the period, which shows whether the backlog is shrinking. */
public record Trend(Duration width, List<Step> steps) {
    private static final int MOST_STEPS = 32;
    private static final List<Duration> WIDTHS = List.of(
            Duration.ofHours(1),
            Duration.ofHours(6),
            Duration.ofDays(1),
            Duration.ofDays(7),
            Duration.ofDays(30),
            Duration.ofDays(365));
    private static final int FEWEST_DAYS = 5;
    private static final String LEVELS = "▁▂▃▄▅▆▇█";

    /** One step. Its net is how many more issues are open at the step's end than at the period's start. */
    public record Step(Instant start, int opened, int closed, int net) {}

    public static Trend of(Digest digest) {
        // Reading takes a moment, which must not add a step to a round period.
        Duration period = Duration.between(digest.since(), digest.until()).truncatedTo(ChronoUnit.HOURS);
        Duration width = WIDTHS.stream()
                .filter(each ->
                        period.dividedBy(each) < MOST_STEPS && (each.toDays() > 0 || period.toDays() < FEWEST_DAYS))
                .findFirst()
                .orElse(WIDTHS.getLast());
        int count = (int) Math.max(1, Math.ceilDiv(period.toSeconds(), width.toSeconds()));
        int[] opened = new int[count];
        int[] closed = new int[count];
        Function<Instant, Integer> step =
                at -> Math.clamp(Duration.between(digest.since(), at).dividedBy(width), 0, count - 1);
        digest.opened().forEach(issue -> opened[step.apply(issue.createdAt())]++);
        digest.closed().forEach(issue -> closed[step.apply(closedAt(issue))]++);
        List<Step> steps = new ArrayList<>();
        int net = 0;
        for (int i = 0; i < count; i++) {
            net += opened[i] - closed[i];
            steps.add(new Step(digest.since().plus(width.multipliedBy(i)), opened[i], closed[i], net));
        }
        return new Trend(width, List.copyOf(steps));
    }

    /** Before any period while it is open. */
    static Instant closedAt(Issue issue) {
        Issue.Closure closure = issue.details().closure();
        return closure == null ? Instant.MIN : closure.at();
    }

    /** The number of open issues as a row of bars, from the period's start. */
    String sparkline() {
        List<Integer> levels =
                Stream.concat(Stream.of(0), steps.stream().map(Step::net)).toList();
        int low = Collections.min(levels);
        int range = Math.max(1, Collections.max(levels) - low);
        return levels.stream()
                .map(level -> String.valueOf(LEVELS.charAt((level - low) * (LEVELS.length() - 1) / range)))
                .collect(joining());
    }
}
