package app.docket.triage;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Received;
import app.docket.model.IssueKey;
import app.docket.testing.Outside;
import app.docket.testing.World;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The clock stands still here, so a run that waited for a tick would never start. */
class WaitingForReadsTest {
    @AutoClose
    final World world = new World();

    private final CompletableFuture<Boolean> answer = new CompletableFuture<>();

    private void hold(Predicate<Received> which) {
        world.gitHub.server.onRequest(request -> {
            if (which.test(request)) {
                answer.join();
            }
        });
    }

    private void assertStartsAfter(String notice) {
        try {
            world.start(world.key(88));
            Outside.eventually(() -> world.run(88), () -> world.run(88).notice().equals(notice));
            assertThat(world.devin.sessions()).isEmpty();
        } finally {
            answer.complete(true);
        }
        world.time.settle();
        assertThat(world.devin.sessions()).hasSize(1);
    }

    @Test
    void aRunStartsAsSoonAsItsDuplicatesAreFound() {
        world.connect();
        hold(request -> request.path().endsWith("/search/issues"));
        IssueKey key = world.key(88);
        world.runs.searchOriginals(key.repo(), List.of(key), World.token());
        assertStartsAfter("Searching GitHub for duplicates");
    }

    @Test
    void aRunStartsAsSoonAsItsCommentsAreIn() {
        world.connect();
        hold(request -> request.json().at("/variables/ids").isArray());
        world.triage.repositories().resync(world.key(88).repo(), World.token(), new Repositories.Resync(true, false));
        assertStartsAfter("Reading the issue's comments");
    }
}
