package app.docket.ui.meeting;

import static app.docket.ui.common.Widgets.*;
import static java.util.stream.Collectors.joining;

import app.docket.model.Decision;
import app.docket.model.IssueKey;
import app.docket.model.Meeting;
import app.docket.model.Plan;
import app.docket.model.Run;
import app.docket.model.Texts;
import app.docket.model.Write;
import app.docket.ui.common.EmojiLine;
import app.docket.ui.common.Notice;
import app.docket.ui.common.RichText;
import app.docket.ui.common.Ui;
import app.docket.ui.issues.IssueDialog;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** One issue in the review, with what will be written for it. */
final class ReviewCard extends VBox {
    private final Ui ui;
    private final IssueKey key;
    private final Label decision = fixed("", "pill", "tone-info");
    private final CheckBox postPlan = checkBox("Post the plan", false);
    private final Notice warnings = new Notice(Notice.Tone.WARNING, "");
    private final Notice revoked = new Notice(Notice.Tone.WARNING, "");
    private final WriteViewModel model;
    private final RichText note = RichText.of("", "muted");
    private final VBox list = column(6);
    private final Map<String, WriteRow> rows = new HashMap<>();

    ReviewCard(Ui ui, IssueKey key) {
        super(6);
        this.ui = ui;
        this.key = key;
        this.model = new WriteViewModel(ui.triage().meetings(), ui.triage().workspace(), key.repo());
        setId("review-" + key.number());
        getStyleClass().add("card-box");
        postPlan.setMinWidth(USE_PREF_SIZE);
        postPlan.setOnAction(_ -> ui.triage().meetings().postPlan(key, postPlan.isSelected()));
        HBox title = new EmojiLine(
                "#" + key.number() + "  "
                        + Texts.oneLine(ui.triage().workspace().issue(key).title()),
                "caption");
        getChildren().addAll(row(10, title, decision, spacer(), postPlan), note, revoked, warnings, list);
    }

    void update(Meeting meeting, boolean applying) {
        List<Write> writes = meeting.writesFor(key.number());
        Plan plan =
                ui.triage().runs().find(key).filter(Run::hasPlan).map(Run::plan).orElse(null);
        Decision decided = meeting.decisions().get(key.number());
        decision.setText(decided == null ? "Not decided" : decided.title());
        postPlan.setSelected(
                writes.stream().anyMatch(write -> write.kind() == Write.Kind.PLAN_COMMENT && write.isOutstanding()));
        postPlan.setDisable(applying);
        show(postPlan, plan != null);
        String noted = meeting.notes().getOrDefault(key.number(), "");
        if (!note.plainText().equals("Note: " + noted)) {
            note.setPlain("Note: " + noted);
        }
        show(note, !noted.isEmpty());
        revoked.setMessage(WriteViewModel.revoked(meeting, key.number()));
        boolean executes =
                writes.stream().anyMatch(write -> write.kind() == Write.Kind.EXECUTE && write.isOutstanding());
        warnings.setMessage(
                executes && plan != null
                        ? Stream.concat(ui.triage().meetings().overlaps(key).stream(), plan.warnings().stream())
                                .collect(joining("\n"))
                        : "");
        List<WriteRow> current = writes.stream()
                .map(write -> {
                    WriteRow row = rows.computeIfAbsent(
                            write.id(), _ -> new WriteRow(model, write, () -> IssueDialog.show(ui, key)));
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
