package app.docket.ui.review;

import static app.docket.ui.common.Widgets.button;
import static app.docket.ui.common.Widgets.checkBox;
import static app.docket.ui.common.Widgets.column;
import static app.docket.ui.common.Widgets.fixed;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.row;
import static app.docket.ui.common.Widgets.show;
import static app.docket.ui.common.Widgets.spacer;
import static app.docket.ui.common.Widgets.tooltip;

import app.docket.model.IssueKey;
import app.docket.model.Meeting;
import app.docket.ui.ViewModels;
import app.docket.ui.common.Emoji;
import app.docket.ui.common.EmojiLine;
import app.docket.ui.common.Notice;
import app.docket.ui.common.RichText;
import app.docket.ui.common.Ui;
import app.docket.ui.issues.IssueDialog;
import app.docket.ui.picker.PromptDialog;
import atlantafx.base.theme.Styles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** One issue in the review, with what will be written for it. */
public final class ReviewCard extends VBox {
    private final Ui ui;
    private final IssueKey key;
    private final Label decision = fixed("", "pill", "tone-info");
    private final CheckBox postPlan = checkBox("Post the plan", false);
    private final CheckBox handOff = checkBox("Hand to Copilot", false);
    private final Notice warnings = new Notice(Notice.Tone.WARNING, "");
    private final Notice revoked = new Notice(Notice.Tone.WARNING, "");
    private final Notice changedMeanwhile = named("changed-meanwhile", new Notice(Notice.Tone.WARNING, ""));
    private final Button add;
    private final ReviewCardViewModel model;
    private final WriteViewModel writes;
    private final RichText note = RichText.of("", "muted");
    private final VBox list = column(6);
    private final Map<String, WriteRow> rows = new HashMap<>();

    public ReviewCard(Ui ui, IssueKey key) {
        super(6);
        this.ui = ui;
        this.key = key;
        this.model = ViewModels.of(ui).reviewCard(key);
        this.writes = ViewModels.of(ui).writes(key.repo());
        setId("review-" + key.number());
        getStyleClass().add("card-box");
        postPlan.setMinWidth(USE_PREF_SIZE);
        postPlan.setOnAction(_ -> model.postPlan(postPlan.isSelected()));
        handOff.setMinWidth(USE_PREF_SIZE);
        handOff.setTooltip(tooltip(
                "GitHub's Copilot agent executes the plan instead. Apply checks that the repository offers it."));
        handOff.setOnAction(_ -> {
            boolean wanted = handOff.isSelected();
            // The next update ticks it, if it was not refused.
            handOff.setSelected(!wanted);
            model.handOff(wanted);
        });
        HBox title = new EmojiLine(model.title(), "caption");
        add = named(
                "add-change",
                button(
                        "Add a change",
                        Feather.PLUS,
                        () -> PromptDialog.show(
                                ui, ViewModels.of(ui).changes(key.repo()).menu(key)),
                        Styles.SMALL,
                        Styles.FLAT,
                        "quiet"));
        add.setAccessibleText("Add a change to #" + key.number());
        getChildren()
                .addAll(
                        row(10, title, decision, spacer(), handOff, postPlan, add),
                        Notice.errorsOf(model.action),
                        note,
                        changedMeanwhile,
                        revoked,
                        warnings,
                        list);
    }

    public void update(Meeting meeting, boolean applying) {
        ReviewCardViewModel.Card card = model.card(meeting);
        decision.setText(Emoji.spelledOut(card.decision()));
        add.setDisable(applying);
        changedMeanwhile.setMessage(card.changedMeanwhile());
        postPlan.setSelected(card.postsPlan());
        handOff.setSelected(card.handsOff());
        handOff.setDisable(applying);
        show(handOff, card.executes());
        postPlan.setDisable(applying);
        show(postPlan, card.hasPlan());
        if (!note.plainText().equals(card.note())) {
            note.setPlain(card.note());
        }
        show(note, !card.note().isEmpty());
        revoked.setMessage(card.revoked());
        warnings.setMessage(card.warnings());
        List<WriteRow> current = card.writes().stream()
                .map(write -> {
                    WriteRow row = rows.computeIfAbsent(
                            write.id(), _ -> new WriteRow(writes, write, () -> IssueDialog.show(ui, key)));
                    row.update(write, applying);
                    return row;
                })
                .toList();
        if (!current.equals(list.getChildren())) {
            list.getChildren().setAll(current);
        }
        show(list, !current.isEmpty());
    }
}
