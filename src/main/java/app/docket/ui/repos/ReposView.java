package app.docket.ui.repos;

import static app.docket.ui.common.Widgets.*;
import static app.docket.ui.common.Widgets.button;
import static app.docket.ui.common.Widgets.column;
import static app.docket.ui.common.Widgets.emptyState;
import static app.docket.ui.common.Widgets.grow;
import static app.docket.ui.common.Widgets.iconButton;
import static app.docket.ui.common.Widgets.label;
import static app.docket.ui.common.Widgets.link;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.row;
import static app.docket.ui.common.Widgets.scroll;
import static app.docket.ui.common.Widgets.show;
import static app.docket.ui.common.Widgets.spacer;
import static app.docket.ui.common.Widgets.styled;
import static app.docket.ui.common.Widgets.whileShowing;

import app.docket.model.ConnectedRepo;
import app.docket.ui.ViewModels;
import app.docket.ui.common.Badges;
import app.docket.ui.common.ClosingDialog;
import app.docket.ui.common.ClosingViewModel;
import app.docket.ui.common.Ui;
import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The grid of connected repositories. */
public final class ReposView extends VBox {
    private final Ui ui;
    private final Consumer<ConnectedRepo> open;
    private final Runnable tryDemo;
    private final StackPane content = grow(new StackPane());
    private final Button connect;
    private final HBox connectSlot = row(0);
    private final ReposViewModel model;

    public ReposView(Ui ui, Consumer<ConnectedRepo> open, Runnable tryDemo, Runnable settings) {
        this.ui = ui;
        this.model = ViewModels.of(ui).repos();
        this.open = open;
        this.tryDemo = tryDemo;
        connect = named("connect", button("Connect repository", Feather.PLUS, this::connect, Styles.ACCENT));
        getChildren()
                .addAll(
                        styled(
                                row(
                                        8,
                                        label("Repositories", "page-title"),
                                        spacer(),
                                        connectSlot,
                                        named("settings", iconButton("Settings", Feather.SETTINGS, settings))),
                                "page-header"),
                        content);
        model.repos().subscribe(this::list);
        whileShowing(this, () -> ui.live().afterChanges(model::refresh));
    }

    private void connect() {
        ConnectDialog.show(ui, model.suggestedAddress(), open);
    }

    private void list(List<ConnectedRepo> repos) {
        connectSlot.getChildren().setAll(repos.isEmpty() ? List.of() : List.of(connect));
        if (repos.isEmpty()) {
            Button demo = named("try-demo", button("Try the demo", Feather.PLAY, tryDemo));
            show(demo, model.offersDemo());
            content.getChildren()
                    .setAll(emptyState(
                            Feather.INBOX,
                            "No repository is connected",
                            "Connect a GitHub repository to see its newest open issues, have a coding agent plan them, and turn the good plans into pull requests.",
                            connect,
                            demo));
        } else {
            FlowPane grid = styled(new FlowPane(16, 16), "repo-grid");
            repos.forEach(repo -> grid.getChildren().add(card(repo)));
            content.getChildren().setAll(scroll("Repositories", grid));
        }
    }

    private Node card(ConnectedRepo repo) {
        Hyperlink name = styled(link(repo.ref().fullName(), () -> open.accept(repo)), "repo-name");
        name.setMinWidth(0);
        Button delete =
                button("Delete", Feather.TRASH_2, () -> confirmDelete(repo), Styles.FLAT, Styles.SMALL, "quiet");
        delete.setAccessibleText("Delete " + repo.ref().fullName());
        VBox card = styled(
                column(
                        6,
                        name,
                        label(repo.ref().webUrl(), "muted"),
                        label(
                                repo.countText() + " issues"
                                        + (repo.queue().isSearch()
                                                ? ": " + repo.queue().title()
                                                : ""),
                                "repo-count"),
                        row(8, Badges.access(repo.repository().access()), spacer(), delete)),
                "repo-card");
        card.setOnMouseClicked(_ -> open.accept(repo));
        return card;
    }

    private void confirmDelete(ConnectedRepo repo) {
        ClosingViewModel closing = ViewModels.of(ui).closing(List.of(repo), true);
        ui.modals()
                .show(ClosingDialog.of(
                        ui,
                        closing,
                        "Delete " + repo.ref().fullName() + " from Docket?",
                        model.deleteWarning(repo),
                        "Delete",
                        () -> model.delete(repo, closing.stopsRuns())));
    }
}
