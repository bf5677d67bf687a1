package app.docket.model;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Session.Activity;
import app.docket.testing.World;
import app.docket.triage.Json;
import app.docket.triage.PlanReader;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Plays seeded random events through the state machine, and checks what must hold after each. */
class RunMachineTest {
    private static final RepoRef REPO = RepoRef.parse("acme/shop");
    private static final List<String> PULLS =
            List.of("", "", "https://github.com/acme/shop/pull/7", "https://github.com/acme/shopping/pull/8");

    @Property(seed = "21", tries = 500)
    void theRulesHoldWhateverHappens(@ForAll long seed) {
        Random random = new Random(seed);
        Instant now = Instant.EPOCH;
        Run run = RunMachine.queued(new IssueKey(new RepoId("github.com", 1), 1), World.ORDER, "tag", now);
        for (int step = 0; step < 80; step++) {
            now = now.plusSeconds(random.nextInt(60));
            Run before = run;
            int event = random.nextInt(14);
            try {
                run = apply(event, run, random, now);
            } catch (Failure refused) {
                assertThat(refused.kind()).isEqualTo(Failure.Kind.BAD_INPUT);
            }
            check(before, run, event);
        }
    }

    private static Run apply(int event, Run run, Random random, Instant now) {
        return switch (event) {
            case 0 -> RunMachine.followUp(run, "more", now);
            case 1 -> RunMachine.execute(run, "work", now);
            case 2 -> RunMachine.retry(run, "tag" + random.nextInt(), now);
            case 3 -> random.nextInt(3) == 0 ? RunMachine.stop(run, now) : run;
            case 4 ->
                random.nextInt(3) == 0
                        ? RunMachine.fail(run, new Failure(pick(random, List.of(Failure.Kind.values())), "cause"), now)
                        : run;
            case 5, 6, 7 ->
                run.awaitsDelivery()
                        ? RunMachine.delivered(
                                RunMachine.aboutToSend(run, run.conversation()),
                                Session.of("s", "", Activity.STARTING, ""),
                                run.conversation(),
                                now)
                        : run;
            default -> observation(run, random, now).applyTo(run);
        };
    }

    private static Observation observation(Run run, Random random, Instant now) {
        ObjectNode json = Json.object()
                .put("turn", run.turn().number() - random.nextInt(2))
                .put("summary", "plan " + random.nextInt())
                .put("phase", pick(random, List.of(Plan.Phase.values())).name())
                .put("pr_url", pick(random, PULLS));
        List<ChatMessage> said = new ArrayList<>(run.conversation());
        if (random.nextBoolean()) {
            said.add(new ChatMessage(true, "words " + pick(random, PULLS)));
        }
        Session session = new Session(
                "s",
                "",
                pick(random, List.of(Activity.values())),
                "detail",
                random.nextInt(5) == 0 ? null : PlanReader.read(json),
                List.of(pick(random, PULLS)),
                "",
                0,
                null);
        return new Observation(session, said, null, REPO, false, now);
    }

    private static void check(Run before, Run run, int event) {
        if (run.pull() != null) {
            assertThat(run.branch())
                    .as("a pull request counts only after Execute")
                    .isNotNull();
            assertThat(run.pull().number()).as("and only in this repository").isEqualTo(7);
        }
        assertThat(run.state() != RunState.PR_SUBMITTED || run.pull() != null).isTrue();
        assertThat(run.state() != RunState.FAILED || !run.message().isBlank())
                .as("a failure has a reason")
                .isTrue();
        assertThat(!before.hasPlan() || run.hasPlan())
                .as("a plan is never lost")
                .isTrue();
        assertThat(!run.state().isActive() || run.awaitsDelivery() || run.needsPolling())
                .as("an active run is never stuck")
                .isTrue();
        assertThat(run.tag().equals(before.tag()) || event == 2)
                .as("only Retry makes a second session")
                .isTrue();
        assertThat(before.branch() != null || run.branch() == null || before.canExecute())
                .isTrue();
        if (run.canExecute()) {
            assertThat(run.plan().turn())
                    .as("stale output never enables Execute")
                    .isEqualTo(run.turn().number());
        }
        if (!before.state().isActive() && event > 3) {
            assertThat(run).as("only the user moves a settled run").isEqualTo(before);
        }
    }

    private static <T> T pick(Random random, List<T> options) {
        return options.get(random.nextInt(options.size()));
    }
}
