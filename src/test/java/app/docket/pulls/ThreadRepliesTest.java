package app.docket.pulls;

import static app.docket.testing.World.failureOf;
import static app.docket.testing.World.matching;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.demo.SimulatedGitHub;
import app.docket.model.PullStatus;
import app.docket.pulls.ThreadReplies.Outcome;
import app.docket.testing.World;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ThreadRepliesTest extends PullFixture {
    private PullStatus seen;

    @BeforeEach
    void review() {
        pull.comment("ana", "a.ts", 1, "Why?");
        pull.comment("ana", "b.ts", 2, "And this?");
        seen = read();
    }

    private List<String> send(String reply) {
        return world.triage.get(ThreadReplies.class).send(seen, seen.threads(), reply, World.token()).stream()
                .map(Outcome::report)
                .toList();
    }

    @Test
    void eachThreadIsAnsweredOnceAndASecondRunWritesNothing() {
        assertThat(send("Done.")).containsExactly("Replied. Resolved.", "Replied. Resolved.");
        assertThat(read().isReady()).isTrue();
        assertThat(send("Done.")).containsOnly("It is resolved already.");
        assertThat(matching(world.toGitHub, "POST .*/replies")).hasSize(2);
    }

    @ParameterizedTest
    @EnumSource(value = Fault.Wire.class, names = "STALL", mode = EnumSource.Mode.EXCLUDE)
    void aBrokenAnswerNeverMakesASecondReply(Fault.Wire fault) {
        world.gitHub.server.failNext("POST .*/replies", fault);
        send("Done.");
        assertThat(pull.resolvedThreads)
                .as("no thread is resolved without its reply")
                .hasSize(fault == Fault.Wire.RESET ? 1 : 2);
        send("Done.");
        assertThat(pull.reviewComments).hasSize(4);
        assertThat(pull.resolvedThreads).hasSize(2);
    }

    @Test
    void aRefusedResolutionEndsThePassAndItsRetryDoesNotReplyAgainEvenAfterAPush() {
        world.gitHub.tokens.put(World.TOKEN, new SimulatedGitHub.Grant(null, true, false));
        assertThat(send("Done."))
                .satisfiesExactly(
                        first -> assertThat(first).startsWith("Replied. Not resolved."),
                        second -> assertThat(second).isEqualTo("Not tried."));
        world.gitHub.tokens.put(World.TOKEN, SimulatedGitHub.Grant.FINE_GRAINED);
        pull.pushes.incrementAndGet();
        seen = read();
        assertThat(seen.threads().getFirst().text()).isEqualTo("Why?\n\ndemo-user replied: Done.");
        assertThat(send("Done!")).containsExactly("Replied earlier. Resolved.", "Replied. Resolved.");
    }

    @Test
    void anEmptyReplyOnlyResolvesAndOneWithATokenIsRefused() {
        assertThat(failureOf(() -> send("ghp_" + "a".repeat(36)))).hasMessageContaining("token");
        assertThat(send(" ")).containsOnly("Resolved.");
        assertThat(pull.reviewComments).hasSize(2);
    }
}
