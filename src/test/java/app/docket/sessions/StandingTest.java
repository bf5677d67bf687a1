package app.docket.sessions;

import static app.docket.testing.World.matching;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Quirk;
import app.docket.demo.Script;
import app.docket.model.ConnectedRepo;
import app.docket.model.RepoId;
import app.docket.model.Run;
import app.docket.model.RunOrder;
import app.docket.model.RunState;
import app.docket.testing.World;
import app.docket.triage.Agent;
import app.docket.triage.Agents;
import app.docket.triage.Repositories;
import app.docket.triage.Restoring;
import app.docket.triage.Triage;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class StandingTest {
    @AutoClose
    final World world = new World();

    @Test
    void anotherDocketTellsEveryKindOfSessionApartAndWakesNone() {
        RepoId repo = world.connect().id();
        world.devin.scripts.clear();
        world.scope(88);
        world.scope(87);
        world.execute(87);
        world.scope(85, Quirk.QUESTION);
        world.scope(84, Quirk.FAILS);
        world.execute(84);
        world.scope(83, Quirk.CRASHES);
        world.scope(82, Quirk.BILLING);
        world.scope(81);
        world.devin.putAside(world.devin.sessions().getLast(), true);
        world.devin.scripts.put(80, Script.generic(80, Quirk.CAPPED_WITH_DRAFT));
        world.runs.scope(world.key(80), world.triage.agents().get(Agents.DEVIN), new RunOrder("", 10));
        world.settled(80);
        world.execute(80);
        world.scope(78);
        world.runs.execute(world.key(78), "cut-short");
        world.time.advance(3);
        world.runs.stop(world.key(78));
        world.scope(77, Quirk.QUESTION);
        world.scope(74, Quirk.NO_PULL);
        world.execute(74);
        world.devin.scripts.put(70, Script.generic(70, Quirk.ENDLESS));
        world.start(world.key(70));
        world.time.advance(600);
        world.runs.stop(world.key(77));
        world.until(world.runs::stopsAreDone);
        world.toDevin.clear();

        try (Triage second = world.wiring.live()) {
            second.repositories().connect(world.shop.ref(), World.token(), Repositories.Mode.FULL);
            List<Restoring.Found> found = second.restoring().find(repo);
            assertThat(second.restoring().restoreAll(found)).isEmpty();
            assertThat(found)
                    .map(each -> each.issue().number() + " " + each.standing() + " " + each.cap() + " "
                            + second.runs().state(each.issue()))
                    .containsExactlyInAnyOrder(
                            "88 READY null PLAN_READY",
                            "87 FINISHED null PR_SUBMITTED",
                            "85 NEEDS_INPUT null NEEDS_INPUT",
                            "84 FAILED null FAILED",
                            "83 FAILED null FAILED",
                            "82 FAILED null FAILED",
                            "81 ARCHIVED null PLAN_READY",
                            "80 CAPPED 10 FAILED",
                            "78 STOPPED null STOPPED",
                            "77 STOPPED null STOPPED",
                            "74 FAILED null FAILED",
                            "70 WORKING null SCOPING");
            assertThat(second.runs().execute(world.key(81), "work").state()).isEqualTo(RunState.STOPPED);
            world.time.advance(600);
            assertThat(matching(world.toDevin, "(?!GET).*")).isEmpty();
        }
    }

    @Test
    void aSessionWithTheTagsAndWordsOfTheFirstReleaseIsRestoredWhole() {
        ConnectedRepo repo = world.connect();
        Agent devin = world.triage.agents().get(Agents.DEVIN);
        List<String> tags = List.of(
                "docket-run:0b1e",
                "docket",
                "docket-repo:" + repo.id().host() + "/" + repo.id().id(),
                "repo:acme/shop",
                "docket-issue:88",
                "docket-cap:7");
        String id = devin.start(new Agent.Start(
                        repo.repository(), 88, "Cart", "Scope issue #88 of acme/shop.\n\nTurn: 1", tags, 7, null))
                .id();
        world.time.advance(60);
        devin.send(
                id,
                new Agent.Message(
                        "Execute the plan on branch `fix/cart`.\n\n1. Create that branch.\n\nTurn: 2", "fix/cart"));
        world.time.advance(60);

        Restoring.Found found = world.triage.restoring().find(repo.id()).getFirst();
        assertThat(found.standing()).isEqualTo(Standing.FINISHED);
        assertThat(world.triage.restoring().restore(found))
                .extracting(
                        Run::state, Run::branch, Run::tag, run -> run.order().maxAcu())
                .containsExactly(RunState.PR_SUBMITTED, "fix/cart", "docket-run:0b1e", 7);
    }
}
