package app.docket.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import javafx.scene.text.Text;
import org.junit.jupiter.api.Test;

class IssueTitleTest extends WindowTest {
    private List<String> codeIn(String selector) {
        Node heading = find(selector);
        return fx(() -> heading.lookupAll(".md-code").stream()
                .map(code -> ((Text) code).getText())
                .toList());
    }

    @Test
    void itsCodeIsSetOffInTheDialogAndInTheMeeting() {
        world.shop.entries.values().forEach(issue -> issue.put("title", "Calling `total()` throws"));
        click("#connect");
        fill("#url", world.shop.ref().webUrl());
        giveToken();
        see("30 open");

        robot.push(KeyCode.SHORTCUT, KeyCode.F).type(KeyCode.DOWN, KeyCode.ENTER);
        assertThat(codeIn(".sheet-title")).containsExactly("total()");
        click("#close");

        click("#start-meeting");
        assertThat(codeIn("#meeting-title")).containsExactly("total()");
    }
}
