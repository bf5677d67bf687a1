package app.docket.ui.issues;

import app.docket.model.Access;
import app.docket.model.ConnectedRepo;
import app.docket.model.Issue;
import app.docket.model.IssueLabel;
import app.docket.model.RepoId;
import app.docket.model.RepoRef;
import app.docket.model.Repository;
import app.docket.ui.ViewModels;
import app.docket.ui.common.Ui;
import app.docket.ui.common.Widgets;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.scene.layout.Pane;
import javafx.scene.layout.VBox;

/**
 * Lays out a table that nobody sees while the user fills in the connect dialog. A first table takes several times as long
 * as a later one, because its styles, glyphs and code are all new.
 */
public final class TableWarmUp {
    private static final int STEPS = 5;
    private static final int MILLIS_BETWEEN_STEPS = 120;

    private TableWarmUp() {}

    /** In steps of a few rows, so that typing goes on between them. */
    public static void start(Ui ui, Pane page) {
        VBox sample = new VBox();
        sample.setManaged(false);
        Timeline steps = new Timeline(at(1, () -> fill(ui, sample)));
        IntStream.rangeClosed(1, STEPS)
                .forEach(step -> steps.getKeyFrames().add(at(1 + step, () -> {
                    // No pulse comes between adding and removing, so it is never drawn.
                    page.getChildren().add(sample);
                    sample.resize(page.getWidth(), page.getHeight() * step / STEPS);
                    sample.applyCss();
                    sample.layout();
                    page.getChildren().remove(sample);
                })));
        steps.play();
    }

    private static KeyFrame at(int step, Runnable work) {
        return new KeyFrame(javafx.util.Duration.millis(step * MILLIS_BETWEEN_STEPS), _ -> work.run());
    }

    private static void fill(Ui ui, VBox sample) {
        Instant now = ViewModels.of(ui).clock().instant();
        List<Issue> issues = IntStream.rangeClosed(1, 30)
                .mapToObj(number -> new Issue(
                        number,
                        "The quick `brown` fox jumps over the lazy dog, " + number,
                        "",
                        "someone",
                        List.of(IssueLabel.of("bug", "d73a4a")),
                        List.of("someone"),
                        null,
                        number,
                        now.minus(Duration.ofDays(number)),
                        now))
                .toList();
        Repository nowhere =
                new Repository(new RepoId("", 0), RepoRef.parse("sample/sample"), "main", false, Access.VERIFIED);
        DashboardViewModel model = ViewModels.of(ui).dashboard(new ConnectedRepo(nowhere, issues, null, Set.of(), now));
        IssueTable table = Widgets.grow(new IssueTable(ui, model, _ -> {}));
        table.setTooltip(Widgets.tooltip(""));
        sample.getChildren().addAll(new FilterBar(model, table), table);
    }
}
