package app.docket.ui.run;

import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.wrapped;

import app.docket.model.IssueKey;
import app.docket.ui.ViewModels;
import app.docket.ui.common.Notice;
import app.docket.ui.common.Sheet;
import app.docket.ui.common.Ui;

/** Chooses the agent that takes a saved plan further, and says what that can cost. */
final class NextSessionDialog {
    private NextSessionDialog() {}

    static void show(Ui ui, IssueKey key, String followUp, Runnable done) {
        NextSessionViewModel model = ViewModels.of(ui).nextSession(key, followUp);
        Notice spend = named("spend", new Notice(Notice.Tone.INFO, ""));
        model.spend().subscribe(spend::setMessage);
        Sheet sheet = Sheet.form(
                model.title(),
                wrapped(model.explanation()),
                new AgentFields(ui, key.repo(), model.choice),
                spend,
                Notice.errorsOf(model.action));
        sheet.addCancel();
        sheet.addPrimary(
                        model.verb(),
                        () -> model.confirm(() -> {
                            sheet.close();
                            done.run();
                        }))
                .disableProperty()
                .bind(model.action.busy().or(model.choice.agent.isNull()));
        sheet.follow(model.action, "Checking the agent…");
        ui.modals().show(sheet);
    }
}
