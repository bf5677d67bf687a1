package app.docket.ui.run;

import static app.docket.ui.common.Widgets.*;
import static app.docket.ui.common.Widgets.column;
import static app.docket.ui.common.Widgets.fixed;
import static app.docket.ui.common.Widgets.grow;
import static app.docket.ui.common.Widgets.label;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.show;
import static app.docket.ui.common.Widgets.styled;

import app.docket.model.ListChange;
import app.docket.model.Plan;
import app.docket.model.Run;
import app.docket.model.Texts;
import app.docket.ui.common.Badges;
import app.docket.ui.common.Icon;
import app.docket.ui.common.RichText;
import app.docket.ui.markdown.CodeView;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** A plan, with what the latest follow-up changed marked in words. */
final class PlanView extends VBox {
    private final @Nullable Plan before;

    PlanView(Run run) {
        super(14);
        setId("plan");
        before = RunRemarks.planIsOutdated(run) ? null : run.previousPlan();
        Plan plan = run.plan();
        show(this, plan != null && plan.describesWork());
        if (plan == null || !plan.describesWork()) {
            return;
        }
        if (RunRemarks.planIsOutdated(run)) {
            getStyleClass().add("stale");
            getChildren()
                    .add(named(
                            "updating",
                            label(
                                    run.state().isWorking()
                                            ? "Updating…"
                                            : "This plan is from before the latest message.",
                                    "caption")));
        }
        getChildren().addAll(confidence(plan), summary(plan));
        list("Open questions", plan, Plan::openQuestions, _ -> new Icon(Feather.HELP_CIRCLE), "");
        list(
                "Steps",
                plan,
                PlanView::stepTexts,
                index -> stepMarker(plan.steps().get(index), run),
                "");
        list("Risks", plan, Plan::risks, _ -> new Icon(Feather.ALERT_TRIANGLE), "");
        list("Dependencies", plan, Plan::dependencies, _ -> new Icon(Feather.PACKAGE), "");
        list("Files", plan, Plan::files, _ -> new Icon(Feather.FILE), "mono");
        if (!plan.evidence().isEmpty()) {
            getChildren().add(column(6, label("Evidence", "section"), new CodeView(plan.evidence())));
        }
    }

    private Node confidence(Plan plan) {
        FlowPane line = named(
                "confidence", new FlowPane(8, 4, Badges.confidence(plan.confidence()), fixed("confidence", "caption")));
        if (before != null && before.confidence() != plan.confidence()) {
            line.getChildren().add(change("was " + before.confidence().title()));
        }
        if (plan.changesNoCode()) {
            line.getChildren().add(fixed("·  no code change", "muted"));
        } else if (plan.estimatedHours() != null) {
            line.getChildren().add(fixed("·  about " + Texts.number(plan.estimatedHours()) + " h", "muted"));
            if (before != null
                    && before.estimatedHours() != null
                    && !before.estimatedHours().equals(plan.estimatedHours())) {
                line.getChildren().add(change("was " + Texts.number(before.estimatedHours()) + " h"));
            }
        }
        return plan.confidenceReason().isEmpty()
                ? line
                : column(4, line, RichText.of(plan.confidenceReason(), "muted"));
    }

    private Node summary(Plan plan) {
        RichText text = RichText.of(plan.summary());
        return before == null || before.summary().equals(plan.summary())
                ? text
                : column(4, change("summary changed"), text);
    }

    private static List<String> stepTexts(Plan plan) {
        return plan.steps().stream().map(Plan.Step::description).toList();
    }

    private static Node stepMarker(Plan.Step step, Run run) {
        if (run.branch() == null && !step.done()) {
            return fixed(step.number() + ".", "muted");
        }
        Icon box = styled(
                new Icon(step.done() ? Feather.CHECK_SQUARE : Feather.SQUARE), step.done() ? "step-done" : "step-open");
        box.setAccessibleText(step.done() ? "Done" : "To do");
        return box;
    }

    private void list(
            String title, Plan plan, Function<Plan, List<String>> items, IntFunction<Node> marker, String style) {
        List<ListChange> lines = ListChange.between(items.apply(before == null ? plan : before), items.apply(plan));
        if (lines.isEmpty()) {
            return;
        }
        VBox section = column(5, label(title, "section"));
        for (int i = 0; i < lines.size(); i++) {
            ListChange line = lines.get(i);
            boolean removed = line.kind() == ListChange.Kind.REMOVED;
            StackPane gutter = styled(new StackPane(removed ? new Icon(Feather.MINUS) : marker.apply(i)), "gutter");
            HBox row = new HBox(4, gutter, grow(RichText.of(line.text(), style, removed ? "removed" : "kept")));
            if (line.kind() != ListChange.Kind.SAME) {
                row.getChildren().add(change(removed ? "removed" : "new"));
            }
            section.getChildren().add(row);
        }
        getChildren().add(section);
    }

    private static Label change(String words) {
        return fixed(words, "pill", "tone-info", "change");
    }
}
