package app.docket.ui.digest;

import static app.docket.ui.common.Widgets.button;
import static app.docket.ui.common.Widgets.column;
import static app.docket.ui.common.Widgets.every;
import static app.docket.ui.common.Widgets.fixed;
import static app.docket.ui.common.Widgets.grow;
import static app.docket.ui.common.Widgets.isInside;
import static app.docket.ui.common.Widgets.label;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.row;
import static app.docket.ui.common.Widgets.shownWhen;
import static app.docket.ui.common.Widgets.styled;
import static app.docket.ui.common.Widgets.whileShowing;
import static app.docket.ui.common.Widgets.wrapped;

import app.docket.model.RepoId;
import app.docket.ui.ViewModels;
import app.docket.ui.common.Notice;
import app.docket.ui.common.RichText;
import app.docket.ui.common.Ui;
import app.docket.ui.settings.SandboxField;
import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressIndicator;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The button that offers a summary, its cost, its progress, and then its items. */
final class SummaryView extends VBox {
    private final Ui ui;
    private final RepoId repo;
    private final SummaryViewModel model;
    private final Label status = named("summary-status", wrapped("", "muted"));

    SummaryView(Ui ui, RepoId repo) {
        super(8);
        this.ui = ui;
        this.repo = repo;
        this.model = ViewModels.of(ui).summary(repo);
        status.textProperty().bind(model.status());
        VBox content = column(6);
        getChildren()
                .addAll(
                        label("Summary", "section"),
                        content,
                        Notice.errorsOf(model.action),
                        Notice.errorsOf(model.waiting));
        model.stage().subscribe(stage -> {
            boolean hadFocus = getScene() != null && isInside(getScene().getFocusOwner(), this);
            content.getChildren().setAll(nodes(stage));
            if (hadFocus) {
                // Not the new button, which a second press of the same key would fire.
                requestFocus();
            }
        });
        whileShowing(this, () -> every(1, model::tick));
        whileShowing(this, () -> model.action::cancel);
    }

    private List<Node> nodes(SummaryViewModel.Stage stage) {
        return switch (stage) {
            case IDLE ->
                List.of(row(
                        10,
                        named(
                                "summarize",
                                button("Sum up with the agent…", Feather.ALIGN_LEFT, model::showCost, Styles.SMALL)),
                        label("Shows the cost first", "hint"),
                        spinnerWhileBusy()));
            case OFFERED -> offer();
            case WORKING ->
                List.of(row(
                        8,
                        styled(new ProgressIndicator(), "spinner"),
                        grow(status),
                        named("stop-summary", button("Stop", model::stop, Styles.SMALL))));
            case DONE ->
                Stream.<Node>concat(model.items().stream().map(SummaryView::item), Stream.of(status))
                        .toList();
        };
    }

    private List<Node> offer() {
        List<Node> nodes = new ArrayList<>(
                List.of(new Notice(Notice.Tone.INFO, model.status().get())));
        if (model.runsHere()) {
            nodes.add(SandboxField.forRun(ui, repo));
        }
        nodes.add(row(
                8,
                named("ask", button("Ask", model::ask, Styles.SMALL, Styles.ACCENT)),
                button("Cancel", model::cancel, Styles.SMALL),
                spinnerWhileBusy()));
        return nodes;
    }

    private Node spinnerWhileBusy() {
        return shownWhen(model.action.busy(), styled(new ProgressIndicator(), "spinner"));
    }

    private static Node item(String text) {
        return new HBox(8, fixed("•", "muted"), grow(RichText.of(text)));
    }
}
