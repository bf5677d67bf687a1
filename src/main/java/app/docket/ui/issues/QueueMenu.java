package app.docket.ui.issues;

import static app.docket.ui.common.Widgets.tooltip;

import app.docket.model.ConnectedRepo;
import app.docket.model.Texts;
import app.docket.queues.QueueChoice;
import app.docket.ui.common.Emoji;
import app.docket.ui.common.Icon;
import app.docket.ui.common.Ui;
import app.docket.ui.repos.ResyncDialog;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import org.kordamp.ikonli.feather.Feather;

/** Names the queue, and switches to another. */
final class QueueMenu extends MenuButton {
    private final Ui ui;
    private final DashboardViewModel model;

    QueueMenu(Ui ui, DashboardViewModel model) {
        this.ui = ui;
        this.model = model;
        setId("queue");
        setMnemonicParsing(false);
        setGraphic(new Icon(Feather.INBOX));
        setMinWidth(96);
        model.repo().map(ConnectedRepo::queue).subscribe(queue -> {
            setText(Emoji.spelledOut(Texts.shorten(queue.title(), 22)));
            setAccessibleText("Queue: " + queue.title());
            setTooltip(tooltip(queue.isSearch() ? queue.query() : "The newest 100 open issues"));
            fill();
        });
        model.queues().subscribe((_, _) -> fill());
    }

    private void fill() {
        ConnectedRepo.Queue current = model.repo().get().queue();
        getItems().clear();
        model.queues()
                .get()
                .forEach(queue ->
                        add(queue.name(), queue.name().equals(current.name()), QueueChoice.named(queue.name())));
        add("Newest", !current.isSearch(), QueueChoice.NEWEST);
        getItems()
                .addAll(
                        new SeparatorMenuItem(),
                        Menus.item(
                                "Search GitHub…",
                                () -> ResyncDialog.search(ui, model.repo().get(), current.query())));
    }

    private void add(String name, boolean current, QueueChoice choice) {
        MenuItem item = Menus.item(
                Texts.shorten(name, 60),
                () -> ResyncDialog.switchTo(ui, model.repo().get(), choice));
        item.setGraphic(new Icon(Feather.CHECK));
        item.getGraphic().setVisible(current);
        getItems().add(item);
    }
}
