package app.docket.ui;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Meeting;
import app.docket.model.RepoId;
import app.docket.model.Write;
import app.docket.testing.World;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import javafx.collections.ListChangeListener;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.Pane;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A meeting by a team's own playbook, in the window. */
class PlaybookMeetingTest extends WindowTest {
    private RepoId repo;

    @BeforeEach
    void connect() {
        BigTeam.setUp(world.shop);
        repo = world.connect().id();
        openDashboard(world.connect());
    }

    private Meeting meeting() {
        return world.triage.meetings().get(repo);
    }

    private void enter(String text) {
        robot.write(text, 0).type(KeyCode.ENTER);
    }

    @Test
    void thirtyIssuesWithSeveralChangesEachTakeAtMost45KeysAndOneTokenPrompt() {
        AtomicInteger keys = new AtomicInteger();
        List<String> dialogs = new CopyOnWriteArrayList<>();
        robot.interact(() -> {
            stage.addEventFilter(KeyEvent.KEY_PRESSED, _ -> keys.incrementAndGet());
            Pane modals =
                    (Pane) stage.getScene().getRoot().getChildrenUnmodifiable().get(1);
            modals.getChildren().addListener((ListChangeListener<Node>) change -> {
                while (change.next()) {
                    change.getAddedSubList()
                            .forEach(scrim -> dialogs.add(scrim.lookup(".sheet").getAccessibleText()));
                }
            });
        });
        robot.push(KeyCode.SHORTCUT, KeyCode.M);
        see("A regression, or data loss");
        robot.type(KeyCode.B, KeyCode.P, KeyCode.DIGIT3, KeyCode.ENTER);
        for (int round = 0; round < 10; round++) {
            robot.type(KeyCode.DIGIT1, KeyCode.DIGIT2, KeyCode.DIGIT3);
        }
        see("Every issue is decided");
        robot.type(KeyCode.R).push(KeyCode.SHORTCUT, KeyCode.ENTER);
        fill("#secret", World.TOKEN);
        robot.type(KeyCode.ENTER);
        await(
                "the end of Apply",
                () -> ((Label) stage.getScene().lookup("#review-summary"))
                        .getText()
                        .matches("\\d+ done, 0 undecided"));

        assertThat(keys.get()).isBetween(30, 45);
        assertThat(dialogs).containsExactly("#88: Add labels", "Apply the decisions");
        List<Integer> agenda = meeting().agenda();
        assertThat(agenda).hasSize(30);
        for (int place = 0; place < 30; place++) {
            JsonNode issue = world.shop.entries.get(agenda.get(place));
            List<String> labels = issue.path("labels").findValuesAsText("name");
            assertThat(labels)
                    .doesNotContain("bug")
                    .contains(List.of("P1", "P3", "question").get(place % 3));
            assertThat(place % 3 == 2 ? Json.text(issue, "state") : Json.text(issue.path("milestone"), "title"))
                    .isEqualTo(List.of("v2.0", "Backlog", "closed").get(place % 3));
        }
        assertThat(world.shop.entries.get(88).path("labels").findValuesAsText("name"))
                .contains("P3");
    }

    @Test
    void enterAsksForASecondLookOnlyWhenTheReplyIsNotAllInView() {
        world.scope(77);
        world.triage.meetings().start(repo, List.of(77, 88));
        world.triage.meetings().note(repo, "Keeps this agenda");
        click("#start-meeting");
        see("Please ask in the forum");
        robot.type(KeyCode.ENTER);
        see("2 of 2");
        robot.type(KeyCode.U);
        robot.interact(() -> stage.setMinHeight(0));
        resize(1024, 330);
        robot.type(KeyCode.ENTER);
        see("Read on");
        // The button's own text, since what it draws follows only at the next layout.
        Button confirm = find("#confirm");
        for (int page = 0; page < 10 && fx(confirm::getText).equals("Read on"); page++) {
            robot.type(KeyCode.ENTER);
        }
        assertThat(meeting().decisions()).isEmpty();
        robot.type(KeyCode.ENTER);
        see("2 of 2");
        assertThat(meeting().writesFor(77))
                .extracting(Write::kind)
                .contains(Write.Kind.COMMENT, Write.Kind.CLOSE_NOT_PLANNED);
    }

    @Test
    void pickersFollowEachOtherAndWhatIsStagedShowsAndComesOff() {
        click("#start-meeting");
        robot.type(KeyCode.DIGIT4, KeyCode.B, KeyCode.ESCAPE);
        seeNo("(1 of 4)");
        assertThat(meeting().isBlank()).isTrue();
        robot.type(KeyCode.DIGIT4);
        enter("feat");
        enter("area/tax, p1");
        enter("v2");
        enter("kim");
        see("2 of 30");
        click("#agenda-88");
        see("+area/tax");
        robot.type(KeyCode.BACK_SPACE);
        enter("tax");

        seeNo("+area/tax");
        robot.type(KeyCode.SLASH);
        enter("safari");
        assertThat(meeting().current().number()).isEqualTo(85);

        robot.push(KeyCode.SHORTCUT, KeyCode.S);
        see("Autosaving");

        robot.type(KeyCode.R);
        robot.push(KeyCode.SHORTCUT, KeyCode.N);
        enter("87");
        enter("m");
        enter("back");
        find("#review-87");
        assertThat(List.of(88, 87))
                .map(meeting()::describe)
                .containsExactly(
                        "Plan it: type Feature; milestone v2.0; +P1; assign kim; −bug",
                        "Not decided: milestone Backlog");
    }
}
