package app.docket.team;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.playbook.PlaybookFile;
import app.docket.testing.GitHubDescriptions;
import app.docket.testing.World;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The requests for a playbook and a repository's names, against GitHub's own descriptions. */
class SetupInterop {
    @Test
    void everyExchangeValidates() throws IOException {
        ArrayNode exchanges = GitHubDescriptions.exchangesOf(world -> {
            world.shop.setup.playbook("guidance: Be brief");
            world.shop.setup.addMilestone("v2");
            world.shop.setup.addType("Bug");
            world.shop.setup.head = "a".repeat(40);
            IntStream.range(0, 100).forEach(i -> world.shop.labels.add("area/" + i));
            world.triage.get(Playbooks.class).read(world.shop.ref(), World.token(), PlaybookFile.NONE);
            world.triage.get(Playbooks.class).read(world.shop.ref(), null, PlaybookFile.NONE);
        });
        // The description has a file's whole path as one parameter.
        exchanges.forEach(each ->
                ((ObjectNode) each).put("path", each.path("path").asText().replace(".github/", ".github%2F")));
        assertThat(GitHubDescriptions.validate(exchanges))
                .contains(
                        "graphql",
                        "repos/get-content",
                        "issues/list-milestones",
                        "issues/list-assignees",
                        "issues/list-labels-for-repo")
                .anyMatch(operation -> operation.contains("issue-types"));
    }
}
