package app.docket.ui;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.model.Decision;
import app.docket.model.RepoId;
import app.docket.triage.Meetings;
import java.util.List;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

class ReviewWindowTest extends WindowTest {
    private final Meetings meetings = world.triage.meetings();
    private RepoId repo;

    private void review(Runnable decisions, Integer... agenda) {
        repo = world.connect().id();
        meetings.start(repo, List.of(agenda));
        decisions.run();
        openDashboard(world.connect());
        click("#start-meeting");
        see("Review");
        robot.type(KeyCode.R);
    }

    private TextInputControl field(String selector) {
        return (TextInputControl) stage.getScene().lookup(selector);
    }

    private void apply() {
        click("#apply");
        giveToken();
    }

    @Test
    void aMistypedLabelAndAMistypedOriginalAreCorrectedInPlace() {
        review(
                () -> {
                    meetings.decide(repo, Decision.ACCEPT, "acepted");
                    meetings.decide(repo, Decision.DUPLICATE, "#1111");
                },
                81,
                74);
        apply();
        see("#1111, does not exist");
        click("Use “accepted”");
        robot.interact(() -> field("#review-74 .text-field").setText("88"));
        see("#88 Cart total ignores the coupon");
        assertThat(fx(() -> field("#review-74 .text-area").getText())).isEqualTo("Duplicate of #88");
        assertThat(fx(() -> field("#review-81 .text-field").getText())).isEqualTo("accepted");
        apply();
        see("3 done");
    }

    @Test
    void aChangedPlanIsApprovedAgain() {
        world.connect();
        world.scope(88);
        review(
                () -> {
                    meetings.decide(repo, Decision.EXECUTE, "");
                    world.runs.followUp(world.key(88), "Add a test");
                    world.settled(88);
                },
                88);
        click("Approve the new plan");
        seeNo("has changed since it was approved");
        apply();
        see("1 done");
    }

    @Test
    void anOutageAndWhatWasTakenBackShowAndEndingWarnsUntilTheMinutesAreSaved() {
        review(() -> meetings.decide(repo, Decision.DECLINE, ""), 81);
        world.gitHub.server.failNext("PATCH .*", Fault.status(503));
        apply();
        see("Apply stopped. GitHub is unavailable");
        meetings.decide(repo, Decision.DEFER, "");
        see("the issue may have been closed as not planned");
        apply();
        seeNo("may have been closed");

        click("#end-meeting");
        see("minutes are not saved");
        click("#end-save");
        seeNo("minutes are not saved");
    }
}
