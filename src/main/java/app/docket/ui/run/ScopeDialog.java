package app.docket.ui.run;

import static app.docket.ui.common.Widgets.checkBox;
import static app.docket.ui.common.Widgets.column;
import static app.docket.ui.common.Widgets.field;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.textArea;
import static app.docket.ui.common.Widgets.wrapped;

import app.docket.model.IssueKey;
import app.docket.ui.ViewModels;
import app.docket.ui.common.Notice;
import app.docket.ui.common.Sheet;
import app.docket.ui.common.Ui;
import app.docket.ui.common.Widgets;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;

/** Collects the agent, the context and the spend cap, says what it can cost, and starts one run or many. */
public final class ScopeDialog {
    private ScopeDialog() {}

    /** Of several issues, those that have a run are left alone. A single one is scoped again. */
    public static void show(Ui ui, List<IssueKey> chosen) {
        ScopeViewModel model = ViewModels.of(ui).scope(chosen);
        if (!model.refusal().isEmpty()) {
            ui.toasts().show(Notice.Tone.INFO, model.refusal());
            return;
        }
        ui.keepDraft(model.context, "context " + model.eligible, "");
        ui.modals().show(form(ui, model));
    }

    private static Sheet form(Ui ui, ScopeViewModel model) {
        TextArea context = named(
                "context",
                textArea("Additional Context", "Where to look, what to leave alone, what was already tried…", 3));
        context.textProperty().bindBidirectional(model.context);
        Notice spend = named("spend", new Notice(Notice.Tone.INFO, ""));
        model.spend().subscribe(spend::setMessage);
        Notice warning = new Notice(Notice.Tone.WARNING, "");
        CheckBox include = named("include-addressed", checkBox("", false));
        include.selectedProperty().bindBidirectional(model.includeAddressed);
        Sheet sheet = Sheet.form(
                model.title(),
                warning,
                field("Additional Context (optional)", context, ""),
                new AgentFields(ui, model.repo(), model.choice, parallelField(model)),
                duplicatesField(model),
                include,
                spend,
                Notice.errorsOf(model.action));
        sheet.addCancel();
        sheet.addPrimary("Start scoping", () -> model.start(sheet::close))
                .disableProperty()
                .bind(model.action.busy().or(model.choice.agent.isNull()).or(model.cannotStart()));
        sheet.follow(model.action, "Checking the agent…");
        sheet.focusOn(context);
        sheet.whenClosed(ui.live().afterChanges(() -> {
            model.refresh();
            warning.setMessage(model.warning());
            include.setText(model.addressedOffer());
            Widgets.show(include, !include.getText().isEmpty());
        }));
        return sheet;
    }

    private static Node parallelField(ScopeViewModel model) {
        TextField parallel = named("parallel", new TextField());
        parallel.textProperty().bindBidirectional(model.parallel);
        parallel.setPrefColumnCount(4);
        VBox box = field("At once", parallel, "");
        Widgets.show(box, model.eligible.size() > 1);
        return box;
    }

    private static Node duplicatesField(ScopeViewModel model) {
        CheckBox search = named("search-duplicates", checkBox("Search the whole tracker for duplicates", false));
        search.selectedProperty().bindBidirectional(model.searchDuplicates);
        return column(
                4,
                search,
                wrapped(
                        "This asks for a token. Without it, the agent compares only the issues that are loaded.",
                        "hint"));
    }
}
