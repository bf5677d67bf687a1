package app.docket.github;

import static app.docket.testing.World.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.demo.Reply;
import app.docket.testing.World;
import app.docket.triage.GitHubPort;
import app.docket.triage.Json;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MissingFieldTest {
    @AutoClose
    final World world = new World();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /shop    | {"id": 1, "full_name": "nope"} | "full_name" is not OWNER/NAME
            /issues  | [{"title": "t"}]               | an issue's "number" is missing
            /pulls/5 | {}                             | "state" is missing
            /pulls/5 | {"state": "open", "head": {}}  | "head.sha" is missing
            """)
    void theEndpointAndTheFieldAreNamed(String path, String answer, String reason) {
        world.gitHub.server.failNext("GET .*" + path, new Fault.Instead(Reply.json(200, Json.parseOrMissing(answer))));
        GitHubPort.Reader reader = new GitHubClient(() -> world.http, world.time).read(world.shop.ref(), World.token());
        assertThat(failureOf(() -> {
                    reader.repository();
                    reader.newestIssues(100);
                    reader.pull(5);
                }))
                .hasMessageContaining(path + ": " + reason);
    }
}
