package app.docket.acp;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.testing.FakeAgent;
import app.docket.testing.Jar;
import app.docket.testing.JarTest;
import app.docket.testing.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@EnabledOnOs(OS.LINUX)
class LocalAgentIT extends JarTest {
    @Test
    void doctorNamesTheCommandThatInstallsAnAdapter() throws IOException {
        Path claude = Files.createFile(
                Files.createDirectories(jar.home.resolve("bin")).resolve("claude"));
        assertThat(claude.toFile().setExecutable(true)).isTrue();
        jar.environment.put("PATH", claude.getParent().toString());
        assertThat(jar.start("doctor").exits(0).out())
                .containsPattern("Claude Code .*npm install -g @agentclientprotocol/claude-agent-acp")
                .doesNotContain("None is on the PATH");
    }

    @Test
    void theNextStartEndsAnOrphanWhoseAgentAndDocketAreBothGone() {
        FakeAgent.script(jar.home, """
                {"prompts": [[{"sh": "setsid sleep 120 >/dev/null 2>&1 & echo $!"}, {"await": "the end"}, {"end": "cancelled"}]]}""");
        String agent = FakeAgent.install(jar.home, "");
        Jar.Running killed = jar.start("scope", jar.repo, "88", "--agent-command", agent);
        Outside.eventually(killed::err, () -> FakeAgent.alive(jar.home).size() == 2);
        killed.process().destroyForcibly();
        killed.exits(137);
        Outside.eventually(killed::err, () -> FakeAgent.alive(jar.home).size() == 1);
        jar.start("scope", jar.repo, "87", "--agent-command", agent).exits(0);
        assertThat(FakeAgent.alive(jar.home)).isEmpty();
    }
}
