package app.docket.ui.run;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.RunOrder;
import app.docket.testing.FakeAgent;
import app.docket.testing.World;
import app.docket.triage.Repositories;
import app.docket.ui.ViewModelFixture;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScopeViewModelTest extends ViewModelFixture {
    @Test
    void saysWhenItCouldNotCheckForOpenPullRequests() {
        world.connect();
        world.triage.repositories().resync(repo, null, new Repositories.Resync(true, false));
        assertThat(models.scope(List.of(world.key(88), world.key(87))).warning())
                .startsWith("Could not check 2 issues");
    }

    @BeforeEach
    void connect() {
        world.connect();
    }

    private ScopeViewModel scoping(Integer... numbers) {
        ScopeViewModel model = models.scope(Stream.of(numbers).map(world::key).toList());
        model.choice.list();
        desk.settle();
        return model;
    }

    @Test
    void saysTheMostItCanCostAndLeavesRunsAlone() {
        world.scope(88);
        ScopeViewModel model = scoping(88, 87, 84);
        assertThat(model.warning()).isEqualTo("Left out: 1 issue with a run already.");
        model.choice.cap.set("4");
        model.context.set("Start in totals.ts");
        assertThat(model.spend().get())
                .isEqualTo(
                        "2 issues with Devin, at most 8 ACUs in all (4 each). The cap covers scoping and execution.");
        model.start(this::close);
        desk.settle();
        assertThat(closed).isOne();
        assertThat(world.run(87).order()).isEqualTo(new RunOrder("Start in totals.ts", 4));
        assertThat(world.run(88).order()).isEqualTo(World.ORDER);
    }

    @Test
    void issuesWithAnOpenPullRequestAreLeftOutUnlessAsked() {
        int pull = world.shop.addPull("Export", "Closes #87", "kim", "export", "main").number;
        world.triage.repositories().resync(repo, World.token(), new Repositories.Resync(true, false));
        world.time.settle();
        assertThat(scoping(87).warning()).isEqualTo("Pull request #" + pull + " already addresses this issue.");
        ScopeViewModel model = scoping(88, 87, 84);
        assertThat(model.addressedOffer()).endsWith("#87");
        model.includeAddressed.set(true);
        assertThat(model.spend().get()).startsWith("3 issues");
        model.includeAddressed.set(false);
        assertThat(model.spend().get()).startsWith("2 issues");
        model.start(this::close);
        desk.settle();
        assertThat(world.runs.all()).extracting(run -> run.issue().number()).containsExactly(88, 84);
        assertThat(desk.tokenRequests).isEmpty();
    }

    @Test
    void manyIssuesWaitForThePullRequestsThatAreOnTheirWay() {
        world.shop.addPull("Export", "Closes #87", "kim", "export", "main");
        CompletableFuture<Boolean> slowBatch = new CompletableFuture<>();
        world.gitHub.server.onRequest(request -> {
            if (request.json().at("/variables/ids").isArray()) {
                slowBatch.join();
            }
        });
        world.triage.repositories().resync(repo, World.token(), new Repositories.Resync(true, false));
        ScopeViewModel model = models.scope(List.of(world.key(88), world.key(87), world.key(84)));
        try {
            assertThat(model.warning()).isEqualTo("Still checking for open pull requests…");
            assertThat(model.cannotStart().get()).isTrue();
        } finally {
            slowBatch.complete(true);
        }

        world.time.settle();
        model.choice.list();
        desk.settle();
        model.refresh();
        assertThat(model.warning()).isEmpty();
        assertThat(model.cannotStart().get()).isFalse();
        assertThat(model.addressedOffer()).endsWith(": #87");
        assertThat(model.spend().get()).startsWith("2 issues");
    }

    @Test
    void withATokenTheAgentAlsoSeesAClosedOriginal() {
        world.shop
                .addIssue(
                        5,
                        "Cart total ignores the coupon when the quantity changes",
                        "",
                        "kim",
                        List.of(),
                        world.time.instant().minus(Duration.ofDays(900)))
                .put("state", "closed");
        ScopeViewModel model = scoping(88);
        model.searchDuplicates.set(true);
        model.start(this::close);
        assertThat(world.runs.all()).isEmpty();
        desk.giveToken();
        desk.settle();
        assertThat(world.settled(88).basis().candidates()).contains(5, 74);
        assertThat(world.told().getFirst()).contains("#5 (closed) Cart total").doesNotContain(World.TOKEN);
    }

    @Test
    void oneIssueIsScopedAgainUnlessItsRunIsActive() {
        world.scope(88);
        world.scope(85);
        assertThat(scoping(88).warning()).contains("replaces the present plan");
        assertThat(scoping(85).refusal()).isEqualTo("That issue already has a run.");
    }

    @ParameterizedTest
    @CsvSource({"lots,5,whole number", "5,0,at once", "5,many,at once"})
    void badInputStartsNothingAndKeepsTheContext(String cap, String parallel, String why) {
        ScopeViewModel model = scoping(88, 87);
        model.context.set("Typed");
        model.choice.cap.set(cap);
        model.parallel.set(parallel);
        model.start(this::close);
        desk.settle();
        assertThat(model.action.error().get()).contains(why);
        assertThat(world.runs.all()).isEmpty();
        assertThat(model.context.get()).isEqualTo("Typed");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aLocalAgentTakesTrustAndNoCap() {
        world.triage.agents().useCommand(FakeAgent.install(world.home, ""));
        ScopeViewModel model = scoping(88);
        model.choice.cap.set("lots");
        model.choice.agent.set(model.choice.choices.getLast());
        model.choice.trust.set(true);
        assertThat(model.choice.asksForCap()).isFalse();
        assertThat(model.spend().get()).endsWith("Docket cannot cap it. It runs on this machine.");
        model.start(this::close);
        desk.settle();
        assertThat(world.settledLocally(88).order()).isEqualTo(new RunOrder("", null, true));
    }
}
