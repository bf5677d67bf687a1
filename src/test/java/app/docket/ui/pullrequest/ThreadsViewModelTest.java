package app.docket.ui.pullrequest;

import static app.docket.testing.World.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.demo.SimulatedPull;
import app.docket.testing.World;
import app.docket.ui.ViewModelFixture;
import org.junit.jupiter.api.Test;

class ThreadsViewModelTest extends ViewModelFixture {
    private PullViewModel refreshed() {
        world.triage.pulls().refresh(repo, World.token());
        return models.pull(world.run(80), desk.action());
    }

    @Test
    void onlyThreadsThatWereSentAreOfferedAndOnlyAfterAPush() {
        world.connect();
        world.scope(80);
        SimulatedPull pull = world.shop.pulls.get(world.execute(80).pull().number());
        PullViewModel panel = refreshed();
        panel.tickAll();
        panel.askToFix();
        pull.comment("ana", "later.ts", 1, "Not sent");
        world.settled(80);
        pull.pushes.decrementAndGet();
        assertThat(refreshed().replyOffer()).isEmpty();
        pull.pushes.incrementAndGet();
        assertThat(refreshed().replyOffer()).contains("1 thread that you sent is still open");

        ThreadsViewModel model = models.threads(world.key(80));
        assertThat(model.reply()).startsWith("Addressed in ");
        model.choose(model.threads.getFirst(), false);
        assertThat(failureOf(() -> desk.giveToken(model.request()))).hasMessageContaining("Tick");
        model.choose(model.threads.getFirst(), true);
        model.setReply("Covered now.");
        world.gitHub.server.failNext("POST .*/replies", Fault.status(403));
        assertThat(failureOf(() -> desk.giveToken(model.request()))).hasMessageContaining("repeats nothing");
        desk.giveToken(model.request());
        assertThat(desk.told).containsExactly("SUCCESS: Resolved 1 thread.");
        assertThat(pull.reviewComments.getLast().path("body").asText()).startsWith("Covered now.");
        assertThat(models.pull(world.run(80), desk.action()).replyOffer()).isEmpty();
    }
}
