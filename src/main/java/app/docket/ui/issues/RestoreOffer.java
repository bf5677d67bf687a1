package app.docket.ui.issues;

import static app.docket.ui.common.Widgets.*;

import app.docket.model.Failure;
import app.docket.model.RepoId;
import app.docket.model.Texts;
import app.docket.triage.Agents;
import app.docket.triage.Restoring;
import app.docket.ui.common.Action;
import app.docket.ui.common.Notice;
import app.docket.ui.common.Ui;
import app.docket.ui.run.AgentGate;
import java.util.List;
import javafx.scene.layout.VBox;

/** Looks for this repository's earlier Devin sessions, and offers to restore them. */
final class RestoreOffer extends VBox {
    private final Ui ui;
    private final RepoId repo;
    private final Action action = new Action();
    private final VBox offer = new VBox();

    RestoreOffer(Ui ui, RepoId repo) {
        this.ui = ui;
        this.repo = repo;
        setId("restore-offer");
        Notice error = styled(new Notice(Notice.Tone.WARNING, "", link("Dismiss", action::clear)), "banner");
        action.error()
                .subscribe(message ->
                        error.setMessage(message.isEmpty() ? "" : "Earlier sessions could not be read. " + message));
        getChildren().addAll(offer, error);
    }

    /** Only when a key is at hand: nobody is asked for one unprompted. */
    void lookUnasked() {
        if (!ui.drafts().containsKey("no restore " + repo)) {
            action.run(
                    () -> ui.triage().devinLogin().get().hasKey()
                            ? ui.triage().restoring().offer(repo)
                            : List.<Restoring.Found>of(),
                    this::show);
        }
    }

    void look() {
        AgentGate.whenReady(
                ui,
                repo,
                () -> ui.triage().agents().get(Agents.DEVIN),
                action,
                _ -> action.run(() -> ui.triage().restoring().offer(repo), found -> {
                    show(found);
                    if (found.isEmpty()) {
                        ui.toasts().show(Notice.Tone.INFO, "Devin has no other session for these issues.");
                    }
                }));
    }

    private void show(List<Restoring.Found> found) {
        Notice notice = styled(
                new Notice(
                        Notice.Tone.SUCCESS,
                        new RestoreOfferViewModel(ui.triage().restoring(), found).text()),
                "banner");
        notice.getChildren()
                .addAll(named("restore", link("Restore", () -> restore(found, notice))), link("Dismiss", () -> {
                    ui.drafts().put("no restore " + repo, "");
                    offer.getChildren().clear();
                }));
        offer.getChildren().setAll(found.isEmpty() ? List.of() : List.of(notice));
    }

    private void restore(List<Restoring.Found> found, Notice notice) {
        notice.setMessage("Restoring " + Texts.count(found.size(), "session") + "…");
        action.run(
                () -> ui.triage().restoring().restoreAll(found),
                problems -> {
                    offer.getChildren().clear();
                    if (!problems.isEmpty()) {
                        throw new Failure(Failure.Kind.REFUSED, Texts.shorten(String.join(" ", problems), 300));
                    }
                },
                _ -> show(found));
    }
}
