package app.docket.model;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Session.Activity;
import app.docket.sessions.PreSendCheck;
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

    private static final int STOP_ENDS = 5;
    private static final int FAILURE = 6;
    private static final int LAST_LOOK = 8;

    @Property(seed = "21", tries = 500)
    void theRulesHoldWhateverHappens(@ForAll long seed) {
        Random random = new Random(seed);
        Instant now = Instant.EPOCH;
        Run run = RunMachine.queued(new IssueKey(new RepoId("github.com", 1), 1), new RunOrder("", 10), "tag", now);
        for (int step = 0; step < 80; step++) {
            now = now.plusSeconds(random.nextInt(60));
            Run before = run;
            int event = random.nextInt(19);
            try {
                run = apply(event, run, random, now);
            } catch (Failure refused) {
                assertThat(refused.kind()).isEqualTo(Failure.Kind.BAD_INPUT);
            }
            check(before, run, event);
            checkMoney(before, run, event);
        }
    }

    private static Run apply(int event, Run run, Random random, Instant now) {
        return switch (event) {
            case 0 -> RunMachine.followUp(run, "more " + now, now);
            case 1 -> RunMachine.execute(run, "work", now);
            case 2 ->
                random.nextBoolean()
                        ? RunMachine.retry(run, "tag" + random.nextInt(), now)
                        : RunMachine.retry(run, "tag" + random.nextInt(), 1 + random.nextInt(50), now);
            case 3 -> random.nextInt(3) == 0 ? RunMachine.stop(run, now) : run;
            case 4 -> RunMachine.withdrawExecute(run, now);
            case STOP_ENDS ->
                run.state() != RunState.STOPPED || !run.mayBeLive()
                        ? run
                        : random.nextBoolean()
                                ? RunMachine.stopConfirmed(run)
                                : RunMachine.stopUnconfirmed(run, "doubt");
            case FAILURE ->
                random.nextInt(3) == 0
                        ? RunMachine.fail(run, new Failure(pick(random, List.of(Failure.Kind.values())), "cause"), now)
                        : run;
            case 7 ->
                run.awaitsDelivery() && !run.isBeingWithdrawn()
                        ? RunMachine.delivery(run, Turn.Delivery.UNCLEAR, now)
                        : run;
            case LAST_LOOK ->
                run.awaitsDelivery() && run.session() != null && !run.isBeingWithdrawn()
                        ? lastLook(run, random, now)
                        : run;
            case 9, 10, 11 ->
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

    /** A teammate may have done anything to the session. */
    private static Run lastLook(Run run, Random random, Instant now) {
        Observation seen = observation(run, random, now);
        if (seen.session().activity() == Activity.MISSING) {
            return run;
        }
        String branch = run.pull() != null || random.nextInt(3) == 0 ? "theirs" : null;
        List<ChatMessage> said = new ArrayList<>(seen.conversation());
        said.addFirst(new ChatMessage(false, "Turn: " + run.turn().number()));
        Run joined = new Observation(seen.session(), said, null, REPO, false, now)
                .applyTo(RunMachine.attached(run, seen.session(), said, branch, null, now));
        return new PreSendCheck(run, joined, now).objection().orElse(run);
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
                null,
                random.nextBoolean() ? Session.Cause.NONE : pick(random, List.of(Session.Cause.values())),
                List.of());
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
        assertThat(before.branch() != null || run.branch() == null || before.canExecute() || event == LAST_LOOK)
                .isTrue();
        if (run.canExecute() && !before.awaitsExecute()) {
            assertThat(run.plan().turn())
                    .as("stale output never enables Execute")
                    .isGreaterThanOrEqualTo(
                            run.turn().isJoined() ? 0 : run.turn().number());
        }
        if (!before.state().isActive() && event > STOP_ENDS) {
            assertThat(run).as("only the user moves a settled run").isEqualTo(before);
        }
    }

    private static void checkMoney(Run before, Run run, int event) {
        boolean givenWork = before.unsettled() || before.turn().delivery() == Turn.Delivery.UNCLEAR;
        if (givenWork && !run.mayBeLive() && run.tag().equals(before.tag())) {
            assertThat(event)
                    .as("only news of the session shows that it is not live")
                    .isGreaterThanOrEqualTo(STOP_ENDS);
            assertThat(event != FAILURE || run.recovery() == Run.Recovery.NEW_SESSION)
                    .as("lost contact is no such news")
                    .isTrue();
        }
        assertThat(run.order().equals(before.order()) || event == 2)
                .as("only Retry changes the cap")
                .isTrue();
        assertThat(run.execution() != Run.Execution.REFUSED || !run.refusal().isBlank())
                .as("a refusal has a reason")
                .isTrue();
        if (run.state() == RunState.PR_SUBMITTED
                && before.state() != RunState.PR_SUBMITTED
                && run.session().activity() == Activity.HALTED) {
            assertThat(run.plan().phase()).as("a halt is no success").isEqualTo(Plan.Phase.COMPLETED);
        }
        if (run.turn().nudge() && run.awaitsDelivery() && before.turn().isDelivered()) {
            assertThat(run.session().activity() == Activity.ASLEEP
                            && run.session().cause().isSomebodysChoice())
                    .as("a nudge wakes nothing that somebody stopped")
                    .isFalse();
        }
        if (!before.undeliveredWords().isEmpty() && run.state() != RunState.STOPPED) {
            assertThat(run.turn().textOf(Turn.Kind.FOLLOW_UP))
                    .as("no follow-up is lost unsent")
                    .contains(before.undeliveredWords());
        }
    }

    private static <T> T pick(Random random, List<T> options) {
        return options.get(random.nextInt(options.size()));
    }
}
