package app.docket.mcp;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.testing.Jar;
import app.docket.testing.Outside;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The official TypeScript client against the packaged jar. */
class McpClientInterop {
    @Test
    void anIndependentClientGoesFromConnectToAPullRequest() {
        assertThat(Outside.run(Path.of("target/node"), "node", "mcp-client.mjs", Outside.java(), Jar.path()))
                .contains("pull request: http://127.0.0.1:")
                .contains("/acme/shop/pull/");
    }
}
