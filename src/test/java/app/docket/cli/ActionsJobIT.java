package app.docket.cli;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.meetingfile.MeetingFile;
import app.docket.testing.FakeAgent;
import app.docket.testing.Jar;
import app.docket.testing.JarTest;
import app.docket.testing.Outside;
import app.docket.testing.Sandboxes;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Runs the script of the job in docs/unattended.md as a runner would, with a scripted agent in Claude Code's place. */
class ActionsJobIT extends JarTest {
    private static JsonNode step(String name) throws IOException {
        String yaml = Pattern.compile("(?s)```yaml\\n(.*?)```")
                .matcher(Files.readString(Path.of("docs/unattended.md")))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        return new YAMLMapper()
                .readTree(yaml)
                .at("/jobs/scope/steps")
                .valueStream()
                .filter(each -> each.path("name").asText().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private void install(String name, String command) throws IOException {
        Path program = Files.writeString(
                Files.createDirectories(jar.home.resolve("bin")).resolve(name),
                "#!/bin/sh\nexec " + command + " \"$@\"\n");
        assertThat(program.toFile().setExecutable(true)).isTrue();
    }

    private String runJob(String issue) throws IOException {
        List<String> command = new ArrayList<>(List.of("env", "-i", "ISSUE=" + issue));
        jar.environment.forEach((name, value) -> command.add(name + "=" + value));
        command.addAll(List.of("bash", "-e", "-c", step("Scope").path("run").asText()));
        return Outside.run(jar.home, command.toArray(String[]::new));
    }

    @Test
    void scopesTheQueueThenALabelledIssueAndPaysForEachOnce() throws IOException {
        Sandboxes.assumeOne();
        Path state = jar.home.resolve("agent");
        install("claude-agent-acp", Sandboxes.installAgent(state, jar.environment));
        install("docket", Outside.java() + " -XX:TieredStopAtLevel=1 -jar " + Jar.path());
        jar.environment.put("PATH", jar.home + "/bin:/usr/bin:/bin");
        jar.environment.put("GITHUB_SERVER_URL", jar.demo.gitHub.server.url());
        jar.environment.put("GITHUB_REPOSITORY", "acme/shop");
        jar.environment.remove("DEVIN_API_KEY");
        jar.demo.shop.setup.playbook("queues: [{name: Inbox, query: 'label:docs'}]");
        Path handedOver = jar.home.resolve(
                step("Hand the file to the meeting").at("/with/path").asText());

        assertThat(runJob("")).contains("in the sandbox", "Scope 1 issue");
        runJob("81");
        assertThat(MeetingFile.read(handedOver).numbers()).containsExactly(75, 81);

        // By night the first issue has left the queue, and the labelled one has never been in it.
        jar.demo
                .shop
                .entries
                .get(81)
                .withArray("labels")
                .addObject()
                .put("name", "needs-plan")
                .put("color", "ffffff");
        jar.demo.shop.close(75, "kim", "completed");
        assertThat(runJob("")).contains("Nothing new to scope");
        assertThat(MeetingFile.read(handedOver).numbers()).containsExactly(81);
        assertThat(handedOver).content().contains("Plan 1");
        assertThat(FakeAgent.log(state))
                .filteredOn(line -> line.path("method").asText().equals("session/prompt"))
                .hasSize(2);
    }
}
