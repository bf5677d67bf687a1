package app.docket.ui;

import static app.docket.ui.common.Widgets.named;

import app.docket.ui.common.CopyDiagnostics;
import app.docket.ui.common.Modals;
import app.docket.ui.common.RichText;
import app.docket.ui.common.Sheet;
import app.docket.ui.markdown.CodeView;

/** Shows a bug, with the diagnostics to copy. */
final class ErrorDialog {
    private final Modals modals;
    private final ErrorViewModel model = ViewModels.errors();

    ErrorDialog(Modals modals) {
        this.modals = modals;
    }

    void report(Throwable error) {
        model.report(error).ifPresent(this::open);
    }

    private void open(ErrorViewModel.Shown error) {
        Sheet sheet = named(
                "unexpected-error",
                error.details().isEmpty()
                        ? Sheet.form(error.title(), RichText.of(error.text()))
                        : Sheet.form(error.title(), RichText.of(error.text()), new CodeView(error.details())));
        CopyDiagnostics.addTo(sheet);
        sheet.addPrimary("Go on", sheet::close);
        sheet.whenClosed(model::dismiss);
        modals.show(sheet);
    }
}
