package app.docket.ui.meeting;

import static app.docket.ui.common.Widgets.fixed;
import static app.docket.ui.common.Widgets.label;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.styled;

import app.docket.model.Texts;
import app.docket.ui.common.Widgets;
import app.docket.ui.deciding.ChangesViewModel;
import app.docket.ui.picker.RemovableChip;
import javafx.scene.Node;
import javafx.scene.layout.FlowPane;

/** What is staged on the issue on screen: its outcome, each change, and its note. */
final class StagedLine extends FlowPane {
    private static final int MOST_CHIPS = 16;

    private final MeetingViewModel model;
    private final MeetingViewModel.Screens screens;

    StagedLine(MeetingViewModel model, MeetingViewModel.Screens screens) {
        super(6, 4);
        this.model = model;
        this.screens = screens;
        setId("staged");
        getStyleClass().add("staged");
        setMinHeight(USE_PREF_SIZE);
        model.staged().subscribe(this::show);
    }

    private void show(MeetingViewModel.Staging staging) {
        getChildren().clear();
        if (!staging.outcome().isEmpty()) {
            getChildren()
                    .add(named(
                            "decided", styled(new RemovableChip(staging.outcome(), model::undecide), "outcome-chip")));
        }
        staging.changes().stream().limit(MOST_CHIPS).map(this::chip).forEach(getChildren()::add);
        if (staging.changes().size() > MOST_CHIPS) {
            getChildren().add(label("and " + (staging.changes().size() - MOST_CHIPS) + " more", "muted"));
        }
        if (!getChildren().isEmpty()) {
            getChildren().addFirst(fixed("Staged", "section"));
            getChildren()
                    .add(styled(
                            KeyButtons.of(
                                    MeetingKey.TAKE_OFF.cap,
                                    "Take off",
                                    MeetingKey.TAKE_OFF.help,
                                    () -> model.press(MeetingKey.TAKE_OFF, screens)),
                            "minor"));
        }
        if (!staging.note().isEmpty()) {
            getChildren().add(label("Note: " + Texts.shorten(Texts.oneLine(staging.note()), 100), "muted"));
        }
        Widgets.show(this, !getChildren().isEmpty());
    }

    private Node chip(ChangesViewModel.Staged change) {
        String result = switch (change.status()) {
            case PENDING -> "";
            case FAILED -> " (failed)";
            case DONE -> " (applied)";
            case SKIPPED -> " (skipped)";
        };
        return new RemovableChip(
                Texts.shorten(change.text(), 48) + result, change.canTakeOff() ? () -> model.takeOff(change) : null);
    }
}
