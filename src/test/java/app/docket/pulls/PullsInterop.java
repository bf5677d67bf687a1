package app.docket.pulls;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.demo.SimulatedPull;
import app.docket.model.PullRef;
import app.docket.model.PullStatus;
import app.docket.testing.GitHubDescriptions;
import app.docket.testing.World;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class PullsInterop {
    @Test
    void jobsFilesAndRepliesValidate() throws IOException {
        assertThat(GitHubDescriptions.operationsOf(world -> {
                    SimulatedPull pull = world.shop.addPull("Fix", "Closes #80", "ana", "fix", "main");
                    pull.files.add("a.py");
                    pull.review(
                            "some[bot]",
                            "COMMENTED",
                            "- [It leaks](https://example.com#diff-" + "a".repeat(64) + "R1)");
                    world.gitHub.server.failNext(".*/check-runs", Fault.status(403));
                    PullStatus status =
                            world.triage.pulls().read(new PullRef(world.shop.ref(), pull.number), World.token());
                    world.triage.get(ThreadReplies.class).send(status, status.threads(), "Done.", World.token());
                }))
                .contains(
                        "actions/list-jobs-for-workflow-run",
                        "actions/download-job-logs-for-workflow-run",
                        "pulls/list-files",
                        "pulls/create-reply-for-review-comment",
                        "graphql");
    }
}
