package app.docket.ui.pullrequest;

import static app.docket.ui.common.Widgets.checkBox;
import static app.docket.ui.common.Widgets.column;
import static app.docket.ui.common.Widgets.field;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.textArea;

import app.docket.model.Finding;
import app.docket.model.IssueKey;
import app.docket.ui.ViewModels;
import app.docket.ui.common.TokenDialog;
import app.docket.ui.common.Ui;
import javafx.scene.control.CheckBox;
import javafx.scene.control.TextArea;
import javafx.scene.layout.VBox;

/** Shows the threads and the reply above the token prompt. */
final class ThreadsDialog {
    private ThreadsDialog() {}

    static void show(Ui ui, IssueKey issue) {
        ThreadsViewModel model = ViewModels.of(ui).threads(issue);
        VBox threads = column(8);
        for (Finding thread : model.threads) {
            CheckBox tick = checkBox(ThreadsViewModel.title(thread), true);
            tick.selectedProperty().subscribe((_, chosen) -> model.choose(thread, chosen));
            threads.getChildren().add(tick);
        }
        TextArea reply = named("thread-reply", textArea("Reply", "", 2));
        reply.setText(model.reply());
        reply.textProperty().subscribe(model::setReply);
        TokenDialog.show(
                ui, model.request(), threads, field("Reply", reply, "Leave it empty to resolve without a reply."));
    }
}
