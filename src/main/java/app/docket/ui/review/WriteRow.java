package app.docket.ui.review;

import static app.docket.ui.common.Widgets.*;

import app.docket.model.Write;
import app.docket.ui.common.Badges;
import app.docket.ui.common.CopyDiagnostics;
import app.docket.ui.common.Emoji;
import app.docket.ui.common.Notice;
import app.docket.ui.common.RichText;
import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.stream.Stream;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.TextField;
import javafx.scene.control.TextInputControl;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** One write in the review: editable and removable until it has been applied, and then its result. */
final class WriteRow extends VBox {
    private final WriteViewModel model;
    private final Runnable openIssue;
    private final @Nullable TextInputControl field;
    private final Button remove;
    private final HBox result = row(0);
    private final RichText hint = RichText.of("", "muted");
    private final HBox remedies = row(6);
    private final Notice trouble = new Notice(Notice.Tone.DANGER, "", remedies);
    private List<Object> shown = List.of();
    private boolean updating;

    WriteRow(WriteViewModel model, Write write, Runnable openIssue) {
        super(4);
        this.model = model;
        this.openIssue = openIssue;
        String name = write.kind().title() + " for #" + write.issue();
        remove = iconButton("Remove: " + name, Feather.X, () -> model.remove(write.id()));
        field = !write.kind().hasValue()
                ? null
                : write.kind().isComment() || write.kind() == Write.Kind.BODY
                        ? textArea(name, "", Math.clamp(write.value().lines().count(), 1, 8))
                        : new TextField();
        String caption = write.kind().title() + (write.kind() == Write.Kind.CLOSE_DUPLICATE ? " of" : "");
        HBox line = row(8, fixed(caption, "write-kind"), grow(field == null ? hint : field), result, remove);
        if (field != null) {
            field.setAccessibleText(name);
            field.setPromptText(
                    write.kind() == Write.Kind.TYPE || write.kind() == Write.Kind.MILESTONE
                            ? "None: this takes it off"
                            : "");
            field.setText(write.value());
            field.textProperty().subscribe((_, text) -> {
                if (!updating) {
                    model.edit(write.id(), text);
                }
            });
        }
        line.setFillHeight(false);
        remedies.setMinWidth(USE_PREF_SIZE);
        trouble.setAlignment(Pos.CENTER_LEFT);
        getChildren()
                .addAll(field == null ? List.of(line, trouble) : List.of(line, styled(hint, "write-hint"), trouble));
    }

    void update(Write write, boolean applying) {
        remove.setVisible(write.isOutstanding() && !applying);
        remedies.setDisable(applying);
        if (field != null) {
            field.setEditable(write.isOutstanding() && !applying);
            // A remedy, or an edit of the row beside it, changes the value too.
            if (!field.getText().equals(write.value())) {
                updating = true;
                field.setText(write.value());
                updating = false;
            }
        }
        WriteViewModel.Trouble problem = model.trouble(write);
        String note = model.hint(write);
        List<Object> values = List.of(write, problem, note);
        if (!values.equals(shown)) {
            shown = values;
            hint.setPlain(note);
            show(hint, field == null || !note.isEmpty());
            trouble.setMessage(problem.text());
            remedies.getChildren()
                    .setAll(problem.remedies().stream().flatMap(this::buttons).toList());
            if (write.status() == Write.Status.FAILED && problem.remedies().isEmpty()) {
                remedies.getChildren().add(CopyDiagnostics.asLink());
            }
            result.getChildren().setAll(badge(write));
        }
    }

    private Stream<Button> buttons(WriteViewModel.Remedy remedy) {
        Button take = button(Emoji.spelledOut(remedy.title()), () -> take(remedy), Styles.SMALL);
        return remedy instanceof WriteViewModel.ApprovePlan
                ? Stream.of(button("Read it", openIssue, Styles.SMALL), take)
                : Stream.of(take);
    }

    /** The button goes away, and the keyboard must not lose its place. */
    private void take(WriteViewModel.Remedy remedy) {
        (field == null ? remove : field).requestFocus();
        model.take(remedy);
    }

    private static List<Node> badge(Write write) {
        return switch (write.status()) {
            case PENDING ->
                write.wasSent()
                        ? List.of(
                                Badges.of(write.report().isEmpty() ? "Sending" : write.report(), Feather.CLOCK, "info"))
                        : List.of();
            case FAILED -> List.of(Badges.of("Failed", Feather.ALERT_CIRCLE, "danger"));
            case DONE -> List.of(Badges.of(write.report(), Feather.CHECK, "success"));
            case SKIPPED -> List.of(Badges.of("Skipped", Feather.SKIP_FORWARD, "warning"));
        };
    }
}
