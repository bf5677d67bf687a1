package app.docket.ui.run;

import static app.docket.ui.common.Widgets.*;
import static app.docket.ui.common.Widgets.button;
import static app.docket.ui.common.Widgets.column;
import static app.docket.ui.common.Widgets.emptyState;
import static app.docket.ui.common.Widgets.grow;
import static app.docket.ui.common.Widgets.label;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.scroll;
import static app.docket.ui.common.Widgets.show;
import static app.docket.ui.common.Widgets.styled;
import static app.docket.ui.common.Widgets.whileShowing;

import app.docket.model.IssueKey;
import app.docket.model.Permission;
import app.docket.model.PullRef;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.model.Texts;
import app.docket.triage.Transcript;
import app.docket.ui.ViewModels;
import app.docket.ui.common.CopyDiagnostics;
import app.docket.ui.common.Notice;
import app.docket.ui.common.SavePatch;
import app.docket.ui.common.Ui;
import app.docket.ui.markdown.MarkdownContext;
import app.docket.ui.markdown.MarkdownView;
import app.docket.ui.pullrequest.PullPanel;
import atlantafx.base.theme.Styles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** An issue's run: its state, plan and conversation, and the controls to take it further. */
public final class RunPanel extends VBox {
    private final Ui ui;
    private final RunViewModel model;
    private final boolean withControls;

    /** A meeting has keys in place of the controls. */
    public RunPanel(Ui ui, IssueKey key, boolean withControls) {
        this.ui = ui;
        this.withControls = withControls;
        model = ViewModels.of(ui).run(key);
        ui.keepDraft(model.followUp, "follow-up " + key, "");
        getStyleClass().add("run-panel");
        model.run()
                .map(Optional::isPresent)
                .subscribe(started -> getChildren().setAll(started ? runView() : invitation()));
        whileShowing(this, () -> ui.live().afterChanges(model::refresh));
        whileShowing(this, model::watch);
    }

    private Node invitation() {
        Button scope = named(
                "scope",
                button("Scope & Triage", Feather.ZAP, () -> ScopeDialog.show(ui, List.of(model.key)), Styles.ACCENT));
        return grow(emptyState(
                Feather.CLIPBOARD,
                "No plan yet",
                "An agent reads the issue and the code, and returns a plan with its confidence. It changes nothing until you execute the plan.",
                scope));
    }

    private Node runView() {
        MarkdownContext markdown =
                MarkdownContext.withoutPictures(ui, model.repository().ref());
        VBox content = styled(column(14), "run-content");
        ScrollPane pane = scroll("The plan", content);
        VBox view = grow(column(0, new RunHeader(ui, model), pane));
        whileShowing(
                view,
                () -> model.run()
                        .map(current -> current.map(RunRemarks::setback).orElse(""))
                        .subscribe(setback -> pane.setVvalue(setback.isEmpty() ? pane.getVvalue() : 0))::unsubscribe);
        content.getChildren()
                .addAll(
                        new AdviceCard(ui, model.key, withControls),
                        notice("unused-advice", Notice.Tone.INFO, model.unusedAdvice()),
                        notice("with-copilot", Notice.Tone.INFO, model.withCopilot()),
                        notice("outdated", Notice.Tone.WARNING, model.outdated()),
                        part(
                                view,
                                run -> Arrays.asList(
                                        run.state(),
                                        run.message(),
                                        run.pull(),
                                        run.pullStatus(),
                                        run.permission(),
                                        run.notice().isEmpty()),
                                run -> outcome(run, markdown)),
                        part(view, RunRemarks::of, run -> remarks(RunRemarks.of(run))),
                        part(
                                view,
                                run -> Arrays.asList(
                                        run.plan(),
                                        run.previousPlan(),
                                        RunRemarks.planIsOutdated(run),
                                        run.state().isWorking()),
                                PlanView::new),
                        notice(
                                "next-session",
                                Notice.Tone.INFO,
                                model.nextSession(),
                                named(
                                        "change-agent",
                                        link("Change…", () -> NextSessionDialog.show(ui, model.key, "", () -> {})))),
                        part(view, Transcript::of, run -> new ConversationView(run, model.agentName(), markdown)));
        if (withControls) {
            view.getChildren().add(new RunControls(ui, model));
        }
        return view;
    }

    private static Node notice(String id, Notice.Tone tone, ObservableValue<String> message, Node... actions) {
        Notice notice = named(id, new Notice(tone, "", actions));
        whileShowing(notice, () -> message.subscribe(notice::setMessage)::unsubscribe);
        return notice;
    }

    /** A box that is rendered again only when the values that it shows have changed. */
    private Node part(Node owner, Function<Run, Object> shown, Function<Run, Node> render) {
        VBox box = new VBox();
        whileShowing(
                owner,
                () -> model.run()
                        .subscribe(current -> current.ifPresent(run -> {
                            Object values = shown.apply(run);
                            if (!values.equals(box.getUserData())) {
                                box.setUserData(values);
                                Node node = render.apply(run);
                                box.getChildren().setAll(node);
                                show(box, node.isVisible());
                            }
                        }))::unsubscribe);
        return box;
    }

    private static Node remarks(RunRemarks status) {
        VBox box = column(
                10,
                named("left-alone", new Notice(Notice.Tone.INFO, status.stopped())),
                named("live", new Notice(Notice.Tone.WARNING, status.live())),
                named("refused", new Notice(Notice.Tone.WARNING, status.refused())),
                named("held", new Notice(Notice.Tone.INFO, status.held())),
                named("notes", new Notice(Notice.Tone.INFO, status.notes())));
        show(box, box.getChildren().stream().anyMatch(Node::isVisible));
        return box;
    }

    private Node outcome(Run run, MarkdownContext markdown) {
        VBox box = column(10);
        PullRef pull = run.pull();
        Permission request = run.permission();
        if (request != null) {
            box.getChildren().add(new PermissionCard(ViewModels.of(ui).permission(model.key, request)));
        } else if (run.state() == RunState.READY_TO_PUSH) {
            box.getChildren()
                    .add(new Notice(
                            Notice.Tone.INFO,
                            "The agent has finished. Nothing is pushed until you have reviewed it.",
                            named(
                                    "review",
                                    button(
                                            "Review changes",
                                            () -> model.reviewChanges(review -> PushDialog.show(ui, model.key, review)),
                                            Styles.ACCENT,
                                            Styles.SMALL))));
        } else if (run.state() == RunState.NEEDS_INPUT) {
            box.getChildren()
                    .add(named(
                            "question",
                            styled(
                                    column(
                                            0,
                                            label("The agent needs an answer", "caption"),
                                            new MarkdownView(Transcript.agentText(run.message()), markdown)),
                                    "card-box",
                                    "question")));
        } else if (run.state() == RunState.FAILED) {
            box.getChildren()
                    .add(named(
                            "failure",
                            new Notice(
                                    Notice.Tone.DANGER,
                                    Texts.shorten(Transcript.agentText(run.message()), 1500),
                                    CopyDiagnostics.asLink())));
        }
        String keptWork = model.keptWork();
        if (!keptWork.isEmpty()) {
            box.getChildren().add(new Notice(Notice.Tone.INFO, keptWork, SavePatch.button(ui, model.key)));
        }
        if (pull != null) {
            box.getChildren().add(new PullPanel(ui, run, pull, model.action));
        }
        show(box, !box.getChildren().isEmpty());
        return box;
    }
}
