package app.docket.cli;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.testing.FakeAgent;
import app.docket.testing.Jar;
import app.docket.testing.JarTest;
import app.docket.testing.Sandboxes;
import app.docket.testing.TestApp;
import java.io.IOException;
import java.nio.file.Path;
import java.time.InstantSource;
import org.junit.jupiter.api.Test;

class DigestIT extends JarTest {
    @Test
    void theDemosWeekReadsAsMarkdown() {
        assertThat(jar.start("digest", "--demo").exits(0).out())
                .startsWith("**acme/shop since ")
                .containsSubsequence("Answered by the reporter**\n- [#71]", "**Closed**", "(Docket's, ", "on sdk-v3)");
    }

    @Test
    void theCostIsSaidAndTheJsonHasTheSummary() {
        Jar.Running run = jar.start("digest", jar.repo, "--since", "1d", "--summarize", "--max-acu", "2", "--json")
                .exits(0);
        assertThat(run.err()).contains("One session with Devin, at most 2 ACUs.");
        assertThat(run.json().fieldNames()).toIterable().contains("since", "closed", "answered", "pulls", "commits");
        assertThat(run.json().path("opened").findValuesAsText("number")).containsExactly("88", "87");
        assertThat(run.json().path("summary")).hasSizeBetween(1, 12);
    }

    @Test
    void aSandboxedAgentSumsItUpForAnApp() throws IOException {
        Sandboxes.assumeOne();
        TestApp.install(jar.demo, jar.environment);
        jar.demo.gitHub.app.clock = InstantSource.system();
        jar.demo.shop.isPrivate = true;
        Path state = jar.home.resolve("agent");
        String agent = Sandboxes.installAgent(state, jar.environment);
        FakeAgent.script(state, """
                {"prompts": [[{"sh": "cat /proc/1/comm"}, {"say": "- One\\n- Two\\n- Three\\n- Four\\n- Five"}, {"end": "end_turn"}]]}""");
        assertThat(jar.start("digest", jar.repo, "--summarize", "--sandbox", "--agent-command", agent)
                        .exits(0)
                        .out())
                .contains("**Summary, by an agent**\n- One\n- Two");
        assertThat(FakeAgent.log(state).toString()).contains("\"printed\":\"bwrap\"");
    }
}
