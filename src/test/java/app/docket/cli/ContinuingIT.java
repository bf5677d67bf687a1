package app.docket.cli;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Quirk;
import app.docket.demo.Script;
import app.docket.testing.Jar;
import app.docket.testing.JarTest;
import app.docket.testing.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

class ContinuingIT extends JarTest {
    @Test
    void theCommandPrintedAfterAnInterruptExecutesTheFilesPlanAndNoNewOne() throws IOException {
        Files.writeString(jar.home.resolve("team.yml"), "guidance: Be brief");
        Files.writeString(
                jar.home.resolve("read.yml"), "issues: [{number: 47, plan: {summary: The plan that was read}}]");
        jar.demo.devin.scripts.put(79, Script.generic(79, Quirk.ENDLESS));
        Jar.Running run =
                jar.start(("scope " + jar.repo + " --label a11y --from read.yml --save new.yml --playbook team.yml"
                                + " --execute --no-duplicate-search --parallel 1 --yes")
                        .split(" ", -1));
        Outside.eventually(
                run::err, () -> run.err().contains("#79 Scoping") && run.err().contains("#47 Queued"));
        run.process().toHandle().destroy();

        String prefix = "  docket ";
        List<String> commands = run.exits(143)
                .err()
                .lines()
                .filter(line -> line.startsWith(prefix))
                .map(line -> line.substring(prefix.length()))
                .toList();
        assertThat(commands)
                .allMatch(command -> command.contains("--playbook team.yml --save new.yml"))
                .satisfiesExactly(
                        command -> assertThat(command).contains(" 79 ", "--session"),
                        command -> assertThat(command).contains(" 65 ").doesNotContain("--from"),
                        command -> assertThat(command).contains(" 47 ", "--from read.yml"));

        jar.start(commands.getLast().split(" ", -1)).exits(0);
        assertThat(jar.demo.devin.sessions()).hasSize(2);
        assertThat(jar.demo.devin.sessions().getLast().messages.getFirst().text())
                .contains("The plan that was read");
    }
}
