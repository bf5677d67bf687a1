package app.docket.ui.run;

import static app.docket.ui.common.Widgets.*;

import app.docket.model.Failure;
import app.docket.model.Secret;
import app.docket.triage.Agent;
import app.docket.triage.Agents;
import app.docket.triage.DevinLogin;
import app.docket.ui.common.Action;
import app.docket.ui.common.Notice;
import app.docket.ui.common.SecretField;
import app.docket.ui.common.Sheet;
import app.docket.ui.common.Ui;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;

/** Makes sure that an agent can start, and asks for Devin's key or organisation when that is what is missing. */
public final class AgentGate {
    private AgentGate() {}

    /** Other failures show through the action. */
    public static void whenReady(Ui ui, String agentId, Action action, Runnable then) {
        action.run(
                () -> {
                    Agent agent = ui.triage().agents().get(agentId);
                    agent.checkReady();
                    return agent;
                },
                _ -> then.run(),
                failure -> {
                    if (agentId.equals(Agents.DEVIN)
                            && action.failedWith(
                                    Failure.Kind.NEEDS_KEY, Failure.Kind.NEEDS_ORGANISATION, Failure.Kind.FORBIDDEN)) {
                        action.clear();
                        askForKey(ui, failure, () -> action.attempt(then));
                    }
                });
    }

    private static void askForKey(Ui ui, Failure cause, Runnable then) {
        DevinLogin login = ui.triage().devinLogin().get();
        Action action = new Action();
        SecretField key = new SecretField("Devin API key", ui.revealsSecrets().get());
        TextField organisation = named("organisation", new TextField());
        organisation.setPromptText("org-…");
        VBox organisationField = field("Organisation id", organisation, "Shown in Devin under Settings > Devin API.");
        boolean needsOrganisation = cause.kind() != Failure.Kind.NEEDS_KEY;
        show(organisationField, needsOrganisation);
        Notice why = new Notice(Notice.Tone.WARNING, login.hasKey() ? cause.getMessage() : "");
        Sheet sheet = Sheet.form(
                "Sign in to Devin",
                why,
                field(
                        "Devin API key",
                        key,
                        (login.hasKey() ? "Leave it empty to go on with the key already given. " : "")
                                + "It stays in memory until you quit, because following a run needs it. Set DEVIN_API_KEY to skip this step."),
                organisationField,
                Notice.errorsOf(action));
        sheet.addCancel();
        sheet.addPrimary("Continue", () -> {
                    String typedKey = key.text();
                    String typedOrganisation = organisation.getText();
                    why.setMessage("");
                    action.run(
                            () -> {
                                login.signIn(
                                        typedKey.isBlank() && login.hasKey() ? null : Secret.of(typedKey),
                                        typedOrganisation);
                                return login;
                            },
                            _ -> {
                                sheet.close();
                                then.run();
                            },
                            failure -> show(
                                    organisationField,
                                    organisationField.isVisible() || failure.kind() != Failure.Kind.NEEDS_KEY));
                })
                .disableProperty()
                .bind(action.busy());
        sheet.follow(action, "Checking the key…");
        sheet.focusOn(needsOrganisation ? organisation : key);
        ui.modals().show(sheet);
    }
}
