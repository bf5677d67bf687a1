package app.docket.ui.repos;

import static app.docket.ui.common.Widgets.*;

import app.docket.closing.Closing;
import app.docket.model.ConnectedRepo;
import app.docket.model.RepoRef;
import app.docket.model.Run;
import app.docket.model.Texts;
import app.docket.ui.common.Action;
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
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The grid of connected repositories. */
public final class ReposView extends VBox {
    private final Ui ui;
    private final Consumer<ConnectedRepo> open;
    private final Runnable tryDemo;
    private final StackPane content = grow(new StackPane());
    private final Button connect;
    private final HBox connectSlot = row(0);
    private @Nullable List<ConnectedRepo> shown;

    public ReposView(Ui ui, Consumer<ConnectedRepo> open, Runnable tryDemo, Runnable settings) {
        this.ui = ui;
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
        whileShowing(this, () -> ui.live().afterChanges(this::refresh));
    }

    private void connect() {
        RepoRef demo = ui.triage().demoRepo();
        ConnectDialog.show(ui, demo == null ? "" : demo.fullName(), open);
    }

    private void refresh() {
        List<ConnectedRepo> repos = ui.triage().workspace().all();
        if (repos.equals(shown)) {
            return;
        }
        shown = repos;
        connectSlot.getChildren().setAll(repos.isEmpty() ? List.of() : List.of(connect));
        if (repos.isEmpty()) {
            Button demo = named("try-demo", button("Try the demo", Feather.PLAY, tryDemo));
            show(demo, !ui.triage().isDemo());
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
                        label(repo.countText() + " issues", "repo-count"),
                        row(8, Badges.access(repo.repository().access()), spacer(), delete)),
                "repo-card");
        card.setOnMouseClicked(_ -> open.accept(repo));
        return card;
    }

    private void confirmDelete(ConnectedRepo repo) {
        long plans =
                ui.triage().runs().of(repo.id()).stream().filter(Run::hasPlan).count();
        ClosingViewModel model = new ClosingViewModel(
                Closing.of(ui.triage(), List.of(repo)), ui.triage().workspace(), new Action(), true);
        ui.modals()
                .show(ClosingDialog.of(
                        ui,
                        model,
                        "Delete " + repo.ref().fullName() + " from Docket?",
                        "Docket forgets its issues" + (plans == 0 ? "" : " and " + Texts.count(plans, "plan"))
                                + ". Nothing changes on GitHub.",
                        "Delete",
                        () -> ui.triage().repositories().remove(repo.id(), model.stopsRuns())));
    }
}
