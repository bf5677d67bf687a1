package app.docket.ui.pullrequest;

import static app.docket.ui.common.Widgets.*;

import app.docket.triage.PullRequests;
import app.docket.ui.common.Badges;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;

/** Merged, closed and open pull requests by the plan's confidence: a bar for each, with the counts beside it. */
final class ConfidenceChart extends GridPane {
    ConfidenceChart(List<PullRequests.Tally> tallies) {
        super(12, 6);
        setId("confidence-chart");
        int most = Math.max(
                1, tallies.stream().mapToInt(PullRequests.Tally::total).max().orElse(1));
        for (PullRequests.Tally tally : tallies) {
            HBox bar = styled(
                    row(
                            1,
                            part(tally.merged(), most, "merged"),
                            part(tally.closed(), most, "closed"),
                            part(tally.open(), most, "open"),
                            part(tally.unread(), most, "unread")),
                    "chart-bar-row");
            addRow(
                    getRowCount(),
                    Badges.confidence(tally.confidence()),
                    bar,
                    wrapped(tally.merged() + " merged, " + tally.closed() + " closed, " + tally.open() + " open"
                            + (tally.unread() == 0 ? "" : ", " + tally.unread() + " not read")));
        }
        add(
                row(
                        12,
                        key("merged", "Merged"),
                        key("closed", "Closed"),
                        key("open", "Open"),
                        key("unread", "Not read")),
                1,
                getRowCount(),
                2,
                1);
    }

    private static Node part(int count, int most, String style) {
        Region part = styled(new Region(), "chart-part", style);
        part.setStyle("-fx-pref-width: " + 12.0 * count / most + "em");
        show(part, count > 0);
        return part;
    }

    private static Node key(String style, String name) {
        return row(4, styled(new Region(), "chart-part", "chart-key", style), fixed(name, "hint"));
    }
}
