package app.docket.ui.run;

import static app.docket.ui.common.Widgets.*;

import app.docket.model.ChatMessage;
import app.docket.model.Run;
import app.docket.model.RunOrder;
import app.docket.model.Texts;
import app.docket.triage.Transcript;
import app.docket.ui.common.Fold;
import app.docket.ui.common.RichText;
import app.docket.ui.common.Slices;
import app.docket.ui.markdown.MarkdownContext;
import app.docket.ui.markdown.MarkdownView;
import java.util.List;
import java.util.function.Function;
import javafx.scene.Node;
import javafx.scene.layout.VBox;

/** What the team and the agent have said to each other. */
final class ConversationView extends VBox {
    private static final int RECENT = 12;

    ConversationView(Run run, String agentName, MarkdownContext markdown) {
        super(8);
        setId("conversation");
        List<ChatMessage> messages = Transcript.of(run);
        Function<ChatMessage, Node> render = message -> styled(
                column(
                        0,
                        label(message.fromAgent() ? agentName : "Team", "speaker"),
                        message.fromAgent()
                                ? new MarkdownView(message.text(), markdown)
                                : RichText.of(Texts.shorten(message.text(), RunOrder.MAX_TEXT), "md-p")),
                "message",
                message.fromAgent() ? "from-agent" : "from-team");
        int split = Math.max(0, messages.size() - RECENT);
        show(this, !messages.isEmpty());
        getChildren().add(label("Conversation", "section"));
        if (split > 0) {
            getChildren()
                    .add(new Fold(
                            Texts.count(split, "earlier message"),
                            false,
                            () -> list(messages.subList(0, split), render)));
        }
        getChildren().add(list(messages.subList(split, messages.size()), render));
    }

    private static Node list(List<ChatMessage> messages, Function<ChatMessage, Node> render) {
        VBox list = column(8);
        Slices.fill(list, messages, message -> 200 + message.text().length(), render);
        return list;
    }
}
