package app.docket.ui.issues;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.model.Comments;
import app.docket.model.Texts;
import app.docket.triage.Repositories;
import app.docket.ui.ViewModelFixture;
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
    void onlyALinkToAnotherCachedIssueOpensHere() {
        world.connect();
        IssueViewModel model = models.issue(world.key(88));
        assertThat(model.linkedIssue(world.shop.ref().issueUrl(74))).contains(world.key(74));
        assertThat(model.linkedIssue(model.url())).isEmpty();
        assertThat(model.linkedIssue(world.shop.ref().issueUrl(1111))).isEmpty();
    }
}
