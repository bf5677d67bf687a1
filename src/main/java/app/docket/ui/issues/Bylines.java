package app.docket.ui.issues;

import static app.docket.ui.common.Widgets.fixed;
import static app.docket.ui.common.Widgets.label;

import app.docket.ui.common.EmojiLine;
import java.util.ArrayList;
import java.util.List;
import javafx.scene.Node;

/** The pieces of the line above an issue or a comment. */
final class Bylines {
    private Bylines() {}

    static List<Node> author(String login, List<String> standing) {
        List<Node> nodes = new ArrayList<>(List.of(label(login, "caption")));
        for (String word : standing) {
            String tone = word.equals(Voices.MAINTAINER)
                    ? "tone-info"
                    : word.equals(Voices.FIRST_TIMER) ? "tone-success" : "tone-plain";
            nodes.add(fixed(word, "role", tone));
        }
        return nodes;
    }

    static Node reaction(String reaction) {
        return new EmojiLine(reaction, "reaction");
    }
}
