package app.docket.ui.picker;

import static app.docket.ui.common.Widgets.button;
import static app.docket.ui.common.Widgets.column;
import static app.docket.ui.common.Widgets.emptyState;
import static app.docket.ui.common.Widgets.fixed;
import static app.docket.ui.common.Widgets.grow;
import static app.docket.ui.common.Widgets.halves;
import static app.docket.ui.common.Widgets.label;
import static app.docket.ui.common.Widgets.link;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.row;
import static app.docket.ui.common.Widgets.scroll;
import static app.docket.ui.common.Widgets.styled;
import static app.docket.ui.common.Widgets.tooltip;
import static app.docket.ui.common.Widgets.whileShowing;

import app.docket.duplicates.Candidate;
import app.docket.model.Ages;
import app.docket.model.Issue;
import app.docket.model.Texts;
import app.docket.ui.ViewModels;
import app.docket.ui.common.Badges;
import app.docket.ui.common.EmojiLine;
import app.docket.ui.common.LabelChip;
import app.docket.ui.common.Notice;
import app.docket.ui.common.RichText;
import app.docket.ui.common.Sheet;
import app.docket.ui.common.TitleCode;
import app.docket.ui.common.Ui;
import app.docket.ui.common.Widgets;
import app.docket.ui.markdown.MarkdownContext;
import app.docket.ui.markdown.MarkdownView;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The issue on the left, and on the right its likeliest originals with the text of one of them. */
final class ComparisonDialog {
    private static final PseudoClass CHOSEN = PseudoClass.getPseudoClass("chosen");
    private static final KeyCombination SEARCH = KeyCombination.valueOf("Shortcut+F");

    private final Ui ui;
    private final ComparisonViewModel model;
    private final VBox list = named("candidates", styled(column(0), "candidates"));
    private final ScrollPane own = scroll("The issue", new Region());
    private final ScrollPane other = named("original", scroll("The possible original", new Region()));
    private final Sheet sheet;

    static Sheet of(Ui ui, ComparisonViewModel model, Consumer<Optional<Prompt>> proceed) {
        return new ComparisonDialog(ui, model, proceed).sheet;
    }

    private ComparisonDialog(Ui ui, ComparisonViewModel model, Consumer<Optional<Prompt>> proceed) {
        this.ui = ui;
        this.model = model;
        TextField typed = named("answer", styled(new TextField(), "keeps-prompt"));
        typed.setPromptText("↑ ↓ to choose, or type a number");
        typed.setPrefColumnCount(16);
        typed.setMinWidth(Region.USE_PREF_SIZE);
        typed.setAccessibleText("The original's number or link. The arrow keys choose a candidate");
        typed.textProperty().bindBidirectional(model.typed);
        Label reach = grow(Widgets.wrapped("", "hint"));
        reach.textProperty().bind(model.reach());

        reach.setMaxWidth(Double.MAX_VALUE);
        Button search =
                named("search-tracker", button("Search the whole tracker", Feather.SEARCH, model::searchTheTracker));
        search.setTooltip(tooltip("Ctrl+F"));
        model.reach().subscribe(_ -> Widgets.show(search, model.canSearch()));
        own.setContent(text(model.issue));
        list.setMinHeight(Region.USE_PREF_SIZE);
        Region panes = halves(own, styled(column(0, list, other), "original-side"));
        panes.setMinHeight(0);
        sheet = named(
                "comparison",
                Sheet.wide(
                        model.comparison.title(),
                        column(
                                0,
                                panes,
                                styled(Notice.errorsOf(model.action), "banner"),
                                styled(row(10, typed, reach, search), "sheet-footer"))));
        sheet.addCancel();
        Button confirm = sheet.addPrimary(
                "",
                () -> model.confirm(next -> {
                    sheet.close();
                    proceed.accept(next);
                }));
        model.typed.subscribe(_ -> confirm.setText(model.confirmTitle()));
        model.candidates().subscribe(_ -> showList());
        model.chosen.subscribe(chosen -> {
            confirm.setText(model.confirmTitle());
            showList();
            other.setContent(chosen.map(this::original).orElseGet(ComparisonDialog::nothing));
            other.setVvalue(0);
        });
        sheet.addEventFilter(KeyEvent.KEY_PRESSED, this::steer);
        whileShowing(sheet, () -> ui.live().afterChanges(model::refresh));
        sheet.focusOn(typed);
    }

    private void steer(KeyEvent key) {
        switch (key.getCode()) {
            case DOWN, KP_DOWN -> model.move(1);
            case UP, KP_UP -> model.move(-1);
            case PAGE_DOWN -> Pages.turn(key.isShiftDown() ? own : other, 1);
            case PAGE_UP -> Pages.turn(key.isShiftDown() ? own : other, -1);
            default -> {
                if (!SEARCH.match(key) || !model.canSearch()) {
                    return;
                }
                model.searchTheTracker();
            }
        }
        key.consume();
    }

    private void showList() {
        list.getChildren()
                .setAll(model.candidates().get().stream().map(this::line).toList());
        Widgets.show(list, !list.getChildren().isEmpty());
    }

    private Node line(Candidate candidate) {
        Issue issue = candidate.issue();
        HBox line = styled(
                row(8, fixed("#" + issue.number(), "muted"), grow(new EmojiLine(Texts.oneLine(issue.title())))),
                "candidate");
        if (candidate.likely()) {
            line.getChildren().add(fixed("likely", "pill", "tone-info"));
        }
        line.getChildren()
                .add(
                        issue.isOpen()
                                ? Badges.of("Open", Feather.CIRCLE, "success")
                                : Badges.of("Closed", Feather.CHECK_CIRCLE, "plain"));
        line.pseudoClassStateChanged(
                CHOSEN,
                model.chosen
                        .get()
                        .filter(chosen -> chosen.issue().number() == issue.number())
                        .isPresent());
        line.setOnMouseClicked(_ -> model.choose(candidate));
        return line;
    }

    private Node original(Candidate candidate) {
        VBox text = text(candidate.issue());
        if (!candidate.sharedWords().isEmpty()) {
            text.getChildren().add(2, RichText.of("Both say: " + String.join(", ", candidate.sharedWords()), "hint"));
        }
        return text;
    }

    private VBox text(Issue issue) {
        FlowPane facts = new FlowPane(
                6,
                6,
                label(issue.author(), "caption"),
                label("opened " + Ages.ago(issue.createdAt(), ui.now()), "muted"));
        issue.labels().forEach(label -> facts.getChildren().add(new LabelChip(label)));
        facts.getChildren()
                .add(link(
                        "Open on GitHub",
                        () -> ui.openLink(model.repository.ref().issueUrl(issue.number()))));
        return styled(
                column(
                        8,
                        TitleCode.show(
                                styled(new RichText(), "sheet-title"),
                                "#" + issue.number() + "  " + Texts.oneLine(issue.title())),
                        facts,
                        issue.body().isBlank()
                                ? label("No description was given.", "muted", "md-p")
                                : new MarkdownView(
                                        issue.body(),
                                        new MarkdownContext(
                                                model.repository.ref(),
                                                ViewModels.of(ui).images(),
                                                ui::openLink))),
                "issue-view");
    }

    private static Node nothing() {
        return emptyState(
                Feather.SEARCH,
                "No earlier issue looks like it",
                "Type the original's number or link below, or search the whole tracker.");
    }
}
