package app.docket.ui;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.testing.Outside;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

@DisabledOnOs(OS.WINDOWS)
class PushWindowTest extends WindowTest {
    @Test
    void anUntickedFileIsNotPushedAndIsNotLost() {
        openDashboard(world.connect());
        world.startLocally(88, "risky");
        world.settledLocally(88);
        world.runs.execute(world.key(88), "fix/coupon");
        world.settledLocally(88);
        click(MainFlowTest.CART);
        click("#review");
        see("settings.js seems to contain a secret");
        click("#tick-settings.js");
        see("Left out: settings.js");
        seeNo("seems to contain a secret");
        click("Ignored by git: 1");
        see("Git ignores it, by .gitignore.");
        click("#confirm");
        giveToken();
        see("Pull request #90");
        Path pushed = Outside.cloneOf(world.shop, "fix/coupon", world.home);
        assertThat(pushed.resolve("logo.bin")).exists();
        assertThat(pushed.resolve("settings.js")).doesNotExist();
        assertThat(world.triage.local().hasWorkAtRisk(world.key(88))).isTrue();
    }
}
