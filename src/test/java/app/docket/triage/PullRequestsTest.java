package app.docket.triage;

import static app.docket.testing.World.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Demo;
import app.docket.demo.Fault;
import app.docket.model.Confidence;
import app.docket.model.Finding;
import app.docket.model.IssueKey;
import app.docket.model.PullStatus;
import app.docket.model.RepoId;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.model.Secret;
import app.docket.testing.IssueCopy;
import app.docket.testing.World;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class PullRequestsTest {
    @AutoClose
    final World world = new World();

    final PullRequests pulls = world.triage.pulls();
    final RepoId repo = world.connect().id();
    final IssueKey issue = world.key(88);

    private PullStatus refresh() {
        assertThat(pulls.refresh(repo, World.token())).isEmpty();
        return world.run(88).pullStatus();
    }

    private void openAndTick() {
        world.scope(88);
        world.execute(88);
        refresh().findings().stream().limit(3).forEach(finding -> pulls.tick(issue, finding.id(), true));
    }

    @Test
    void ticksSurviveARefreshAndGoToTheSameSessionAsData() {
        openAndTick();
        assertThat(refresh().findings())
                .extracting(Finding::source)
                .containsExactly(
                        Finding.Source.CHECK, Finding.Source.REVIEW, Finding.Source.THREAD, Finding.Source.BOT);
        assertThat(pulls.ticked(issue)).hasSize(3);
        assertThat(pulls.askToFix(issue).state()).isEqualTo(RunState.EXECUTING);
        assertThat(failureOf(() -> pulls.askToFix(issue))).hasMessageContaining("Tick");
        Run fixed = world.settled(88);
        assertThat(world.told().getLast())
                .containsSubsequence(
                        "<<<BEGIN DATA findings",
                        "CI / test",
                        "TypeError",
                        "src/cart/totals.ts:31",
                        "END DATA>>>",
                        "Open no other pull request")
                .doesNotContain("Name the constant");
        assertThat(fixed).extracting(Run::state, Run::currentPullStatus).containsExactly(RunState.PR_SUBMITTED, null);
        assertThat(refresh().headline()).isEqualTo("Ready to merge");

        world.toGitHub.clear();
        world.time.advance(3600);
        assertThat(world.toGitHub).as("nothing polls GitHub").isEmpty();
    }

    @Test
    void anEndedSessionIsOfferedANewOneThatCarriesThePlan() {
        openAndTick();
        world.devin.sessions().getFirst().status = "exit";
        pulls.askToFix(issue);
        assertThat(world.settled(88).message()).contains("starts a new one");
        world.runs.retry(issue);
        assertThat(world.settled(88).pull().number()).isEqualTo(90);
        assertThat(world.told()).singleElement().asString().contains("recalculate() rebuilds", "TypeError", "/pull/90");
        assertThat(refresh().isReady()).isTrue();
    }

    @Test
    void onePullRequestThatFailsLeavesTheOthersRead() {
        List.of(88, 81).forEach(world::scope);
        List.of(88, 81).forEach(world::execute);
        world.gitHub.server.failNext("GET .*/pulls/91", Fault.status(500));
        assertThat(pulls.refresh(repo, World.token()))
                .singleElement()
                .asString()
                .startsWith("#91 could not be read");
        assertThat(world.run(88).pullStatus().readAt()).isEqualTo(world.time.instant());
    }

    @Test
    void copilotsPullRequestForAnAssignedIssueAppearsAtTheNextRefresh() {
        world.scope(88);
        world.triage
                .workspace()
                .update(
                        repo,
                        cached -> cached.withIssue(
                                88,
                                each -> IssueCopy.of(each).assignees("Copilot").build()));
        world.shop.addPull("Somebody's", "Fixes #88", "ana", "other", "main");
        refresh();
        assertThat(pulls.withCopilot(repo)).containsExactly(issue);
        int number = world.shop.addPull("[WIP] Fix", "- Fixes acme/shop#88", "Copilot", "copilot/fix", "main").number;
        refresh();
        assertThat(pulls.withCopilot(repo)).isEmpty();
        assertThat(pulls.of(repo)).singleElement().satisfies(tracked -> {
            assertThat(tracked.status().ref().number()).isEqualTo(number);
            assertThat(tracked.confidence()).isEqualTo(Confidence.HIGH);
            assertThat(world.triage.workspace().issue(issue).openPulls()).contains(tracked.pull());
        });
    }

    @Test
    void theTallyCountsRestoredRunsWhoseIssuesAreClosed() {
        try (Triage demo = world.wiring.demo()) {
            RepoId shop = demo.repositories()
                    .connect(demo.demoRepo(), Secret.of(Demo.TOKEN), Repositories.Mode.FULL)
                    .id();
            demo.restoring().restoreAll(demo.restoring().offer(shop));
            demo.pulls().refresh(shop, Secret.of(Demo.TOKEN));
            assertThat(demo.pulls().tally(shop))
                    .containsExactly(
                            new PullRequests.Tally(Confidence.HIGH, 4, 1, 1, 0),
                            new PullRequests.Tally(Confidence.MEDIUM, 2, 1, 0, 0),
                            new PullRequests.Tally(Confidence.LOW, 0, 2, 0, 0));
            assertThat(demo.restoring().offer(shop)).isEmpty();
            world.time.settle();
        }
    }
}
