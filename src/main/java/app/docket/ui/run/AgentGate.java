package app.docket.ui.run;

import static app.docket.ui.common.Widgets.*;

import app.docket.model.Failure;
import app.docket.model.RepoId;
import app.docket.model.Repository;
import app.docket.model.Secret;
import app.docket.triage.Agent;
import app.docket.triage.DevinLogin;
import app.docket.triage.LocalAgents;
import app.docket.ui.common.Action;
import app.docket.ui.common.Notice;
import app.docket.ui.common.SecretField;
import app.docket.ui.common.Sheet;
import app.docket.ui.common.TokenPrompt;
import app.docket.ui.common.Ui;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;

/** Makes sure that an agent can start, and asks for what is missing: Devin's key or organisation, or a token to download with. */
public final class AgentGate {
    private AgentGate() {}

    /** Other failures show through the action. */
    public static void whenReady(Ui ui, RepoId repo, Supplier<Agent> finder, Action action, Consumer<Agent> then) {
        Repository repository = ui.triage().workspace().repo(repo).repository();
        LocalAgents local = ui.triage().local();
        action.run(
                () -> {
                    Agent agent = finder.get();
                    agent.checkReady();
                    return agent;
                },
                agent -> {
                    if (agent.isLocal() && local.needsToken(repository)) {
                        new TokenPrompt(
                                        repository.ref(),
                                        "Download " + repository.ref().fullName(),
                                        "Docket will download the repository once, for local agents to work in. They never get the token.",
                                        "Download",
                                        false)
                                .show(
                                        ui,
                                        token -> {
                                            local.downloadInBackground(repository, token);
                                            return agent;
                                        },
                                        ready -> action.attempt(() -> then.accept(ready)));
                    } else {
                        then.accept(agent);
                    }
                },
                failure -> {
                    if (action.failedWith(
                            Failure.Kind.NEEDS_KEY, Failure.Kind.NEEDS_ORGANISATION, Failure.Kind.FORBIDDEN)) {
                        action.clear();
                        askForKey(ui, failure, () -> whenReady(ui, repo, finder, action, then));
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
