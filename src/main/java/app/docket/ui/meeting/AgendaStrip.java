package app.docket.ui.meeting;

import static app.docket.ui.common.Widgets.styled;
import static app.docket.ui.common.Widgets.tooltip;

import app.docket.model.Meeting;
import app.docket.model.Texts;
import app.docket.ui.common.Emoji;
import app.docket.ui.common.Icon;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import javafx.css.PseudoClass;
import javafx.scene.AccessibleRole;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.Region;
import javafx.scene.text.Text;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** A cell for each issue of the agenda, with a sign for its state and, where there is room, its number. */
final class AgendaStrip extends Region {
    private static final PseudoClass CURRENT = PseudoClass.getPseudoClass("current");
    private static final double GAP = 2;

    private final AgendaViewModel model;
    private final IntConsumer jump;
    private final List<Cell> cells = new ArrayList<>();
    private final Tooltip tooltip = tooltip("");

    AgendaStrip(AgendaViewModel model, IntConsumer jump) {
        this.model = model;
        this.jump = jump;
        setId("agenda");
        getStyleClass().add("agenda");
        setAccessibleText("Agenda. Press / to list it");
    }

    void show(List<AgendaViewModel.Item> items, int current) {
        if (items.size() != cells.size()) {
            cells.clear();
            items.forEach(_ -> cells.add(new Cell()));
            getChildren().setAll(cells);
        }
        for (int i = 0; i < items.size(); i++) {
            cells.get(i).show(items.get(i));
            cells.get(i).pseudoClassStateChanged(CURRENT, items.get(i).number() == current);
        }
    }

    @Override
    protected double computePrefWidth(double height) {
        return 0;
    }

    @Override
    protected void layoutChildren() {
        double height = getHeight() - snappedTopInset() - snappedBottomInset();
        double room = getWidth() - snappedLeftInset() - snappedRightInset() + GAP;
        double step = Math.min(room / Math.max(1, cells.size()), height * 4.5);
        for (int i = 0; i < cells.size(); i++) {
            double left = Math.round(i * step);
            cells.get(i)
                    .resizeRelocate(
                            snappedLeftInset() + left,
                            snappedTopInset(),
                            Math.max(1, Math.round((i + 1) * step) - left - GAP),
                            height);
        }
    }

    private final class Cell extends Region {
        private final Icon sign = new Icon(Feather.CHECK);
        private final Text number = styled(new Text(), "agenda-number");
        private AgendaViewModel.@Nullable Item item;

        Cell() {
            getChildren().addAll(sign, number);
            setAccessibleRole(AccessibleRole.BUTTON);
            Tooltip.install(this, tooltip);
        }

        void show(AgendaViewModel.Item next) {
            if (next.equals(item)) {
                return;
            }
            item = next;
            setId("agenda-" + next.number());
            getStyleClass()
                    .setAll("agenda-cell", "state-" + Texts.lower(next.state().name()));
            number.setText(Integer.toString(next.number()));
            sign.setText(signOf(next.state()));
            setAccessibleText(
                    "#" + next.number() + ", " + Texts.lower(next.state().name()));
            setOnMouseEntered(_ -> tooltip.setText(
                    Emoji.spelledOut(model.title(next.number()) + "\n" + model.standing(next.number()))));
            setOnMouseClicked(_ -> jump.accept(next.number()));
            requestLayout();
        }

        private static String signOf(Meeting.State state) {
            Feather icon = switch (state) {
                case UNDECIDED -> null;
                case CHANGED -> Feather.EDIT_2;
                case DECIDED -> Feather.CHECK;
                case DEFERRED -> Feather.CLOCK;
                case APPLIED -> Feather.CHECK_CIRCLE;
                case FAILED -> Feather.ALERT_TRIANGLE;
            };
            return icon == null ? "" : Character.toString(icon.getCode());
        }

        @Override
        protected void layoutChildren() {
            double signWidth = sign.getLayoutBounds().getWidth();
            double both = signWidth
                    + (signWidth > 0 ? 1 : 0)
                    + number.getLayoutBounds().getWidth();
            number.setVisible(both + 2 <= getWidth());
            double left = (getWidth() - (number.isVisible() ? both : signWidth)) / 2;
            place(sign, left);
            place(number, left + both - number.getLayoutBounds().getWidth());
        }

        private void place(Text text, double left) {
            text.relocate(
                    snapPositionX(left),
                    snapPositionY((getHeight() - text.getLayoutBounds().getHeight()) / 2));
        }
    }
}
