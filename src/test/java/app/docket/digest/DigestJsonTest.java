package app.docket.digest;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.SimulatedRepo;
import app.docket.testing.World;
import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class DigestJsonTest {
    @AutoClose
    final World world = new World();

    @Test
    void aClosedIssueIsNotReportedAsOpen() {
        Instant now = world.time.instant();
        SimulatedRepo repo = world.repoWith("acme/busy", 2);
        repo.entries.get(1).put("state", "closed").put("closed_at", now.toString());
        Digest digest = world.triage
                .get(Digests.class)
                .read(world.connect(repo).id(), now.minus(Duration.ofDays(7)), World.token());

        JsonNode json = DigestJson.of(world.triage, digest);
        assertThat(json.get("opened").findValuesAsText("status")).containsExactly("open", "closed");
        assertThat(json.get("closed").findValuesAsText("status")).containsExactly("closed");
    }
}
