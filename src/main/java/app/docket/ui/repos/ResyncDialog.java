package app.docket.ui.repos;

import static app.docket.ui.common.Widgets.*;
import static app.docket.ui.common.Widgets.checkBox;
import static app.docket.ui.common.Widgets.column;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.shownWhen;

import app.docket.model.ConnectedRepo;
import app.docket.queues.QueueChoice;
import app.docket.ui.ViewModels;
import app.docket.ui.common.AtStake;
import app.docket.ui.common.Notice;
import app.docket.ui.common.TokenDialog;
import app.docket.ui.common.Ui;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.TextField;

/** Says what a re-sync would discard, then asks for the token. */
public final class ResyncDialog {
    private ResyncDialog() {}

    public static void show(Ui ui, ConnectedRepo repo) {
        show(ui, ViewModels.of(ui).resync(repo));
    }

    public static void switchTo(Ui ui, ConnectedRepo repo, QueueChoice queue) {
        ResyncViewModel model = ViewModels.of(ui).resync(repo);
        model.switchTo(queue);
        show(ui, model);
    }

    /** Asks for the query too. */
    public static void search(Ui ui, ConnectedRepo repo, String initial) {
        ResyncViewModel model = ViewModels.of(ui).resync(repo);
        TextField query = named("query", new TextField(initial));
        query.setPromptText("label:needs-triage no:assignee sort:created-asc");
        model.searchFor(query.textProperty());
        show(ui, model, field("Query", query, "In GitHub's search syntax, or a link to a search, label or milestone."));
        query.requestFocus();
    }

    private static void show(Ui ui, ResyncViewModel model, Node... fields) {
        CheckBox keep = named("keep-plans", checkBox("", false));
        keep.selectedProperty().bindBidirectional(model.keep);
        keep.textProperty().bind(model.atRisk().map(atRisk -> "Keep " + atRisk));
        Notice loss = new Notice(Notice.Tone.WARNING, "");
        model.loss().subscribe(loss::setMessage);
        List<Node> options = new ArrayList<>(List.of(fields));
        Collections.addAll(
                options,
                shownWhen(model.atRisk().isNotEmpty(), column(10, keep, loss)),
                new AtStake(ui, model.closing, "Runs that are not stopped go on, and keep their plans."));
        TokenDialog.show(ui, model.request(), options.toArray(Node[]::new));
    }
}
