package app.docket.ui;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.testing.FakeAgent;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

@DisabledOnOs(OS.WINDOWS)
class LocalAgentWindowTest extends WindowTest {
    @Test
    void fromSettingsThroughPermissionsAndReviewToAPullRequest() {
        world.shop.isPrivate = true;
        openDashboard(world.connect());
        click("#settings");
        fill("#agent-command", FakeAgent.install(world.home, "asks risky"));
        click("#test-custom");
        see("The custom agent works");
        click("#use-custom");
        click("#confirm");
        await(
                "the saved choice",
                () -> world.wiring.preferences().current().agent().equals("custom"));

        click(MainFlowTest.CART);
        click("#scope");
        see("has your rights");
        click("#confirm");
        see("They never get the token");
        giveToken();
        click("#execute");
        click("#confirm");
        see("-old");
        click("#allow-run");
        see("npm test");
        click("#allow-once");
        click("#review");
        see("+// fixed in turn 2");
        see("settings.js seems to contain a secret");
        fill("#title", "Keep the coupon");
        click("#confirm");
        giveToken();
        see("Pull request #90");
        assertThat(world.shop.pulls.get(90).title).isEqualTo("Keep the coupon");
    }

    @Test
    void theScopeDialogCanTrustTheRepositoryForOneRun() {
        world.triage.agents().useCommand(FakeAgent.install(world.home, ""));
        world.wiring.preferences().save(world.wiring.preferences().current().withAgent("custom", ""));
        openDashboard(world.connect());
        click(MainFlowTest.CART);
        click("#scope");
        click("#trust");
        click("#confirm");
        find("#execute");
        assertThat(world.run(88).order().trustsRepository()).isTrue();
    }

    @Test
    void quitOffersThePatchAndSoDoesTheNextStart() {
        world.connect();
        world.startLocally(88, "");
        world.settledLocally(88);
        world.runs.execute(world.key(88), "fix/coupon");
        world.settledLocally(88);
        robot.push(KeyCode.SHORTCUT, KeyCode.Q);
        see("#88 has changes that are not pushed");
        find("#save-patch");
        click("#confirm");
        await("the window closed", () -> !stage.isShowing());
        shell.shutDown();

        open(world.wiring::live);
        click("Save as…");
        seeNo("Work that was never pushed");
        assertThat(world.home.resolve("acme-shop-issue-88.patch")).content().contains("+// fixed");
    }
}
