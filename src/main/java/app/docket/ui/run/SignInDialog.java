package app.docket.ui.run;

import static app.docket.ui.common.Widgets.field;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.shownWhen;

import app.docket.ui.ViewModels;
import app.docket.ui.common.KeyRequest;
import app.docket.ui.common.Notice;
import app.docket.ui.common.SecretField;
import app.docket.ui.common.Sheet;
import app.docket.ui.common.Ui;
import javafx.scene.control.TextField;

/** Asks for an agent's API key, and for the organisation when the key does not name it. */
public final class SignInDialog {
    private SignInDialog() {}

    public static void show(Ui ui, KeyRequest request) {
        SignInViewModel model = ViewModels.of(ui).signIn(request);
        SecretField key =
                new SecretField(model.wording().keyName(), ui.revealsSecrets().get());
        TextField organisation = named("organisation", new TextField());
        organisation.setPromptText("org-…");
        Notice why = new Notice(Notice.Tone.WARNING, "");
        model.reason().subscribe(why::setMessage);
        Sheet sheet = Sheet.form(
                model.title(),
                why,
                field(model.wording().keyName(), key, model.keyHint()),
                shownWhen(
                        model.asksOrganisation(),
                        field("Organisation id", organisation, model.wording().organisationHint())),
                Notice.errorsOf(model.action));
        sheet.addCancel();
        sheet.addPrimary("Continue", () -> model.signIn(key.text(), organisation.getText(), sheet::close))
                .disableProperty()
                .bind(model.action.busy());
        sheet.follow(model.action, "Checking the key…");
        sheet.focusOn(model.asksOrganisation().get() ? organisation : key);
        ui.modals().show(sheet);
    }
}
