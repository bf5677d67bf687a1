package app.docket.ui;

import static java.util.stream.Collectors.joining;

import app.docket.diagnostics.Diagnostics;
import app.docket.model.Failure;
import app.docket.model.Secret;
import app.docket.triage.Resources;
import java.io.File;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/** Logs an exception that nothing caught, and words it. One shows at a time, so that a repeating fault cannot bury the window. */
final class ErrorViewModel {
    private static final int MOST_FRAMES = 12;

    private boolean showing;

    /** The details are empty for a known failure, whose text says it all. */
    record Shown(String title, String text, String details) {}

    /** Empty when there is nothing new to show. */
    Optional<Shown> report(Throwable error) {
        Failure failure = Diagnostics.failure(error);
        if (showing || error instanceof CancellationException) {
            return Optional.empty();
        }
        showing = true;
        return Optional.of(
                error instanceof Failure
                        ? new Shown("That did not work", failure.getMessage(), "")
                        : new Shown(
                                "Something went wrong",
                                "Docket hit an unexpected error. Your runs go on, and you can keep working."
                                        + " The diagnostics hold no token and no text of an issue, so you can copy them into a bug report.",
                                details(error)));
    }

    void dismiss() {
        showing = false;
    }

    /** Without the exception's message, which may quote an issue. */
    private static String details(Throwable error) {
        return Secret.redact(Diagnostics.system(Resources.version()) + "\n" + Diagnostics.describe(error)
                        + Arrays.stream(error.getStackTrace())
                                .limit(MOST_FRAMES)
                                .map(frame -> "\n  at " + frame)
                                .collect(joining()))
                .replace(System.getProperty("user.home", "~") + File.separator, "~" + File.separator);
    }
}
