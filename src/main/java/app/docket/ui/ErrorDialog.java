package app.docket.ui;

import static app.docket.ui.common.Widgets.*;

import app.docket.model.Failure;
import app.docket.model.Secret;
import app.docket.triage.Resources;
import app.docket.ui.common.Modals;
import app.docket.ui.common.RichText;
import app.docket.ui.common.Sheet;
import app.docket.ui.common.Ui;
import app.docket.ui.markdown.CodeView;
import java.io.File;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.CancellationException;

/** Shows a bug with details to copy. One dialog at a time, so that a repeating fault cannot bury the window. */
final class ErrorDialog {
    private final Modals modals;
    private boolean showing;

    ErrorDialog(Modals modals) {
        this.modals = modals;
    }

    void show(Throwable error) {
        if (showing || error instanceof CancellationException) {
            return;
        }
        StringWriter trace = new StringWriter();
        error.printStackTrace(new PrintWriter(trace));
        String details = Secret.redact("Docket " + Resources.version() + ", Java " + Runtime.version() + ", "
                        + System.getProperty("os.name") + "\n" + trace)
                .replace(System.getProperty("user.home", "~") + File.separator, "~" + File.separator);
        Sheet sheet = named(
                "unexpected-error",
                error instanceof Failure failure
                        ? Sheet.form("That did not work", RichText.of(failure.getMessage()))
                        : Sheet.form(
                                "Something went wrong",
                                wrapped(
                                        "Docket hit an unexpected error. Your runs go on, and you can keep working."
                                                + " Tokens are removed from the details, which you can copy into a bug report."),
                                new CodeView(details)));
        sheet.addButton("Copy details", () -> Ui.copy(details));
        sheet.addPrimary("Go on", sheet::close);
        sheet.whenClosed(() -> showing = false);
        showing = true;
        modals.show(sheet);
    }
}
