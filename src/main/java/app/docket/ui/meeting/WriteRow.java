package app.docket.ui.meeting;

import static app.docket.ui.common.Widgets.*;

import app.docket.model.RepoId;
import app.docket.model.Write;
import app.docket.triage.Meetings;
import app.docket.ui.common.Badges;
import app.docket.ui.common.Notice;
import app.docket.ui.common.Ui;
import java.util.List;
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
    private final @Nullable TextInputControl field;
    private final Button remove;
    private final HBox result = row(0);
    private final Notice failure = new Notice(Notice.Tone.DANGER, "");
    private @Nullable Write shown;

    WriteRow(Ui ui, RepoId repo, Write write) {
        super(4);
        Meetings meetings = ui.triage().meetings();
        String name = write.kind().title() + " for #" + write.issue();
        remove = iconButton(
                "Remove: " + name,
                Feather.X,
                () -> meetings.revise(
                        repo,
                        meeting -> meeting.withWrites(meeting.writes().stream()
                                .filter(other -> !other.id().equals(write.id()))
                                .toList())));
        field = write.kind().closes()
                ? null
                : write.kind().isComment()
                        ? textArea(name, "", Math.clamp(write.value().lines().count(), 1, 8))
                        : new TextField();
        HBox line = row(
                8, fixed(write.kind().title(), "write-kind"), field == null ? spacer() : grow(field), result, remove);
        if (field != null) {
            field.setAccessibleText(name);
            field.setText(write.value());
            field.textProperty()
                    .subscribe((_, text) -> meetings.revise(
                            repo, meeting -> meeting.change(write.id(), current -> current.withValue(text))));
        }
        getChildren().addAll(line, failure);
    }

    void update(Write write, boolean applying) {
        remove.setVisible(write.isOutstanding() && !applying);
        if (field != null) {
            field.setEditable(write.isOutstanding() && !applying);
        }
        if (!write.equals(shown)) {
            shown = write;
            failure.setMessage(
                    write.status() == Write.Status.FAILED
                            ? write.report()
                            : write.isOutstanding() ? write.problem() : "");
            result.getChildren()
                    .setAll(
                            switch (write.status()) {
                                case PENDING -> List.<Node>of();
                                case FAILED -> List.of(Badges.of("Failed", Feather.ALERT_CIRCLE, "danger"));
                                case DONE -> List.of(Badges.of(write.report(), Feather.CHECK, "success"));
                                case SKIPPED -> List.of(Badges.of(write.report(), Feather.SKIP_FORWARD, "warning"));
                            });
        }
    }
}
