package app.docket.ui.meeting;

import static app.docket.ui.common.Widgets.column;
import static app.docket.ui.common.Widgets.label;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.row;
import static app.docket.ui.common.Widgets.styled;
import static app.docket.ui.common.Widgets.tooltip;

import app.docket.model.Texts;
import app.docket.playbook.Outcome;
import app.docket.ui.common.EmojiLine;
import app.docket.ui.common.Widgets;
import app.docket.ui.deciding.ChangeKey;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javafx.css.PseudoClass;
import javafx.geometry.Orientation;
import javafx.scene.control.Button;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Separator;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;

/** The team's outcomes with what each is for, then Docket's own, then the keys that stay on the issue. */
final class KeyBar extends VBox {
    private static final PseudoClass ADVISED = PseudoClass.getPseudoClass("advised");

    private final MeetingViewModel model;
    private final MeetingViewModel.Screens screens;
    private final Map<String, Button> outcomeButtons = new HashMap<>();

    KeyBar(MeetingViewModel model, MeetingViewModel.Screens screens) {
        this.model = model;
        this.screens = screens;
        getStyleClass().add("key-bar");
        setMinHeight(USE_PREF_SIZE);
        model.outcomes().subscribe(this::show);
    }

    void markAdvised(String key) {
        outcomeButtons.forEach((cap, button) -> button.pseudoClassStateChanged(ADVISED, cap.equals(key)));
    }

    private void show(List<Outcome> outcomes) {
        outcomeButtons.clear();
        OutcomeGrid own = new OutcomeGrid();
        FlowPane builtIn = styled(new FlowPane(2, 2), "key-row");
        for (Outcome outcome : outcomes) {
            Button button = outcomeButton(outcome);
            outcomeButtons.put(outcome.key(), button);
            (outcome.builtIn() == null ? own : builtIn).getChildren().add(button);
        }
        getChildren().setAll(own, builtIn, tools());
        Widgets.show(own, !own.getChildren().isEmpty());
        Widgets.show(builtIn, !builtIn.getChildren().isEmpty());
    }

    private Button outcomeButton(Outcome outcome) {
        String when = Texts.oneLine(outcome.when());
        Button button = named(
                "outcome-" + outcome.key(),
                KeyButtons.of(
                        outcome.key(), KeyButtons.caption(outcome), when, () -> model.decide(outcome, false, screens)));
        button.setTooltip(tooltip(outcome.name() + (when.isEmpty() ? "" : "\n" + when)));
        if (outcome.builtIn() == null) {
            VBox words = column(0, new EmojiLine(Texts.oneLine(outcome.name()), "outcome-name"));
            if (!when.isEmpty()) {
                words.getChildren().add(label(when, "outcome-when"));
            }
            words.setMinWidth(0);
            styled(button, "outcome-key").setGraphic(row(6, button.getGraphic(), words));
            button.setContentDisplay(ContentDisplay.GRAPHIC_ONLY);
            button.setMinWidth(0);
        }
        return button;
    }

    private FlowPane tools() {
        FlowPane tools = styled(new FlowPane(2, 2), "key-row", "tools");
        Arrays.stream(ChangeKey.values())
                .filter(key -> !key.caption.isEmpty())
                .forEach(key -> tools.getChildren()
                        .add(KeyButtons.of(key.cap(), key.caption, key.title, () -> model.change(key, screens))));
        tools.getChildren()
                .addAll(
                        tool(MeetingKey.CHANGE, "More"),
                        new Separator(Orientation.VERTICAL),
                        tool(MeetingKey.NOTE, "Note"),
                        tool(MeetingKey.SCOPE, "Scope"),
                        tool(MeetingKey.FOLLOW_UP, "Follow up"),
                        tool(MeetingKey.UNDO, "Undo"));
        return tools;
    }

    private Button tool(MeetingKey key, String caption) {
        return KeyButtons.of(key.cap, caption, key.help, () -> model.press(key, screens));
    }
}
