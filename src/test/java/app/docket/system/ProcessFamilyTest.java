package app.docket.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import app.docket.testing.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledOnOs(OS.LINUX)
class ProcessFamilyTest {
    @TempDir
    Path folder;

    private final List<ProcessFamily> started = new ArrayList<>();

    @AfterEach
    void endAll() {
        started.forEach(ProcessFamily::end);
    }

    @ParameterizedTest
    @ValueSource(strings = {"nohup", "setsid", "env -i", "setsid nohup"})
    void anOrphanEndsWithItsFamilyAndNoOtherDoes(String detach) throws Exception {
        ProcessHandle orphan = orphanIn(folder, detach);
        ProcessHandle neighbour = orphanIn(folder, detach);
        started.getFirst().end();
        Outside.eventually(orphan::info, () -> !runs(orphan));
        assertThat(runs(neighbour)).isTrue();
    }

    @Test
    void aLaterDocketFindsOrphansByTheirFolder() throws Exception {
        ProcessHandle orphan = orphanIn(folder.resolve("dead one/work"), "setsid");
        ProcessHandle neighbour = orphanIn(folder.resolve("dead one too/work"), "setsid");
        ProcessFamily.endAllStartedIn(folder.resolve("dead one"));
        Outside.eventually(orphan::info, () -> !runs(orphan));
        assertThat(runs(neighbour)).isTrue();
    }

    @Test
    void psShowsTheFamilysVariableToo() throws Exception {
        assumeTrue(Files.exists(Path.of("/bin/ps")));
        ProcessHandle orphan = orphanIn(folder.resolve("a b"), "nohup");
        assertThat(ProcessTable.fromPs())
                .filteredOn(row -> row.process().equals(orphan))
                .flatExtracting(ProcessTable.Row::variables)
                .anyMatch(variable -> variable.matches("DOCKET_AGENT_\\w+=.*/a b"));
    }

    private ProcessHandle orphanIn(Path place, String detach) throws IOException, InterruptedException {
        ProcessFamily family = ProcessFamily.start(
                List.of("/bin/sh", "-c", detach + " sleep 120 >/dev/null 2>&1 & echo $!"),
                Files.createDirectories(place),
                Map.of("PATH", "/usr/bin:/bin"));
        started.add(family);
        long pid = Long.parseLong(family.leader().inputReader(UTF_8).readLine());
        family.leader().waitFor();
        ProcessHandle orphan = ProcessHandle.of(pid).orElseThrow();
        Outside.eventually(orphan::info, () -> runs(orphan));
        return orphan;
    }

    /** An orphan that nobody reaps stays listed, but has no command. */
    private static boolean runs(ProcessHandle process) {
        return process.info().command().orElse("").endsWith("sleep");
    }
}
