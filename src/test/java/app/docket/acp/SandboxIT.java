package app.docket.acp;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.testing.FakeAgent;
import app.docket.testing.Jar;
import app.docket.testing.JarTest;
import app.docket.testing.Outside;
import app.docket.testing.Sandboxes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** A scripted agent, in a temporary home whose credentials are markers. */
@EnabledOnOs(OS.LINUX)
class SandboxIT extends JarTest {
    private static final List<String> MARKED = List.of(
            ".ssh/id_ed25519",
            ".config/gh/hosts.yml",
            ".claude/.credentials.json",
            "projects/other/.env",
            ".cargo/credentials.toml",
            "tools/app.pem");

    private Path state;
    private String agent;

    @BeforeEach
    void install() throws IOException {
        state = jar.home.resolve("agent");
        agent = Sandboxes.installAgent(state, jar.environment);
    }

    @Test
    void theAgentDoesItsWorkAndReachesNothingElse() throws IOException {
        Sandboxes.assumeOne();
        for (String name : MARKED) {
            RealRepository.write(jar.home.resolve(name), "PRIVATE-TEXT");
        }
        RealRepository.write(jar.home.resolve(".cargo/bin/tool"), "A-TOOL");
        RealRepository.write(jar.home.resolve("projects/other/HEAD"), "ref: refs/heads/main");
        jar.environment.putAll(Map.of(
                "PATH",
                "/usr/bin:/bin:" + jar.home + "/.cargo/bin:" + jar.home + "/tools",
                "GITHUB_APP_PRIVATE_KEY_PATH",
                "~/tools/app.pem",
                "NPM_TOKEN",
                "PRIVATE-TEXT",
                "DATABASE_URL",
                "postgres://shop:PRIVATE-TEXT@db.invalid/shop",
                "SQL_CONN",
                "Server=x;Password=PRIVATE-TEXT",
                "OPENAI_API_KEY",
                "ITS-OWN-KEY",
                "LICENCE_KEY",
                "ASKED-FOR",
                "DOCKET_SANDBOX_KEEP",
                "LICENCE_KEY"));
        String temporary = "/tmp/docket-" + UUID.randomUUID();
        FakeAgent.script(state, """
                {"prompts": [[
                  {"sh": "cd; cat %s .cargo/bin/tool"},
                  {"sh": "echo first process: $(cat /proc/1/comm); git log --format=%%s"},
                  {"sh": "cd; echo x > .profile; echo x > .cargo/bin/tool; echo IN-TMP > %s; cat %2$s"},
                  {"sh": "setsid sleep 120 >/dev/null 2>&1 & ln -sf $HOME/projects/other/HEAD .git/HEAD"}]]}""".formatted(String.join(" ", MARKED), temporary));

        Jar.Running run = jar.start("scope", jar.repo, "88", "--sandbox", "--agent-command", agent, "--execute", "-y")
                .exits(0);

        assertThat(run.err()).contains("does not limit the network");
        assertThat(jar.demo.shop.pulls.lastEntry().getValue().head).isEqualTo("fix/coupon");
        assertThat(FakeAgent.log(state).toString())
                .contains("A-TOOL", "first process: bwrap", "Invented commit", "IN-TMP", "ITS-OWN-KEY", "ASKED-FOR")
                .doesNotContain("PRIVATE-TEXT", "MARKER");
        assertThat(jar.home.resolve(".profile")).doesNotExist();
        assertThat(Path.of(temporary)).doesNotExist();
        assertThat(jar.home.resolve(".cargo/bin/tool")).hasContent("A-TOOL");
        assertThat(jar.home.resolve("projects/other/HEAD")).hasContent("ref: refs/heads/main");
    }

    @Test
    void theSettingDoesTheSameAndAKilledDocketTakesTheAgentWithIt() throws IOException {
        Sandboxes.assumeOne();
        RealRepository.write(jar.home.resolve(".config/docket/preferences.json"), "{\"sandbox\": true}");
        FakeAgent.script(state, """
                {"prompts": [[{"sh": "env -i setsid sleep 120 >/dev/null 2>&1 & cat /proc/1/comm"}, {"await": "the end"}]]}""");
        Jar.Running run = jar.start("scope", jar.repo, "88", "--agent-command", agent);
        Outside.eventually(run::err, () -> FakeAgent.log(state).toString().contains("\"printed\":\"bwrap\""));
        // The shell answers without waiting for what it put in the background.
        Outside.eventually(
                run::err,
                () -> run.process()
                        .descendants()
                        .anyMatch(process -> process.info().command().orElse("").endsWith("sleep")));
        List<ProcessHandle> family = run.process().descendants().toList();

        run.process().destroyForcibly();
        Outside.eventually(
                () -> family,
                () -> family.stream()
                        .allMatch(process -> process.info().command().isEmpty()));
    }

    @Test
    void aSandboxThatCannotStartStartsNoAgent() throws IOException {
        Sandboxes.breakIt(jar.home, jar.environment);
        assertThat(jar.start("mcp", "--sandbox").exits(1).err()).contains("cannot start", "uid map");

        RealRepository.write(jar.home.resolve(".config/docket/preferences.json"), "{\"sandbox\": \"of\"}");
        assertThat(jar.start("scope", jar.repo, "88", "--agent-command", agent)
                        .exits(1)
                        .err())
                .contains("cannot start", "No agent was started");
        assertThat(jar.start("doctor").exits(1).out()).containsPattern("broken +Sandbox +.*uid map");
        assertThat(FakeAgent.log(state)).isEmpty();
    }
}
