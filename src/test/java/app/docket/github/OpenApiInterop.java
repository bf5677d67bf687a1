package app.docket.github;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import app.docket.demo.SimulatedGitHub;
import app.docket.demo.SimulatedRepo;
import app.docket.model.IssueRef;
import app.docket.model.PullDraft;
import app.docket.model.RepoId;
import app.docket.model.Secret;
import app.docket.testing.GitHubDescriptions;
import app.docket.testing.World;
import app.docket.triage.GitHubPort;
import app.docket.triage.Repositories;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Docket's requests and the simulated GitHub's answers, against GitHub's own OpenAPI and GraphQL descriptions. */
class OpenApiInterop {
    @Test
    void everyExchangeValidates() throws IOException {
        ArrayNode exchanges = GitHubDescriptions.exchangesOf(OpenApiInterop::useEveryEndpoint);
        assertThat(GitHubDescriptions.validate(exchanges))
                .contains(
                        "actions/list-workflow-runs-for-repo",
                        "checks/list-annotations",
                        "checks/list-for-ref",
                        "graphql",
                        "issues/add-assignees",
                        "issues/add-labels",
                        "issues/create-comment",
                        "issues/get",
                        "issues/list-comments",
                        "issues/list-events",
                        "issues/list-for-repo",
                        "issues/list-labels-for-repo",
                        "issues/update",
                        "issues/update-comment",
                        "pulls/create",
                        "pulls/get",
                        "pulls/list",
                        "pulls/list-review-comments",
                        "pulls/list-reviews",
                        "repos/get",
                        "repos/get-combined-status-for-ref",
                        "users/get-authenticated");

        exchanges.forEach(exchange -> ((ObjectNode) exchange).put("answer", "{}"));
        assertThatThrownBy(() -> GitHubDescriptions.validate(exchanges))
                .as("the checker rejects a wrong answer")
                .hasMessageContaining("PROBLEM");
    }

    private static void useEveryEndpoint(World world) {
        RepoId repo = world.connect().id();
        world.scope(88);
        world.execute(88);
        world.shop.pulls.get(90).status("deploy", "pending");
        world.shop.pulls.get(90).requestedReviewers.add("ana");
        world.triage.pulls().refresh(repo, World.token());

        GitHubPort.Writer writer =
                new GitHubClient(() -> world.http, world.time).write(world.shop.ref(), World.token());
        writer.author();
        writer.createPull(new PullDraft("fix", "Title", "Body", true), "main");
        writer.findPull("fix");
        writer.look(81);
        writer.addLabels(81, List.of("accepted"));
        writer.assign(81, List.of("ana"));
        writer.comment(81, "Marker");
        writer.updateComment(writer.findComment(81, "Marker").orElseThrow().id(), "Changed");
        writer.close(81, true);
        writer.close(80, false);
        writer.labels();
        writer.closeAsDuplicate(
                74, writer.original(new IssueRef(null, 88)).orElseThrow().id());
        writer.state(74);
        world.shop.reopen(74, "ana");
        writer.closes(74);
        world.shop.deleted.add(79);
        writer.state(79);
        world.shop.transfer(78, world.repoWith("acme/site", 1), 2);
        writer.state(78);
        world.shop.rename("acme/store");
        writer.state(77);
        world.gitHub.tokens.put("app", new SimulatedGitHub.Grant("", true, true, "triage[bot]"));
        new GitHubClient(() -> world.http, world.time)
                .write(world.shop.ref(), Secret.of("app"))
                .author();
        world.triage.repositories().resync(repo, Secret.of("app"), new Repositories.Resync(true, false));
        world.time.settle();
        world.connect(world.repoWith("two/pages", 130));
        SimulatedRepo crowded = world.repoWith("many/pulls", 100);
        IntStream.range(0, 3).forEach(i -> crowded.addPull("Pull", "", "someone", "branch" + i, "main"));
        world.connect(crowded);
    }
}
