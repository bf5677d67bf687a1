package app.docket.ui;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Quirk;
import app.docket.demo.Script;
import app.docket.model.RepoId;
import app.docket.model.RunOrder;
import app.docket.model.RunState;
import app.docket.testing.World;
import app.docket.triage.Agents;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.input.KeyCode;
import javafx.scene.text.Text;
import org.junit.jupiter.api.Test;

class RunPanelTest extends WindowTest {
    private void openTheRun() {
        openDashboard(world.triage.workspace().all().getFirst());
        click(MainFlowTest.CART);
    }

    @Test
    void aCappedRunGoesOnInANewSessionWithTheCapThatIsTyped() {
        world.connect();
        world.devin.scripts.put(88, Script.generic(88, Quirk.CAPPED_WITH_DRAFT));
        world.runs.scope(world.key(88), world.triage.agents().get(Agents.DEVIN), new RunOrder("", 10));
        world.settled(88);
        world.execute(88);
        openTheRun();
        see("spend cap of 10 ACUs");
        click("#retry");
        fill("#cap", "50");
        see("at most 50 ACUs");
        robot.type(KeyCode.ENTER);
        await("the retry", () -> !world.run(88).isCapped());
        until(88, RunState.PR_SUBMITTED);
        assertThat(world.devin.sessions().getLast().tags()).contains("docket-cap:50");
    }

    @Test
    void aBotsPostThatGaveNoTaskShowsAllItsRules() {
        RepoId repo = world.connect().id();
        world.scope(88);
        world.shop
                .pulls
                .get(world.execute(88).pull().number())
                .review("a-pull-request-reviewer-with-a-long-name[bot]", "COMMENTED", """
                ~~`a.py:3`: Close it.~~

                <sub>Tip: learn more</sub>

                ## Pull request overview

                This PR adds a coupon.""");
        world.triage.pulls().refresh(repo, World.token());
        openTheRun();
        Hyperlink fold = find("1 bot post gave no task");
        robot.interact(fold::fire);
        Label rules = find("#left-out-as");
        assertThat(fx(() -> ((Text) rules.lookup(".text")).getText()))
                .isEqualTo("Left out as: summary, boilerplate, resolved");
    }

    @Test
    void aRefusedExecuteIsBroughtIntoSight() {
        world.connect();
        world.scope(88);
        world.devin.reply(world.devin.sessions().getFirst(), "Change it");
        world.time.advance(60);
        openTheRun();
        ScrollPane plan =
                (ScrollPane) find(".run-content").getParent().getParent().getParent();
        robot.interact(() -> plan.setVvalue(1));
        click("#execute");
        click("#confirm");
        see("Your Execute was not sent");
        assertThat(fx(plan::getVvalue)).isZero();
    }

    @Test
    void stopAfterARevokedKeyAsksForANewOneAndEndsTheSession() {
        world.connect();
        world.devin.refusesTags = true;
        world.devin.scripts.put(88, Script.generic(88, Quirk.ENDLESS));
        world.start(world.key(88));
        world.time.advance(3);
        world.devin.keys.remove(World.KEY);
        world.devin.keys.add("cog_renewed");
        world.settled(88);
        openTheRun();
        see("may still be working");
        see("refuses Docket's tags");
        click("#stop");
        fill("#secret", "cog_renewed");
        click("#confirm");
        await("the stop", () -> world.run(88).state() == RunState.STOPPED && !world.runs.stopsAreDone());
        world.until(world.runs::stopsAreDone);
        seeNo("may still be working");
        assertThat(world.devin.sessions().getFirst().status).isEqualTo("exit");
    }
}
