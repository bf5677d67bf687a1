package app.docket.triage;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.demo.SimulatedRepo;
import app.docket.model.ConnectedRepo;
import app.docket.model.IssueKey;
import app.docket.testing.World;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A queued run says what it waits for, and never waits for what will not come. */
class QueueTest {
    @AutoClose
    final World world = new World();

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aResyncWhileCommentsLoadLeavesNoRunWaitingForThem(boolean withToken) {
        SimulatedRepo repo = world.repoWith("big/one", 3);
        List.of(1, 2, 3)
                .forEach(number -> repo.addComment(number, "ana", "A clue for " + number, world.time.instant()));
        world.gitHub.server.failWhen(request ->
                Optional.of(Fault.status(404)).filter(_ -> request.path().endsWith("graphql")));
        // Without GraphQL they load one by one, and holding the first read keeps the other issues in the queue.
        AtomicBoolean first = new AtomicBoolean(true);
        Semaphore reading = new Semaphore(0);
        Semaphore goOn = new Semaphore(0);
        world.gitHub.server.onRequest(request -> {
            if (request.path().endsWith("/issues/3/comments") && first.getAndSet(false)) {
                reading.release();
                goOn.acquireUninterruptibly();
            }
        });
        ConnectedRepo connected =
                world.triage.repositories().connect(repo.ref(), World.token(), Repositories.Mode.FULL);
        reading.acquireUninterruptibly();
        IssueKey departing = connected.repository().key(1);
        world.start(departing);
        world.triage
                .changes()
                .await(() -> world.runs.get(departing).doing().contains("comments"), Duration.ofMinutes(1));

        repo.entries.get(1).put("state", "closed");
        world.triage
                .repositories()
                .resync(connected.id(), withToken ? World.token() : null, new Repositories.Resync(true, false));
        goOn.release();

        world.until(() -> world.runs.get(departing).canExecute());
        assertThat(world.told().getFirst()).contains("A clue for 1");
    }

    @Test
    void aRunSaysThatItWaitsOnlyWhileItDoes() {
        world.connect();
        world.runs.setParallel(1);
        world.start(world.key(88));
        world.start(world.key(87));
        world.time.settle();
        assertThat(world.run(87).doing()).isEqualTo("Waiting for its turn: Docket works on 1 run at a time");
        world.settled(88);
        assertThat(world.run(87).doing()).isEqualTo("Devin is starting");
    }
}
