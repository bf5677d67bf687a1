package app.docket.ui;

import static app.docket.testing.World.matching;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import app.docket.demo.Fault;
import app.docket.model.RepoId;
import app.docket.model.RunState;
import app.docket.model.Write;
import app.docket.testing.World;
import app.docket.triage.Triage;
import java.util.List;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.input.Clipboard;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

class MeetingWindowTest extends WindowTest {
    private void press(String keys) {
        keys.chars().forEach(key -> robot.type(KeyCode.getKeyCode(Character.toString(Character.toUpperCase(key)))));
    }

    private void answer(String text) {
        find("#answer");
        robot.write(text, 0).type(KeyCode.ENTER);
    }

    private void apply(String outcome) {
        robot.push(KeyCode.SHORTCUT, KeyCode.ENTER);
        find("#secret");
        assertThat(fx(() -> stage.getScene().lookup("#reveal"))).isNull();
        robot.write(World.TOKEN, 0).type(KeyCode.ENTER);
        await(
                "the end of Apply with " + outcome,
                () -> ((Label) stage.getScene().lookup("#review-summary"))
                        .getText()
                        .equals(outcome));
        awaitNoPrompt();
    }

    @Test
    void aDoubleClickOnTheKeyBarDecidesOneIssue() {
        openDashboard(world.connect());
        click("#start-meeting");
        doubleClick("Decline");
        assertThat(world.triage.meetings().get(world.key(88).repo()).decisions())
                .containsOnlyKeys(88);
    }

    @Test
    void thirtyIssuesByKeyboardAloneWithAFaultInTheMiddleOfApply() {
        openDashboard(world.connect());
        robot.push(KeyCode.SHORTCUT, KeyCode.G);
        see("30 issues with Devin, at most 300 ACUs");
        robot.push(KeyCode.SHORTCUT, KeyCode.ENTER);
        await("thirty runs", () -> world.runs.all().size() == 30);
        world.until(() -> world.runs.all().stream().noneMatch(run -> run.state().isWorking()));
        world.toGitHub.clear();

        robot.push(KeyCode.SHORTCUT, KeyCode.M);
        see("Possible duplicate: #74");
        press("e"); // 88
        press("n");
        answer("exlid jk: letters in a note decide nothing");
        press("ai"); // 87, 85
        press("g");
        find("#picker-search");
        robot.write("jonas", 0).type(KeyCode.ENTER); // 84
        press("xu");
        see("Undone");
        press("l"); // 83
        see("The plan for #88 also changes src/cart/totals.ts");
        press("l"); // 82
        press("e"); // 81
        press("lll"); // 80, 79, 78
        press("x"); // 77
        press("jkll"); // 76, 75
        press("d");
        answer("88"); // 74
        press("l".repeat(16));
        see("Every issue is decided");
        press("r");
        see("9 to apply, 0 undecided");
        assertThat(world.toGitHub).noneMatch(request -> request.path().startsWith("/api"));

        world.gitHub.server.failNext("POST .*/85/comments", Fault.Wire.LOST_ANSWER);
        world.gitHub.server.failNext("PATCH .*/77", Fault.status(500));
        apply("2 failed, 7 done, 0 undecided");
        apply("9 done, 0 undecided");
        assertThat(matching(world.toGitHub, "(?!GET).*"))
                .extracting(request -> request.line().replaceFirst("/api.*/issues/", "") + " "
                        + request.body().replaceFirst("\\\\n\\\\n<!--.*-->", ""))
                .containsExactly(
                        "POST 87/labels {\"labels\":[\"accepted\"]}",
                        "POST 85/labels {\"labels\":[\"needs info\"]}",
                        "POST 85/comments {\"body\":\"Thanks for the report. We need a little more to go on:\\n\\n- Which is the oldest Safari that the shop must support?\"}",
                        "POST 84/assignees {\"assignees\":[\"jonas\"]}",
                        "PATCH 77 {\"state\":\"closed\",\"state_reason\":\"not_planned\"}",
                        "POST 74/comments {\"body\":\"Duplicate of #88\"}",
                        "PATCH 74 {\"state\":\"closed\",\"state_reason\":\"duplicate\",\"duplicate_issue_id\":"
                                + world.shop.entries.get(88).path("id") + "}",
                        "PATCH 77 {\"state\":\"closed\",\"state_reason\":\"not_planned\"}");
        until(81, RunState.PR_SUBMITTED);
        assertThat(world.runs.all())
                .filteredOn(run -> run.branch() != null)
                .extracting(run -> run.issue().number())
                .containsExactly(88, 81);
        see("#81 has pull request");
    }

    @Test
    void theReviewEditsRemovesAndExportsAndLeavingWarns() {
        RepoId repo = world.connect().id();
        world.scope(88);
        openDashboard(world.connect());
        click("#start-meeting");
        press("axr");
        fill(".text-field", "accepted, cart, p1");
        click("Post the plan");
        see("3 to apply");
        robot.interact(() -> ((Button) stage.getScene().lookup("#review-87 .button-icon")).fire());
        see("2 to apply");
        assertThat(world.triage.meetings().get(repo).writes())
                .extracting(
                        Write::kind, write -> write.value().lines().findFirst().orElse(""))
                .containsExactly(
                        tuple(Write.Kind.LABEL, "accepted, cart, p1"),
                        tuple(Write.Kind.PLAN_COMMENT, "### Plan from triage"));
        click("#copy-minutes");
        assertThat(fx(() -> Clipboard.getSystemClipboard().getString())).contains("Accept: accepted, cart, p1");
        click("#save-csv");
        see("Saved triage-shop-");

        robot.type(KeyCode.ESCAPE, KeyCode.ESCAPE);
        see("Resume meeting");
        click("#resync");
        see("1 issue has a decision that is not applied");
        robot.type(KeyCode.ESCAPE).push(KeyCode.SHORTCUT, KeyCode.Q);
        see("1 issue has a decision that is not applied");
    }

    @Test
    void helpListsTheKeysAndTextGrows() {
        openDashboard(world.connect());
        click("#start-meeting");
        robot.write("?", 0);
        see("Decide at the next meeting");
        press("x");
        robot.type(KeyCode.ESCAPE);
        double before = this.<Label>find("#position").getFont().getSize();
        robot.push(KeyCode.SHORTCUT, KeyCode.EQUALS);
        assertThat(this.<Label>find("#position").getFont().getSize()).isGreaterThan(before);
        see("30 left");
    }

    @Test
    void quickWinsAndSortingByConfidence() {
        openDashboard(world.connect());
        List.of(77, 87, 81, 88).forEach(world::scope);
        click("#quick-wins");
        see("2 shown");
        click("#reset");
        MenuButton sort = find("#sort");
        robot.interact(() -> sort.getItems().stream()
                .filter(item -> "Confidence, highest first".equals(item.getText()))
                .forEach(MenuItem::fire));
        click("#start-meeting");
        assertThat(world.triage.meetings().get(world.key(88).repo()).agenda()).startsWith(81, 88, 87, 77, 85);
    }

    @Test
    void aSecondAppRestoresTheFirstOnesRunsAndFixesAPullRequest() {
        world.connect();
        world.scope(87);
        world.scope(88);
        world.execute(88);
        robot.interact(stage::hide);

        Triage second = world.wiring.live();
        open(() -> second);
        click("#connect");
        fill("#url", world.shop.ref().webUrl());
        giveToken();
        see("earlier sessions for 2 of these issues");
        click("#restore");
        see("Plan ready");
        click(MainFlowTest.CART);
        click("#refresh-pulls");
        giveToken();
        see("1 check failed");
        see("This assumes that there is at least one item");
        click("#tick-all");
        click("#fix");
        world.until(() -> second.runs().state(world.key(88)) == RunState.PR_SUBMITTED);
        click("#close");
        click("#pulls");
        click("#refresh-pulls");
        giveToken();
        awaitNoPrompt();
        see("0 merged, 0 closed, 1 open");
        robot.type(KeyCode.ESCAPE);
        see("Ready to merge");
        assertThat(world.devin.sessions()).hasSize(2);
    }
}
