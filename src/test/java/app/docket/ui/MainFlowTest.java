package app.docket.ui;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.SimulatedDevin;
import app.docket.demo.SimulatedGitHub;
import app.docket.model.RunState;
import app.docket.testing.World;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.Labeled;
import javafx.scene.control.TextField;
import javafx.scene.input.Clipboard;
import javafx.scene.input.KeyCode;
import javafx.scene.text.Text;
import org.junit.jupiter.api.Test;

class MainFlowTest extends WindowTest {
    static final String CART = "Cart total ignores the coupon after the quantity changes";

    @Test
    void fromARepositoryUrlToAPullRequestLink() {
        click("#connect");
        robot.write(world.shop.ref().issueUrl(3), 0).type(KeyCode.TAB).write(World.TOKEN, 0);
        seeNo(World.TOKEN);
        click("#reveal");
        see(World.TOKEN);
        click("#confirm");
        see("30 open");

        click("#search");
        robot.write("coupon", 0);
        see("2 shown");
        click("#labels-filter");
        robot.clickOn(robot.lookup(".check-box-list-cell")
                        .match(cell -> "cart".equals(((Labeled) cell).getText()))
                        .<Node>query())
                .type(KeyCode.ESCAPE);
        see("1 shown");

        click(CART);
        see("Confirmed on staging");
        find(".md-picture");
        click("#scope");
        robot.write("Start in totals.ts", 0);
        click("#confirm");
        until(88, RunState.PLAN_READY);
        see("One function is at fault");
        see("0.6 ACU");
        assertThat(world.told().getFirst()).contains("Start in totals.ts");

        click("#follow-up");
        robot.write("Cover free shipping", 0);
        click("#send");
        see("Updating…");
        assertThat(this.<Node>find("#execute").isDisabled()).isTrue();
        until(88, RunState.PLAN_READY);
        see("As the team asked: Cover free shipping\nnew");
        see("next edited\nremoved");

        click("#execute");
        assertThat(this.<TextField>find("#branch").getText()).isEqualTo("feat/issue-88-keep-coupon");
        fill("#branch", "two words");
        see("cannot contain spaces");
        fill("#branch", "fix/coupon");
        click("#confirm");
        click("#close");
        until(88, RunState.PR_SUBMITTED);
        see("PR Submitted");
        click(".pull-link");
        assertThat(browsed).containsExactly(world.shop.pulls.get(90).url);
        assertThat(world.shop.pulls.get(90).head).isEqualTo("fix/coupon");
    }

    @Test
    void aRefusedTokenKeepsTheFormAndOffersReadOnly() {
        world.gitHub.tokens.put(World.TOKEN, new SimulatedGitHub.Grant(null, false, true));
        click("#connect");
        fill("#url", world.shop.ref().webUrl());
        giveToken();
        see("Pull requests: Read and write");
        click("#read-only");
        see("Read-only");
        world.scope(88);
        click(CART);
        see("Execute is off. Connected read-only");
        assertThat(this.<Node>find("#execute").isDisabled()).isTrue();
    }

    @Test
    void theKeyAndOrganisationAreAskedForWhenMissing() {
        world.environment.remove("DEVIN_API_KEY");
        world.devin.namesOrganisation = false;
        openDashboard(world.connect());
        click(CART);
        click("#scope");
        click("#confirm");
        fill("#secret", World.KEY);
        click("#confirm");
        fill("#organisation", SimulatedDevin.ORGANISATION);
        click("#confirm");
        until(88, RunState.PLAN_READY);
        see("Plan ready");
    }

    @Test
    void executingADoubtfulPlanWarnsFirst() {
        openDashboard(world.connect());
        world.scope(77);
        fill("#search", "#77");
        click("Rewrite the storefront in a new framework");
        click("#execute");
        see("low confidence");
        see("Still open: Which pages are too slow");
        see("Execute anyway");
        robot.type(KeyCode.ESCAPE);
        assertThat(world.run(77).state()).isEqualTo(RunState.PLAN_READY);
    }

    @Test
    void theDemoNeedsNothingAndSaysThatItIsSimulated() {
        click("#try-demo");
        see("GitHub and Devin are simulated");
        see(CART);
        assertThat(world.toGitHub).isEmpty();
        click("#leave-demo");
        see("No repository is connected");
    }

    /** JavaFX falls back to another font in silence, and icons then show as boxes. */
    @Test
    void theStylesheetFindsTheBundledFonts() {
        assertThat(this.<Text>find(".empty-icon").getFont().getFamily()).isEqualTo("FeatherIcons");
        assertThat(this.<Label>find(".empty-title").getFont().getName()).isEqualTo("Inter Bold");
    }

    @Test
    void anUnexpectedErrorShowsRedactedDetailsAndTheAppGoesOn() {
        robot.interact(() -> shell.report(new IllegalStateException("with ghp_0123456789abcdefghij")));
        see("IllegalStateException");
        seeNo("ghp_");
        click("#copy-diagnostics");
        see("Copied");
        assertThat(fx(() -> Clipboard.getSystemClipboard().getString()))
                .contains("Unexpected error", "IllegalStateException")
                .doesNotContain("ghp_");
        robot.push(KeyCode.SHORTCUT, KeyCode.ENTER);
        click("#connect");
        see("Repository URL");
    }
}
