package app.docket.ui.issues;

import static app.docket.ui.common.Widgets.*;
import static app.docket.ui.common.Widgets.button;
import static app.docket.ui.common.Widgets.emptyState;
import static app.docket.ui.common.Widgets.every;
import static app.docket.ui.common.Widgets.grow;
import static app.docket.ui.common.Widgets.iconButton;
import static app.docket.ui.common.Widgets.label;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.row;
import static app.docket.ui.common.Widgets.shownWhen;
import static app.docket.ui.common.Widgets.styled;
import static app.docket.ui.common.Widgets.tooltip;
import static app.docket.ui.common.Widgets.whileShowing;

import app.docket.model.Access;
import app.docket.model.ConnectedRepo;
import app.docket.model.RepoId;
import app.docket.ui.ViewModels;
import app.docket.ui.common.Badges;
import app.docket.ui.common.Icon;
import app.docket.ui.common.Notice;
import app.docket.ui.common.Ui;
import app.docket.ui.digest.DigestDialog;
import app.docket.ui.importing.ImportDialog;
import app.docket.ui.meetingfile.MeetingFileDialogs;
import app.docket.ui.playbook.PlaybookDialog;
import app.docket.ui.playbook.PlaybookNotice;
import app.docket.ui.repos.ResyncDialog;
import atlantafx.base.theme.Styles;
import atlantafx.base.theme.Tweaks;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** One repository's issues, with search and filters. */
public final class DashboardView extends VBox {
    private final Ui ui;
    private final DashboardViewModel model;
    private final IssueTable table;
    private final Button meet;
    private final ObjectProperty<RepoId> shown;
    // They belong to one repository, and are made anew when the dashboard turns to another.
    private final ObservableValue<RestoreOfferViewModel> restore;
    private final ObservableValue<DuplicateSearchViewModel> duplicates;

    public DashboardView(Ui ui, ConnectedRepo repo, Runnable back, Runnable showMeeting, Runnable settings) {
        this(ui, repo, back, (Consumer<ConnectedRepo>) _ -> showMeeting.run(), settings);
        lookForSessions();
    }

    /** Sends nothing until it is {@linkplain #turnTo turned to} a repository. */
    DashboardView(Ui ui, ConnectedRepo repo, Runnable back, Consumer<ConnectedRepo> meetOn, Runnable settings) {
        this.ui = ui;
        model = ViewModels.of(ui).dashboard(repo);
        Runnable showMeeting = () -> meetOn.accept(model.repo().get());
        table = grow(new IssueTable(ui, model, row -> IssueDialog.show(ui, row.key)));
        FilterBar filters = new FilterBar(model, table);
        table.setPlaceholder(placeholder(filters));
        meet = named(
                "start-meeting",
                button(
                        "",
                        Feather.USERS,
                        () -> {
                            model.startMeeting();
                            showMeeting.run();
                        },
                        Styles.ACCENT));
        meet.setTooltip(tooltip("The issues shown become the agenda (Ctrl+M)"));
        meet.textProperty().bind(model.meetingTitle());
        meet.disableProperty().bind(model.cannotMeet());
        shown = new SimpleObjectProperty<>(repo.id());
        restore = shown.map(ViewModels.of(ui)::restoreOffer);
        duplicates = shown.map(ViewModels.of(ui)::duplicateSearch);
        DashboardFooter footer = new DashboardFooter(ui, model, table, restore::getValue);
        Runnable openMeeting = () -> MeetingFileDialogs.open(ui, model.repoId(), showMeeting);

        getChildren()
                .addAll(
                        header(back, more(openMeeting), settings),
                        warning("access-warning", model::accessWarning),
                        warning(
                                "queue-warning",
                                () -> model.repo().get().queue().warning()),
                        new PlaybookNotice(ui, shown),
                        new RestoreOfferBanner(restore),
                        new DuplicateSearchBanner(ui, duplicates),
                        filters,
                        table,
                        footer);
        Map<String, Runnable> keys = Map.of(
                "F",
                filters::requestFocus,
                "G",
                footer.scope::fire,
                "M",
                meet::fire,
                "D",
                footer.decide::fire,
                "O",
                openMeeting);
        keys.forEach((letter, action) -> {
            KeyCombination shortcut = KeyCombination.valueOf("Shortcut+" + letter);
            addEventFilter(KeyEvent.KEY_PRESSED, key -> {
                if (shortcut.match(key)) {
                    action.run();
                }
            });
        });
        whileShowing(this, () -> ui.live().afterChanges(model::refresh));
    }

    void turnTo(ConnectedRepo repo) {
        rehearse(repo);
        lookForSessions();
    }

    /** Shows the repository, and sends nothing. */
    void rehearse(ConnectedRepo repo) {
        model.turnTo(repo);
        shown.set(repo.id());
    }

    private void lookForSessions() {
        model.repo()
                .map(ConnectedRepo::syncedAt)
                .subscribe(_ -> restore.getValue().lookUnasked());
    }

    /** What is done now and then, out of the header's way. */
    private Node more(Runnable openMeeting) {
        MenuButton menu = named("more", new MenuButton("", new Icon(Feather.MORE_HORIZONTAL)));
        menu.getStyleClass().addAll(Styles.FLAT, Styles.BUTTON_ICON, Tweaks.NO_ARROW, "more-menu");
        menu.setAccessibleText("More");
        menu.setTooltip(tooltip("More"));
        menu.setMinWidth(USE_PREF_SIZE);
        MenuItem find = Menus.item(
                "Find duplicates…",
                () -> duplicates
                        .getValue()
                        .start(DashboardViewModel.numbers(model.visible().get())));
        find.disableProperty().bind(model.visible().isEqualTo(List.of()));
        menu.getItems()
                .addAll(
                        Menus.item("Open meeting…", openMeeting),
                        Menus.item("Since last time…", () -> DigestDialog.show(ui, model.repoId(), meet::fire)),
                        find,
                        new SeparatorMenuItem(),
                        Menus.item("Import…", () -> ImportDialog.show(ui, model.repoId())),
                        Menus.item("Playbook…", () -> PlaybookDialog.open(ui, model.repoId())));
        return menu;
    }

    private Node warning(String id, Supplier<String> text) {
        Notice notice = named(id, styled(new Notice(Notice.Tone.WARNING, ""), "banner"));
        model.repo().subscribe(_ -> notice.setMessage(text.get()));
        return notice;
    }

    /** All are made at once: building one on the first keystroke would slow the search. */
    private Node placeholder(FilterBar filters) {
        BooleanExpression searched = BooleanExpression.booleanExpression(
                model.repo().map(repo -> repo.queue().isSearch()));
        return new StackPane(
                shownWhen(
                        model.filtered(),
                        emptyState(
                                Feather.SEARCH,
                                "No issue matches",
                                "This looks through the issues that are loaded, by words or by GitHub's qualifiers.",
                                button("Reset the filters", filters::reset),
                                named(
                                        "search-github",
                                        shownWhen(
                                                model.search.isNotEmpty(),
                                                button(
                                                        "Search GitHub…",
                                                        () -> ResyncDialog.search(
                                                                ui, model.repo().get(), model.search.get())))))),
                shownWhen(
                        model.filtered().not().and(searched),
                        emptyState(
                                Feather.CHECK_CIRCLE,
                                "The queue is empty",
                                "Re-sync to refill it, or switch to another queue.")),
                shownWhen(
                        model.filtered().not().and(searched.not()),
                        emptyState(
                                Feather.CHECK_CIRCLE,
                                "No open issues",
                                "There is nothing to triage here. Re-sync to look again.")));
    }

    @Override
    public void requestFocus() {
        table.requestFocus();
    }

    private Node header(Runnable back, Node more, Runnable settings) {
        Label name = label("", "page-title");
        Label count = named("facts", fixed("", "muted"));
        // It takes only the room that is left over.
        Label synced = grow(label("", "muted"));
        synced.setMinWidth(0);
        synced.setPrefWidth(0);
        synced.setMaxWidth(Double.MAX_VALUE);
        HBox access = row(0);
        Runnable update = () -> {
            ConnectedRepo repo = model.repo().get();
            name.setText(repo.ref().fullName());
            count.setText(repo.countText());
            synced.setText(model.synced());
            Access level = repo.repository().access();
            access.getChildren()
                    .setAll(level.level() == Access.Level.VERIFIED ? List.of() : List.of(Badges.access(level)));
        };
        model.repo().subscribe(_ -> update.run());
        whileShowing(this, () -> every(30, update));
        return styled(
                row(
                        12,
                        named("back", button("Repositories", Feather.CHEVRON_LEFT, back, Styles.FLAT, "quiet")),
                        name,
                        new QueueMenu(ui, model),
                        count,
                        synced,
                        access,
                        meet,
                        named(
                                "resync",
                                button(
                                        "Re-sync",
                                        Feather.REFRESH_CW,
                                        () -> ResyncDialog.show(ui, model.repo().get()))),
                        more,
                        named("settings", iconButton("Settings", Feather.SETTINGS, settings))),
                "page-header");
    }
}
