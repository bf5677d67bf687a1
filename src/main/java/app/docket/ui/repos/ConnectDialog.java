package app.docket.ui.repos;

import static app.docket.ui.common.Widgets.*;
import static app.docket.ui.common.Widgets.column;
import static app.docket.ui.common.Widgets.field;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.shownWhen;
import static app.docket.ui.common.Widgets.wrapped;

import app.docket.model.ConnectedRepo;
import app.docket.playbook.PlaybookFile;
import app.docket.ui.ViewModels;
import app.docket.ui.common.Action;
import app.docket.ui.common.Notice;
import app.docket.ui.common.Sheet;
import app.docket.ui.common.TokenInput;
import app.docket.ui.common.Ui;
import java.util.function.Consumer;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;

/** Asks for a repository and a token. */
public final class ConnectDialog {
    private ConnectDialog() {}

    public static void show(Ui ui, String address, Consumer<ConnectedRepo> connected) {
        show(ui, address, PlaybookFile.NONE, connected);
    }

    /** The playbook takes the place of the repository's. */
    public static void show(Ui ui, String address, PlaybookFile playbook, Consumer<ConnectedRepo> connected) {
        VBox content = column(14);
        Sheet sheet = Sheet.form("Connect a repository", content);
        ConnectViewModel model = ViewModels.of(ui).connect(repo -> {
            sheet.close();
            connected.accept(repo);
        });
        model.usePlaybook(playbook);
        Action action = model.action;
        TextField url = named("url", new TextField(address));
        url.setPromptText("https://github.com/owner/name");
        model.url.bind(url.textProperty());
        TextField query = named("query", new TextField());
        query.setPromptText("label:needs-triage no:assignee sort:created-asc");
        query.textProperty().bindBidirectional(model.query);
        TokenInput token = new TokenInput(ui, true, choice -> model.connect(choice::read));
        model.url.subscribe(_ -> token.offerSourcesFor(model.typedRepo()));
        content.getChildren()
                .addAll(
                        field("Repository URL", url, "A link to any page in it, a clone address, or owner/name."),
                        token,
                        wrapped(
                                "To open pull requests, a fine-grained token needs write access to Contents and Pull requests, and a classic one the repo scope."
                                        + " Without a token, a public repository connects read-only.",
                                "hint"),
                        // After the token, which people paste with one Tab from the address, and this field would show.
                        field(
                                "Query (optional)",
                                query,
                                "In GitHub's search syntax. Without one: the playbook's first queue, or the newest 100."),
                        Notice.errorsOf(action));

        sheet.addCancel();
        named(
                "read-only",
                shownWhen(model.offersReadOnly(), sheet.addButton("Connect read-only", model::connectReadOnly)));
        sheet.addPrimary("Connect", token::submitTyped).disableProperty().bind(action.busy());
        sheet.follow(action, "Checking and loading issues…");
        sheet.focusOn(address.isEmpty() ? url : token);
        ui.modals().show(sheet);
        model.warmUp();
    }
}
