package app.docket.ui.common;

import static app.docket.ui.common.Widgets.label;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.shownWhen;
import static app.docket.ui.common.Widgets.wrapped;

import app.docket.closing.Stakes;
import atlantafx.base.theme.Styles;
import javafx.scene.control.Label;

/** Asks before Docket quits or forgets a repository, and sees through what was already ordered. */
public final class ClosingDialog {
    private ClosingDialog() {}

    /** The verb, such as "Quit", labels the buttons. */
    public static Sheet of(Ui ui, ClosingViewModel model, String title, String text, String verb, Runnable close) {
        Action action = model.action();
        Sheet sheet = Sheet.form(
                title, wrapped(text), new AtStake(ui, model, model::ifLeft, Stakes::losses), Notice.errorsOf(action));
        Runnable finish = () -> {
            sheet.close();
            close.run();
        };
        sheet.focusOn(sheet.addCancel());
        shownWhen(
                action.busy().or(action.error().isNotEmpty()),
                named("quit-anyway", sheet.addButton(verb + " anyway", finish)));
        sheet.addPrimary(verb, () -> model.confirm(finish), Styles.DANGER)
                .disableProperty()
                .bind(action.busy());
        Label waiting = label("", "muted");
        action.busy().subscribe(_ -> waiting.setText(model.stopsRuns() ? "Stopping…" : "Finishing…"));
        sheet.follow(action, waiting);
        return sheet;
    }
}
