package app.docket.ui.run;

import static app.docket.ui.common.Widgets.*;

import app.docket.model.IssueKey;
import app.docket.model.RunOrder;
import app.docket.model.Texts;
import app.docket.triage.Agents;
import app.docket.triage.Listings;
import app.docket.triage.Runs;
import app.docket.ui.common.Action;
import app.docket.ui.common.Names;
import app.docket.ui.common.Notice;
import app.docket.ui.common.Sheet;
import app.docket.ui.common.Ui;
import app.docket.ui.common.Widgets;
import java.util.List;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;

/** Collects the agent, the context and the spend cap, says what it can cost, and starts one run or many. */
public final class ScopeDialog {
    private final Ui ui;
    private final List<IssueKey> keys;
    private final Action action = new Action();
    private final ComboBox<Agents.Choice> agent = named("agent", new ComboBox<>());
    private final TextArea context = named(
            "context",
            textArea("Additional Context", "Where to look, what to leave alone, what was already tried…", 3));
    private final TextField cap = named("cap", new TextField());
    private final TextField parallel = named("parallel", new TextField());
    private final CheckBox trust =
            named("trust", checkBox("Trust this repository's hooks and MCP servers for this run", false));
    private final Notice spend = named("spend", new Notice(Notice.Tone.INFO, ""));
    private final Sheet sheet;

    /** Of several issues, those that have a run are left alone. A single one is scoped again. */
    public static void show(Ui ui, List<IssueKey> chosen) {
        Runs runs = ui.triage().runs();
        List<IssueKey> keys = chosen.stream()
                .filter(key -> runs.find(key)
                        .map(run -> chosen.size() == 1 && run.canStartOver())
                        .orElse(true))
                .toList();
        if (keys.isEmpty()) {
            ui.toasts()
                    .show(
                            Notice.Tone.INFO,
                            chosen.size() == 1
                                    ? "That issue already has a run."
                                    : "All of those issues already have a run.");
        } else {
            ui.modals().show(new ScopeDialog(ui, keys, chosen.size() - keys.size()).sheet);
        }
    }

    private ScopeDialog(Ui ui, List<IssueKey> keys, int skipped) {
        this.ui = ui;
        this.keys = keys;
        Integer savedCap = ui.settings().get().spendCap();
        cap.setText(savedCap == null ? "" : savedCap.toString());
        cap.setPromptText("No cap");
        cap.setPrefColumnCount(6);
        parallel.setText(String.valueOf(ui.triage().runs().parallel()));
        parallel.setPrefColumnCount(4);
        ui.keepDraft(context.textProperty(), "context " + keys, "");
        agent.setConverter(new Names<>(Agents.Choice::name));
        agent.setPrefWidth(200);
        agent.setPromptText("Looking for agents…");
        VBox capField = field("Spend cap (ACUs)", cap, "");
        VBox parallelField = field("At once", parallel, "");
        Widgets.show(parallelField, keys.size() > 1);
        VBox trustField = column(
                4,
                trust,
                wrapped(
                        "If trusted, they run commands on this machine without asking, also while scoping. Instructions such as"
                                + " AGENTS.md reach the agent either way.",
                        "hint"));
        agent.valueProperty().subscribe(choice -> {
            boolean runsHere = choice != null && choice.isLocal();
            Widgets.show(capField, !runsHere);
            Widgets.show(trustField, runsHere);
            showSpend();
        });
        cap.textProperty().subscribe((_, _) -> showSpend());
        String warning = skipped > 0
                ? "Left out: " + Texts.count(skipped, "issue") + " with a run already."
                : ui.triage().runs().find(keys.getFirst()).isPresent()
                        ? "This starts a new session, and replaces the present plan."
                        : "";
        sheet = Sheet.form(
                "Scope & Triage " + (keys.size() == 1 ? "#" + keys.getFirst().number() : keys.size() + " issues"),
                new Notice(Notice.Tone.WARNING, warning),
                field("Additional Context (optional)", context, ""),
                row(16, field("Agent", agent, ""), capField, parallelField),
                trustField,
                spend,
                Notice.errorsOf(action));
        sheet.addCancel();
        sheet.addPrimary("Start scoping", this::start)
                .disableProperty()
                .bind(action.busy().or(agent.valueProperty().isNull()));
        sheet.follow(action, "Checking the agent…");
        sheet.focusOn(context);
        listAgents();
    }

    /** Devin is offered at once, because asking the login shell for the others can take seconds. */
    private void listAgents() {
        String preferred = ui.triage().defaultAgent();
        agent.getItems().add(Agents.devinChoice());
        if (preferred.equals(Agents.DEVIN)) {
            agent.setValue(Agents.devinChoice());
        }
        new Action().run(() -> ui.triage().agents().choices(), choices -> {
            agent.getItems()
                    .addAll(choices.stream().filter(Agents.Choice::isLocal).toList());
            agent.setPromptText("Choose an agent");
            choices.stream()
                    .filter(choice -> choice.id().equals(preferred) && agent.getValue() == null)
                    .forEach(agent::setValue);
        });
    }

    private void showSpend() {
        Agents.Choice choice = agent.getValue();
        spend.setMessage("");
        if (choice != null) {
            action.attempt(() -> spend.setMessage(Listings.spend(
                            keys.size(),
                            choice.name(),
                            choice.isLocal(),
                            choice.isLocal() ? null : RunOrder.parseCap(cap.getText()))
                    + (choice.isLocal()
                            ? " It runs on this machine with your rights."
                            : " The cap covers scoping and execution.")));
        }
    }

    private void start() {
        Agents.Choice choice = agent.getValue();
        action.attempt(() -> {
            RunOrder order = choice.isLocal()
                    ? new RunOrder(context.getText(), null, trust.isSelected())
                    : new RunOrder(context.getText(), RunOrder.parseCap(cap.getText()));
            ui.triage()
                    .runs()
                    .setParallel(
                            parallel.getText().strip().matches("\\d{1,3}")
                                    ? Integer.parseInt(parallel.getText().strip())
                                    : 0);
            AgentGate.whenReady(
                    ui, keys.getFirst().repo(), () -> ui.triage().agents().get(choice.id()), action, ready -> {
                        keys.forEach(key -> ui.triage().runs().scopeAgain(key, ready, order));
                        context.clear();
                        sheet.close();
                    });
        });
    }
}
