package app.docket.pulls;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.testing.World;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;

class CheckWaitTest extends PullFixture {
    private final List<String> progress = new ArrayList<>();
    private final Instant start = world.time.instant();

    private boolean await(IntConsumer afterLook) {
        return world.triage.get(CheckWait.class).await(ref, "", Duration.ofMinutes(2), World.token(), state -> {
            progress.add(state);
            afterLook.accept(progress.size());
        });
    }

    @Test
    void justAfterAPushAGreenStatusAloneDoesNotEndIt() {
        pull.status("cla", "success");
        assertThat(await(look -> pull.workflowRun("CI", look < 3 ? null : "failure")))
                .isTrue();
        assertThat(progress).contains("1 pending, 1 passing");
    }

    @Test
    void itWaitsForTheFirstCheckAndThroughAnOutageUntilTheLastEnds() {
        assertThat(await(look -> {
                    switch (look) {
                        case 1 -> pull.workflowRun("CI", null);
                        case 2 -> world.gitHub.server.failNext(".*/status", Fault.status(502));
                        default -> pull.workflowRun("CI", "failure");
                    }
                }))
                .isTrue();
        assertThat(progress).startsWith("none is running, but one may yet start", "1 pending");
    }

    @Test
    void itEndsAtTheLimit() {
        pull.workflowRun("CI", null);
        assertThat(await(_ -> {})).isFalse();
        assertThat(world.time.instant()).isEqualTo(start.plusSeconds(120));
    }

    @Test
    void itWaitsNeitherForAnApprovalNorForLongWhereThereAreNoChecks() {
        assertThat(await(_ -> {})).isTrue();
        assertThat(world.time.instant()).isBefore(start.plusSeconds(40));
        pull.workflowRun("CI", "action_required");
        progress.clear();
        world.time.advance(120);
        assertThat(await(_ -> {})).isTrue();
        assertThat(progress).isEmpty();
    }
}
