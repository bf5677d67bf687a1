package app.docket.triage;

import static app.docket.testing.World.matching;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import app.docket.demo.Quirk;
import app.docket.demo.Script;
import app.docket.model.ConnectedRepo;
import app.docket.model.RepoId;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.testing.World;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BulkTest {
    @AutoClose
    final World world = new World();

    final Runs runs = world.runs;

    private ConnectedRepo scopeAll(int count, Quirk quirk) {
        ConnectedRepo repo = world.connect(world.repoWith("big/one", count));
        repo.issues()
                .forEach(issue -> world.devin.scripts.put(
                        issue.number(),
                        Script.generic(
                                issue.number(),
                                issue.number() == 3 ? quirk : quirk == Quirk.ENDLESS ? quirk : Quirk.NONE)));
        repo.issues().forEach(issue -> world.start(repo.key(issue)));
        world.time.settle();
        return repo;
    }

    private long count(RunState state) {
        return runs.all().stream().filter(run -> run.state() == state).count();
    }

    @Test
    void theQueueKeepsFiveRunningAndOneFailureStopsNoOther() {
        ConnectedRepo repo = scopeAll(17, Quirk.CRASHES);
        assertThat(List.of(count(RunState.SCOPING), count(RunState.QUEUED))).containsExactly(5L, 12L);
        world.until(() -> {
            assertThat(count(RunState.SCOPING)).isLessThanOrEqualTo(5);
            return count(RunState.PLAN_READY) == 16 && count(RunState.FAILED) == 1;
        });
        world.devin.scripts.clear();
        runs.retryFailed(repo.id());
        world.until(() -> count(RunState.PLAN_READY) == 17);
        assertThat(world.devin.sessions()).hasSize(18);
    }

    @Test
    void theQueueWaitsAtDevinsSessionCap() {
        world.devin.sessionCap = 2;
        scopeAll(9, Quirk.NONE);
        world.time.advance(3);
        assertThat(runs.all())
                .filteredOn(run -> run.state() == RunState.QUEUED)
                .hasSize(7)
                .anyMatch(run -> run.doing().contains("no more sessions"));
        world.until(() -> count(RunState.PLAN_READY) == 9);
        assertThat(world.devin.sessions()).hasSize(9);
    }

    @Test
    void stopAllStartsNoQueuedRun() {
        scopeAll(12, Quirk.ENDLESS);
        runs.stopAll(runs.all());
        world.until(runs::stopsAreDone);
        assertThat(count(RunState.STOPPED)).isEqualTo(12);
        assertThat(world.devin.sessions()).hasSize(5).allMatch(session -> session.status.equals("exit"));
    }

    @ParameterizedTest
    @ValueSource(strings = {World.KEY, World.V1_KEY})
    void aHundredLiveRunsCostOneRequestATickAndOneMoreForTheRunOnScreen(String key) {
        world.environment.put("DEVIN_API_KEY", key);
        runs.setParallel(100);
        ConnectedRepo repo = scopeAll(100, Quirk.ENDLESS);
        world.time.advance(6);
        assertThat(count(RunState.SCOPING)).isEqualTo(100);
        world.toDevin.clear();
        world.time.advance(3);
        assertThat(world.toDevin).hasSize(1);
        runs.watch(repo.repository().key(7));
        world.time.advance(3);
        assertThat(world.toDevin).hasSize(3);
    }

    @Test
    void anotherDocketRestoresTheNewestSessionOfEachIssueAndSendsNothing() {
        RepoId id = world.connect().id();
        world.scope(87);
        runs.discard(world.key(87));
        Run newest = world.scope(87);
        world.scope(88);
        Run executed = world.execute(88);
        world.scope(85);
        world.scope(83);
        world.scope(81, Quirk.SILENT);
        world.scope(78, Quirk.EXITS);
        world.start(world.connect(world.repoWith("other/repo", 90)).repository().key(80));
        world.time.advance(600);
        world.toDevin.clear();

        try (Triage second = world.wiring.live()) {
            second.repositories().connect(world.shop.ref(), World.token(), Repositories.Mode.FULL);
            assertThat(second.restoring().restoreAll(second.restoring().offer(id)))
                    .isEmpty();
            world.time.advance(120);
            assertThat(second.runs().all())
                    .extracting(run -> run.issue().number(), Run::state)
                    .containsExactlyInAnyOrder(
                            tuple(87, RunState.PLAN_READY),
                            tuple(88, RunState.PR_SUBMITTED),
                            tuple(85, RunState.NEEDS_INPUT),
                            tuple(83, RunState.PLAN_READY),
                            tuple(81, RunState.NEEDS_INPUT),
                            tuple(78, RunState.PLAN_READY));
            assertThat(second.runs().get(world.key(87)))
                    .extracting(run -> run.session().id(), Run::plan)
                    .containsExactly(newest.session().id(), newest.plan());
            assertThat(second.runs().get(world.key(88)))
                    .extracting(Run::pull, Run::branch)
                    .containsExactly(executed.pull(), executed.branch());
            assertThat(matching(world.toDevin, "POST .*")).isEmpty();

            second.runs().followUp(world.key(87), "From the second Docket");
            world.until(() -> second.runs().get(world.key(87)).canExecute());
            runs.followUp(world.key(87), "From the first, which is a turn behind");
            assertThat(world.settled(87).plan().steps().getLast().description()).contains("From the first");

            second.repositories().resync(id, World.token(), new Repositories.Resync(false, true));
            assertThat(second.restoring().offer(id)).isEmpty();
        }
    }
}
