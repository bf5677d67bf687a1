package app.docket.ui.issues;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.demo.SimulatedRepo;
import app.docket.model.Comments;
import app.docket.model.IssueKey;
import app.docket.model.RepoId;
import app.docket.model.Texts;
import app.docket.testing.World;
import app.docket.triage.Repositories;
import app.docket.ui.ViewModelFixture;
import java.util.List;
import org.junit.jupiter.api.Test;

class IssueViewModelTest extends ViewModelFixture {
    @Test
    void commentsThatFailedToLoadAreReadAgainWithAToken() {
        world.triage.repositories().connect(world.shop.ref(), null, Repositories.Mode.FULL);
        world.time.settle();
        world.gitHub.server.failNext("GET .*/comments.*", Fault.status(404));
        IssueViewModel model = models.issue(world.key(88));
        model.loadComments();
        world.time.settle();
        model.refresh();
        assertThat(model.comments().get().state()).isEqualTo(Comments.State.FAILED);
        assertThat(model.commentsHeading()).isEqualTo("Comments");
        model.reloadComments();
        assertThat(desk.giveToken().optional()).isTrue();
        model.refresh();
        assertThat(model.commentsHeading()).isEqualTo(Texts.count(model.issue.commentCount(), "comment"));
    }

    @Test
    void anIssueFromOutsideTheQueueSaysSo() {
        RepoId id = world.connect(world.repoWith("big/one", 101)).id();
        world.triage.repositories().include(id, List.of(1), World.token());
        assertThat(models.issue(new IssueKey(id, 1)).departure()).contains("outside the queue");
        assertThat(models.issue(new IssueKey(id, 101)).departure()).isEmpty();
    }

    @Test
    void aHiddenCommentIsFoldedAndNeverHasTheLastWord() {
        SimulatedRepo plain = world.repoWith("plain/repo", 1);
        plain.addComment(1, "ana", "Logs?", world.time.instant());
        plain.addComment(1, "spammer", "Buy this", world.time.instant()).put("minimized", "spam");
        IssueViewModel model = models.issue(new IssueKey(world.connect(plain).id(), 1));
        assertThat(model.comments().get().items()).map(Voices::isFolded).containsExactly(false, true);
        assertThat(Voices.gist(model.comments().get().items().getLast())).doesNotContain("Buy");
        assertThat(model.lastWord()).startsWith("ana");
    }

    @Test
    void botsAreNamedAndFoldedAndNeverHaveTheLastWord() {
        SimulatedRepo plain = world.repoWith("plain/repo", 2);
        plain.entries
                .get(1)
                .put("author_association", "FIRST_TIME_CONTRIBUTOR")
                .putObject("reactions")
                .put("+1", 3)
                .put("eyes", 1);
        plain.entries.get(2).put("author_association", "NONE");
        plain.addComment(1, "ana", "Logs?", world.time.instant()).put("author_association", "MEMBER");
        plain.addComment(
                1, "stale[bot]", "<!-- id -->\n## [Stale](https://example.com) **soon**", world.time.instant());
        plain.addComment(2, "someone", "Anybody?", world.time.instant()).put("author_association", "NONE");
        plain.addComment(2, "ci-robot", "/triage", world.time.instant()).put("author_association", "MEMBER");
        RepoId id = world.connect(plain).id();
        IssueViewModel model = models.issue(new IssueKey(id, 1));
        assertThat(Voices.standing(model.issue.author(), model.issue.details().role()))
                .containsExactly("First-time contributor");
        assertThat(Voices.reactions(model.issue.details().reactions())).containsExactly("👍 3", "👀 1");
        assertThat(model.comments().get().items())
                .map(comment -> Voices.standing(comment, model.issue))
                .containsExactly(List.of("Maintainer"), List.of("Bot"));
        assertThat(Voices.gist(model.comments().get().items().getLast())).isEqualTo("Stale soon");
        assertThat(model.lastWord()).startsWith("ana, a maintainer, spoke last");
        assertThat(models.issue(new IssueKey(id, 2)).lastWord())
                .startsWith("someone, the author,")
                .endsWith("No maintainer has replied.");
    }

    @Test
    void aScreenshotThatTheSyncMissedIsLoadedWithAToken() {
        String url = world.gitHub.server.url() + "/user-attachments/assets/private-1";
        world.shop.isPrivate = true;
        world.shop.entries.get(88).put("body", "![a](" + url + ")");
        world.gitHub.server.failNext("GET /signed/.*", Fault.status(500));
        world.connect();
        IssueViewModel model = models.issue(world.key(88));
        assertThat(model.screenshotsNotice()).isEqualTo("1 screenshot did not load. The image is private or gone.");
        assertThat(model.isWithheld(url)).isTrue();
        assertThat(model.canLoadScreenshots()).isTrue();
        model.loadScreenshots();
        assertThat(desk.giveToken().optional()).isFalse();
        assertThat(model.screenshotsNotice()).isEmpty();
    }

    @Test
    void anOpenPullRequestThatAddressesItIsNamed() {
        int number = world.shop.addPull("Fix", "Closes #88", "ana", "fix", "main").number;
        world.connect();
        IssueViewModel model = models.issue(world.key(88));
        assertThat(model.openPulls().get()).map(model::nameOf).containsExactly("#" + number);
    }

    @Test
    void onlyALinkToAnotherCachedIssueOpensHere() {
        world.connect();
        IssueViewModel model = models.issue(world.key(88));
        assertThat(model.linkedIssue(world.shop.ref().issueUrl(74))).contains(world.key(74));
        assertThat(model.linkedIssue(model.url())).isEmpty();
        assertThat(model.linkedIssue(world.shop.ref().issueUrl(1111))).isEmpty();
    }
}
