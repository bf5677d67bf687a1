package app.docket.triage;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.demo.LoopbackServer;
import app.docket.demo.Quirk;
import app.docket.demo.Script;
import app.docket.demo.SimulatedRepo;
import app.docket.model.ChatMessage;
import app.docket.model.ConnectedRepo;
import app.docket.model.Decision;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.testing.World;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Eight hours of a hundred runs in fake time, with a fault on every fifth request and a laptop's sleep in the middle. */
class SoakIT {
    private static final long SEED = 20_260_302;
    private static final int RUNS = 100;
    private static final int MINUTES = 8 * 60;
    private static final int SLEEP_MINUTE = 60;
    private static final List<Quirk> QUIRKS = List.of(
            Quirk.NONE,
            Quirk.NONE,
            Quirk.NONE,
            Quirk.QUESTION,
            Quirk.CHAT_ONLY,
            Quirk.NO_TURN,
            Quirk.SILENT_ONCE,
            Quirk.UNKNOWN_STATUS);
    private static final List<Fault> FAULTS = List.of(
            Fault.status(429),
            Fault.status(500),
            Fault.status(503),
            Fault.Wire.RESET,
            Fault.Wire.LOST_ANSWER,
            Fault.Wire.BAD_GATEWAY,
            Fault.Wire.CUT,
            Fault.Wire.MALFORMED);

    @AutoClose
    final World world = new World();

    final Random random = new Random(SEED);
    final AtomicInteger requests = new AtomicInteger();
    final AtomicInteger faults = new AtomicInteger();
    final Map<Integer, Integer> followUps = new HashMap<>();

    @Test
    void nothingIsLostStuckOrDoubledAndNothingGrows() {
        SimulatedRepo simulated = world.repoWith("soak/repo", RUNS);
        ConnectedRepo repo = world.connect(simulated);
        // Only now: a run outlives a time-out, but a connect does not, and its requests meet cold code.
        world.http = world.http.newBuilder().readTimeout(Duration.ofMillis(700)).build();

        repo.issues()
                .forEach(issue -> world.devin.scripts.put(
                        issue.number(), Script.generic(issue.number(), QUIRKS.get(random.nextInt(QUIRKS.size())))));
        world.devin.listingDelay = Duration.ofSeconds(10);
        Stream.of(world.gitHub.server, world.devin.server).forEach(this::makeFaulty);
        world.runs.setParallel(RUNS);
        repo.issues().forEach(issue -> world.start(repo.key(issue)));

        for (int minute = 0; minute < MINUTES / 2; minute++) {
            act(repo, minute);
            if (minute == SLEEP_MINUTE) {
                world.time.settle();
                world.time.pause(Duration.ofMinutes(45));
            }
            world.time.advance(60);
        }
        // In the second half all hundred runs are live and nothing new is said, so any growth is a leak.
        world.devin.sessions().forEach(session -> session.held = true);
        world.runs.all().forEach(this::followUp);
        world.time.advance(Duration.ofMinutes(30));
        long[] early = footprint();
        world.time.advance(Duration.ofMinutes(MINUTES / 2 - 30));
        long[] late = footprint();
        assertThat(world.runs.all()).allMatch(run -> run.state() == RunState.EXECUTING);
        world.devin.sessions().forEach(session -> session.held = false);
        world.until(() -> world.runs.all().stream().noneMatch(run -> run.state().isWorking()));

        assertThat((double) faults.get() / requests.get()).isBetween(0.18, 0.22);
        assertThat(world.runs.all())
                .hasSize(RUNS)
                .allSatisfy(run -> assertThat(run.state())
                        .as("#%d %s%s", run.issue().number(), run.message(), run.notice())
                        .isEqualTo(RunState.PR_SUBMITTED));
        assertThat(world.devin.sessions()).hasSize(RUNS).allSatisfy(session -> {
            List<String> told = session.messages.stream()
                    .filter(message -> !message.fromAgent())
                    .map(ChatMessage::text)
                    .toList();
            int issue = Integer.parseInt(told.getFirst().replaceFirst("(?s)Scope issue #(\\d+).*", "$1"));
            assertThat(told.stream().filter(text -> text.contains("Soak follow-up")))
                    .hasSize(followUps.getOrDefault(issue, 0));
            assertThat(told.stream().filter(text -> text.startsWith("Execute the plan")))
                    .hasSize(1);
        });
        assertThat(simulated.pulls).hasSize(RUNS);
        assertThat(simulated.comments.values())
                .hasSize(RUNS)
                .allSatisfy(thread -> assertThat(thread).hasSize(1));
        assertThat(world.triage.pulls().of(repo.id())).allMatch(tracked -> tracked.status() != null);
        assertThat(late[0] - early[0])
                .as("heap growth in bytes, the simulated services' included")
                .isLessThan(1 << 20);
        assertThat(late[1] - early[1]).as("growth in threads").isLessThanOrEqualTo(4);
        System.out.printf(
                "Soak: %d requests, %d faults, heap %.1f to %.1f MB, threads %d to %d%n",
                requests.get(), faults.get(), early[0] / 1048576.0, late[0] / 1048576.0, early[1], late[1]);
    }

    /** A stall takes real time, so it is the rarest fault. */
    private void makeFaulty(LoopbackServer server) {
        Random dice = new Random(random.nextLong());
        server.onRequest(_ -> requests.incrementAndGet());
        server.failWhen(_ -> {
            if (dice.nextInt(5) > 0) {
                return Optional.empty();
            }
            faults.incrementAndGet();
            return Optional.of(dice.nextInt(100) == 0 ? Fault.Wire.STALL : FAULTS.get(dice.nextInt(FAULTS.size())));
        });
    }

    /** Follow-ups for two hours, then executions, then a meeting's comments and reading the pull requests. */
    private void act(ConnectedRepo repo, int minute) {
        for (Run run : world.runs.all()) {
            if (run.state() == RunState.NEEDS_INPUT
                    || (run.canExecute() && minute < 120 && random.nextInt(minute == SLEEP_MINUTE ? 2 : 30) == 0)) {
                followUp(run);
            } else if (run.canExecute() && minute >= 120 && (minute > 170 || random.nextInt(30) == 0)) {
                world.runs.execute(run.issue(), world.runs.suggestBranch(run.issue()));
            }
        }
        Meetings meetings = world.triage.meetings();
        if (minute == 160) {
            meetings.start(repo.id(), repo.issues().stream().map(Issue::number).toList());
            repo.issues().forEach(_ -> meetings.decide(repo.id(), Decision.NEEDS_INFORMATION, ""));
        }
        if (minute >= 160 && !meetings.get(repo.id()).outstanding().isEmpty()) {
            tryTo(() -> world.triage.applying().start(repo.id(), World.token()));
        }
        if (minute > 180) {
            world.triage.pulls().of(repo.id()).stream()
                    .filter(tracked -> tracked.status() == null)
                    .forEach(tracked -> tryTo(() -> world.triage.pulls().read(tracked.pull(), World.token())));
        }
    }

    private void followUp(Run run) {
        world.runs.followUp(
                run.issue(), "Soak follow-up " + followUps.merge(run.issue().number(), 1, Integer::sum));
    }

    /** The user tries again a minute later. */
    private static void tryTo(Runnable action) {
        try {
            action.run();
        } catch (Failure failure) {
            assertThat(failure.isPassing()).as(failure.getMessage()).isTrue();
        }
    }

    private long[] footprint() {
        // An open connection holds a large buffer in the simulated server, until that has noticed its end.
        world.http.connectionPool().evictAll();
        LockSupport.parkNanos(Duration.ofSeconds(3).toNanos());
        System.gc();
        return new long[] {
            ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed(),
            ManagementFactory.getThreadMXBean().getThreadCount()
        };
    }
}
