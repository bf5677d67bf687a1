package app.docket.pulls;

import app.docket.model.Checks;
import app.docket.model.Failure;
import app.docket.model.PullRef;
import app.docket.model.Secret;
import app.docket.triage.Scheduler;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Waits until no check of a pull request is queued or running. It follows a push to the new commit. */
public final class CheckWait {
    /** After a push, GitHub takes a moment to list any check. */
    private static final Duration FIRST_CHECK = Duration.ofSeconds(20);

    private static final Duration JUST_CHANGED = Duration.ofMinutes(1);
    private static final Duration FIRST_PAUSE = Duration.ofSeconds(2);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(20);
    /** A look costs four of the sixty requests that an hour has without a token. */
    private static final Duration LONGEST_ANONYMOUS_PAUSE = Duration.ofMinutes(5);

    private final PullHost.Source hosts;
    private final Scheduler scheduler;

    public CheckWait(PullHost.Source hosts, Scheduler scheduler) {
        this.hosts = hosts;
        this.scheduler = scheduler;
    }

    /**
     * Whether they settled in time. A workflow that awaits approval is not waited for. Closes the token, and blocks.
     *
     * @param commit the one that the user may just have pushed, or empty
     */
    public boolean await(
            PullRef pull, String commit, Duration limit, @Nullable Secret token, Consumer<String> progress) {
        try (token) {
            PullHost host = hosts.open(pull.repo(), token);
            Instant start = scheduler.instant();
            Duration pause = FIRST_PAUSE;
            for (boolean first = true; ; first = false) {
                Duration asked = Duration.ZERO;
                try {
                    PullHost.Look look = host.checks(pull.number()).orElse(null);
                    boolean isEarly = scheduler.instant().isBefore(start.plus(shorter(FIRST_CHECK, limit)));
                    if (look == null
                            || (look.checks().running() == 0 && !(isEarly && moreMayStart(look, commit, start)))) {
                        return true;
                    }
                    progress.accept(
                            look.checks().running() > 0
                                    ? look.checks().summary()
                                    : "none is running, but one may yet start");
                } catch (Failure failure) {
                    if (!failure.isPassing() || (first && failure.kind() != Failure.Kind.UNCLEAR)) {
                        throw failure;
                    }
                    asked = failure.retryAfter();
                    progress.accept(failure.getMessage());
                }
                Duration left = Duration.between(scheduler.instant(), start.plus(limit));
                if (!left.isPositive()) {
                    return false;
                }
                scheduler.pause(shorter(left, Collections.max(List.of(pause, asked))));
                pause = shorter(pause.multipliedBy(2), token == null ? LONGEST_ANONYMOUS_PAUSE : LONGEST_PAUSE);
            }
        }
    }

    private static boolean moreMayStart(PullHost.Look look, String commit, Instant start) {
        return look.checks().verdict() == Checks.Verdict.NONE
                || look.updatedAt().isAfter(start.minus(JUST_CHANGED))
                || !(commit.isEmpty() || commit.equals(look.head()));
    }

    private static Duration shorter(Duration one, Duration other) {
        return Collections.min(List.of(one, other));
    }
}
