package app.docket.ui;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.diagnostics.Diagnostics;
import app.docket.model.Failure;
import java.io.IOException;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class ErrorViewModelTest {
    final ErrorViewModel model = ViewModels.errors();

    @Test
    void aBugIsLoggedAndShownByItsPlaceWithoutWhatItQuotes() {
        String details = model.report(new NoSuchElementException("PRIVATE words", new IOException("PRIVATE too")))
                .orElseThrow()
                .details();
        assertThat(List.of(details, Diagnostics.report("1")))
                .allSatisfy(text -> assertThat(text)
                        .contains("NoSuchElementException", "IOException", "ErrorViewModelTest.aBugIsLogged")
                        .doesNotContain("PRIVATE"));
    }

    @Test
    void aKnownFailureSpeaksForItself() {
        assertThat(model.report(Failure.badInput("Try again.")))
                .contains(new ErrorViewModel.Shown("That did not work", "Try again.", ""));
    }

    @Test
    void oneShowsAtATimeAndACancellationNever() {
        assertThat(model.report(new CancellationException())).isEmpty();
        assertThat(model.report(new IllegalStateException())).isPresent();
        assertThat(model.report(new IllegalStateException())).isEmpty();
        model.dismiss();
        assertThat(model.report(new IllegalStateException())).isPresent();
    }
}
