package app.docket.git;

import static app.docket.testing.World.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.BranchName;
import app.docket.model.Issue;
import app.docket.model.Plan;
import app.docket.model.PullDraft;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.testing.LocalAgentTest;
import app.docket.testing.Outside;
import app.docket.testing.World;
import app.docket.triage.Json;
import app.docket.triage.PlanReader;
import app.docket.triage.Publishing;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What reaches GitHub holds no secret, and reaches the repository under its present name. */
class PublishedTextTest extends LocalAgentTest {
    static final String SHAPED = "ghp_" + "a1B2".repeat(9);

    final Publishing publishing = world.triage.publishing();

    private Publishing.Review work() {
        scope("");
        execute();
        return publishing.review(issue);
    }

    @Test
    void aTokenInThePlanReachesNeitherTheDraftNorTheBranch() {
        Plan plan = PlanReader.read(Json.object()
                .put("summary", "Use " + SHAPED)
                .put("evidence", "GH_TOKEN=" + SHAPED + " npm test")
                .put("branch_suggestion", "fix/" + SHAPED));
        Issue about = world.triage.workspace().issue(issue);
        PullDraft draft = PullDraft.suggest(about, plan, BranchName.suggest(plan, about, "main"), "");
        assertThat(draft.toString())
                .doesNotContain("a1B2")
                .contains("Use [hidden]", "GH_TOKEN=[hidden] npm test", "feat/issue-88-");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sk-ant-api03-X",
                "sk-proj-X",
                "sk_live_X",
                "AIzaX",
                "xoxb-X",
                "npm_X",
                "glpat-X",
                "postgres://admin:X@db/shop",
                "Authorization: Basic X",
                "-----BEGIN RSA PRIVATE KEY-----\nX\n-----END RSA PRIVATE KEY-----"
            })
    void otherServicesKeysAreHiddenToo(String shape) {
        Plan plan = PlanReader.read(Json.object()
                .put("summary", "s")
                .put("evidence", shape.replace("X", "a1B2".repeat(9)) + " passed"));
        assertThat(PullDraft.suggest(world.triage.workspace().issue(issue), plan, "fix", "")
                        .body())
                .doesNotContain("a1B2")
                .contains("[hidden]", "passed");
    }

    @Test
    void ordinaryTextStaysAsItIs() {
        String text =
                "Use sk-learn-compatible-estimators, npm_config_cache, http://localhost:8080/a@b and git@host:x/y.git.";
        assertThat(new PullDraft("fix", "t", text, false).withoutSecrets(null).body())
                .isEqualTo(text);
    }

    @Test
    void aBranchThatGitCannotHaveBesideTheDefaultIsRefused() {
        assertThat(World.failureOf(() -> BranchName.check("dev/issue-1", "dev")))
                .hasMessageContaining("both dev/issue-1 and dev");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aTokenIsHiddenInTheTitleBodyBranchAndMessage(boolean theActionsOwn) {
        String token = theActionsOwn ? World.TOKEN : SHAPED;
        PullDraft typed = new PullDraft("fix/" + token, "Rotate " + token, "It was " + token + ".", false);
        Run run = publishing.publish(issue, work().diff().id(), typed, World.token());
        assertThat(world.shop.pulls.get(run.pull().number()))
                .extracting("head", "title", "body")
                .containsExactly("fix/hidden", "Rotate [hidden]", "It was [hidden].");
        assertThat(Outside.run(Outside.cloneOf(world.shop, "fix/hidden", world.home), "git", "log", "-1"))
                .contains("Rotate [hidden]")
                .doesNotContain(token);
    }

    @Test
    void aFileThatHoldsTheActionsTokenIsNotPushed() throws IOException {
        work();
        Files.writeString(
                world.home
                        .resolve("cache/docket/checkouts")
                        .resolve(workFolders().getFirst())
                        .resolve("test.out"),
                "using " + World.TOKEN);
        Publishing.Review review = publishing.review(issue);
        assertThat(failureOf(() -> publishing.publish(issue, review.diff().id(), review.draft(), World.token())))
                .hasMessageStartingWith("test.out contains your GitHub token");
        assertThat(World.matching(world.toGitHub, ".*git-receive-pack")).isEmpty();
        String without =
                publishing.choose(issue, List.of("test.out"), List.of()).diff().id();
        assertThat(publishing
                        .publish(issue, without, review.draft(), World.token())
                        .state())
                .isEqualTo(RunState.PR_SUBMITTED);
    }

    @Test
    void whenEverythingIsLeftOutThePushSaysSo() {
        work();
        Publishing.Review review = publishing.choose(issue, List.of("."), List.of());
        assertThat(failureOf(() -> publishing.publish(issue, review.diff().id(), review.draft(), World.token())))
                .hasMessageContaining("Every change is left out");
    }

    @Test
    void thePushFollowsARename() {
        Publishing.Review review = work();
        world.shop.rename("acme/store");
        assertThat(publishing
                        .publish(issue, review.diff().id(), review.draft(), World.token())
                        .pull()
                        .url())
                .contains("/acme/store/pull/");
        assertThat(World.matching(world.toGitHub, "POST /acme/store.git/git-receive-pack"))
                .hasSize(1);
    }
}
