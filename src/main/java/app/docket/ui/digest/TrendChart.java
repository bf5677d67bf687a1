package app.docket.ui.digest;

import static app.docket.ui.common.Widgets.column;
import static app.docket.ui.common.Widgets.fixed;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.row;
import static app.docket.ui.common.Widgets.styled;
import static app.docket.ui.common.Widgets.tooltip;

import app.docket.digest.Digest;
import app.docket.digest.DigestText;
import app.docket.digest.Trend;
import java.util.ArrayList;
import java.util.List;
import javafx.scene.AccessibleRole;
import javafx.scene.Node;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Region;
import javafx.scene.shape.Polyline;

/** Opened issues as bars above a line and closed ones below it, with the change in open issues drawn through them. */
final class TrendChart extends Pane {
    private static final double WIDEST_BAR = 22;

    private final List<Trend.Step> steps;
    private final List<Region> opened = new ArrayList<>();
    private final List<Region> closed = new ArrayList<>();
    private final Region zero = styled(new Region(), "trend-zero");
    private final Polyline net = styled(new Polyline(), "trend-net");

    private TrendChart(Digest digest) {
        steps = Trend.of(digest).steps();
        named("trend", styled(this, "trend"));
        setAccessibleRole(AccessibleRole.IMAGE_VIEW);
        setAccessibleText(DigestText.issues(digest));
        for (Trend.Step step : steps) {
            Tooltip counts = tooltip("From " + DigestText.time(step.start()) + ": " + step.opened() + " opened, "
                    + step.closed() + " closed");
            opened.add(styled(new Region(), "trend-opened"));
            closed.add(styled(new Region(), "trend-closed"));
            List.of(opened.getLast(), closed.getLast()).forEach(bar -> Tooltip.install(bar, counts));
        }
        getChildren().addAll(opened);
        getChildren().addAll(closed);
        getChildren().addAll(zero, net);
        getChildren().forEach(part -> part.setManaged(false));
        net.setMouseTransparent(true);
    }

    static Node withLegend(Digest digest) {
        return column(
                4,
                new TrendChart(digest),
                row(
                        12,
                        key("trend-opened", "Opened, above"),
                        key("trend-closed", "Closed, below"),
                        key("trend-line", "Backlog")));
    }

    private static Node key(String style, String name) {
        return row(5, styled(new Region(), "trend-key", style), fixed(name, "hint"));
    }

    @Override
    protected void layoutChildren() {
        int above = steps.stream()
                .mapToInt(step -> Math.max(step.opened(), step.net()))
                .max()
                .orElse(0);
        int below = steps.stream()
                .mapToInt(step -> Math.max(step.closed(), -step.net()))
                .max()
                .orElse(0);
        double unit = (getHeight() - 4) / Math.max(1, above + below);
        double base = snapPositionY(2 + above * unit);
        double slot = getWidth() / steps.size();
        double bar = snapSizeX(Math.min(WIDEST_BAR, slot * 0.6));
        List<Double> points = new ArrayList<>(List.of(0.0, base));
        for (int i = 0; i < steps.size(); i++) {
            Trend.Step step = steps.get(i);
            double x = snapPositionX((i + 0.5) * slot - bar / 2);
            opened.get(i).resizeRelocate(x, base - step.opened() * unit, bar, step.opened() * unit);
            closed.get(i).resizeRelocate(x, base + 1, bar, step.closed() * unit);
            points.addAll(List.of((i + 1) * slot, base - step.net() * unit));
        }
        zero.resizeRelocate(0, base, getWidth(), 1);
        net.getPoints().setAll(points);
    }
}
