package app.docket.git;

import static app.docket.testing.World.failureOf;
import static app.docket.testing.World.matching;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.demo.SimulatedGitHub;
import app.docket.model.PullDraft;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.model.Secret;
import app.docket.model.WorkDiff;
import app.docket.testing.FakeAgent;
import app.docket.testing.LocalAgentTest;
import app.docket.testing.Outside;
import app.docket.testing.World;
import app.docket.triage.Publishing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PublishingTest extends LocalAgentTest {
    final Publishing publishing = world.triage.publishing();

    private Publishing.Review work(String traits) {
        scope(traits);
        execute();
        return publishing.review(issue);
    }

    private Run publish(Publishing.Review review) {
        return publishing.publish(issue, review.diff().id(), review.draft(), World.token());
    }

    private List<String> history(String branch) {
        return Outside.run(Outside.cloneOf(world.shop, branch, world.home), "git", "log", "--format=%an: %s")
                .lines()
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "commits"})
    void pushesOneCommitOfWhatWasReviewedAndOpensThePullRequest(String trait) {
        Publishing.Review review = work(trait);
        assertThat(review.diff().files())
                .extracting(WorkDiff.FileChange::path)
                .containsExactly("logo.bin", FakeAgent.FILE);
        assertThat(review.draft().body())
                .containsSubsequence("## Summary", "Plan 2", "Closes #88", "## Checklist", "3 tests passed")
                .doesNotContain("@everyone", "Fixes #");
        world.shop.git().commit("main", Map.of("moved.txt", "The default branch has moved on"));

        PullDraft edited = new PullDraft("fix/renamed", "Keep the coupon", "Edited", true);
        assertThat(publishing
                        .publish(issue, review.diff().id(), edited, World.token())
                        .state())
                .isEqualTo(RunState.PR_SUBMITTED);
        assertThat(world.shop.pulls.get(world.run(88).pull().number()))
                .extracting("head", "base", "title", "body", "draft")
                .containsExactly("fix/renamed", "main", "Keep the coupon", "Edited", true);
        assertThat(history("fix/renamed")).containsExactly("demo-user: Keep the coupon", "Demo: Invented commit");
        assertThat(local.hasWorkAtRisk(issue)).isFalse();
    }

    @Test
    void aFollowUpAfterThePullRequestGoesToTheSameBranch() {
        int pull = publish(work("")).pull().number();
        runs.followUp(issue, "Once more");
        world.settledLocally(88);
        Publishing.Review second = publishing.review(issue);
        assertThat(second.diff().size()).isEqualTo("1 file, +1 −0");
        assertThat(publish(second).pull().number()).isEqualTo(pull);
        assertThat(history("fix/coupon")).hasSize(3);

        world.shop.git().commit("fix/coupon", Map.of("theirs.txt", "A teammate's commit"));
        runs.followUp(issue, "And again");
        world.settledLocally(88);
        assertThat(failureOf(() -> publish(publishing.review(issue)))).hasMessageContaining("never force-pushes");
        assertThat(history("fix/coupon").getFirst()).startsWith("Demo");
    }

    @Test
    void noChangesAreSaidSo() {
        assertThat(failureOf(() -> publish(work("nothing")))).hasMessageContaining("changed nothing");
    }

    @Test
    void likelySecretsAndWorkflowsAreWarnedAbout() {
        assertThat(work("risky").diff().warnings())
                .satisfiesExactly(
                        workflow -> assertThat(workflow).contains("ci.yml is a workflow file"),
                        secret -> assertThat(secret).isEqualTo("settings.js seems to contain a secret."));
    }

    @Test
    void anExistingBranchARefusalAndAWeakTokenEachSayWhatToDoAndLoseNothing() {
        Publishing.Review review = work("");
        world.gitHub.tokens.put("weak", new SimulatedGitHub.Grant(null, false, true));
        assertThat(failureOf(() -> publishing.publish(issue, review.diff().id(), review.draft(), Secret.of("weak"))))
                .hasMessageContaining("Contents: Read and write");
        world.shop.git().refusal = "protected branch hook declined";
        assertThat(failureOf(() -> publish(review))).hasMessageContaining("protected branch hook declined");
        world.shop.git().refusal = "";
        world.shop.git().commit("fix/coupon", Map.of("theirs.txt", "x"));
        assertThat(failureOf(() -> publish(review))).hasMessageContaining("choose another name");
        assertThat(publishing
                        .publish(
                                issue,
                                review.diff().id(),
                                new PullDraft("fix/other", "Title", "", false),
                                World.token())
                        .branch())
                .isEqualTo("fix/other");
    }

    @Test
    void aRetryRepeatsNoFinishedStep() {
        Publishing.Review review = work("");
        world.gitHub.server.failNext("POST .*/git-receive-pack", Fault.Wire.BAD_GATEWAY);
        world.gitHub.server.failNext("POST .*/pulls", Fault.status(500));
        world.gitHub.server.failNext("POST .*/pulls", Fault.Wire.LOST_ANSWER);
        assertThat(failureOf(() -> publish(review))).hasMessageContaining("push broke off");
        world.time.pause(Duration.ofMinutes(1));
        assertThat(failureOf(() -> publish(review))).hasMessageContaining("The branch is pushed");
        assertThat(publish(review).state()).isEqualTo(RunState.PR_SUBMITTED);
        assertThat(publish(review).state()).isEqualTo(RunState.PR_SUBMITTED);
        assertThat(matching(world.toGitHub, "POST .*/git-receive-pack")).hasSize(1);
        assertThat(world.shop.pulls.values())
                .filteredOn(pull -> pull.head.equals("fix/coupon"))
                .hasSize(1);
    }

    @Test
    void filesChangedAfterTheReviewAreNotPushed() throws IOException {
        Publishing.Review review = work("");
        Files.writeString(folder().resolve("late.txt"), "unreviewed");
        assertThat(failureOf(() -> publish(review))).hasMessageContaining("Review them again");
    }

    @Test
    void hooksAndConfigurationThatTheAgentCouldWriteAreIgnored() throws IOException {
        work("");
        Path ran = world.home.resolve("ran");
        String config = "[url \"" + world.devin.server.url() + "/\"]\n insteadOf = " + world.gitHub.server.url()
                + "/\n[http]\n extraHeader = X-Poison: yes\n" + "[filter \"x\"]\n clean = touch '" + ran + "'\n";
        Files.writeString(folder().resolve(".gitattributes"), "* filter=x\n");
        try (Stream<Path> beside = Files.list(folder().getParent().getParent())) {
            for (Path git : List.of(
                    folder().resolve(".git"),
                    beside.filter(path -> path.toString().contains("download-"))
                            .findFirst()
                            .orElseThrow())) {
                Files.writeString(git.resolve("config"), config, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
                for (String hook : List.of("pre-push", "pre-commit")) {
                    assertThat(Files.writeString(
                                            Files.createDirectories(git.resolve("hooks"))
                                                    .resolve(hook),
                                            "#!/bin/sh\ntouch '" + ran + "'\n")
                                    .toFile()
                                    .setExecutable(true))
                            .isTrue();
                }
            }
        }
        assertThat(publish(publishing.review(issue)).state()).isEqualTo(RunState.PR_SUBMITTED);
        assertThat(ran).doesNotExist();
        assertThat(world.toDevin).isEmpty();
        assertThat(world.toGitHub.toString()).doesNotContainIgnoringCase("poison");
    }

    @Test
    void quittingLeavesNothingButAPatchThatGitApplies() {
        work("child");
        world.triage.close();
        assertNothingIsLeft();
        assertThat(Outside.namesBelow(world.home.resolve("cache/docket/checkouts")))
                .isEmpty();
        Path clone = Outside.cloneOf(world.shop, "main", world.home);
        assertThat(world.wiring.live().local().recover())
                .singleElement()
                .satisfies(patch -> Outside.run(clone, "git", "apply", patch.toString()));
        assertThat(clone.resolve("logo.bin")).hasBinaryContent(new byte[] {0, 1, (byte) 255});
        assertThat(clone.resolve(FakeAgent.FILE)).content().contains("fixed");
    }

    @Test
    void workThatWasSavedIsNotKeptAgain() {
        scope("die-executing");
        assertThat(execute().state()).isEqualTo(RunState.FAILED);
        local.savePatch(issue, world.home.resolve("mine.patch"));
        assertThat(world.home.resolve("mine.patch")).content().contains("+// fixed");
        world.triage.close();
        assertThat(local.keptPatches()).isEmpty();
    }

    private Path folder() {
        return world.home
                .resolve("cache/docket/checkouts")
                .resolve(workFolders().getFirst());
    }
}
