package app.docket.acp;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.testing.Outside;
import app.docket.testing.Sandboxes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each real agent against a scripted model, with an empty environment, in a network namespace that has only loopback. */
class RealAgentsInterop {
    @ParameterizedTest
    @EnumSource
    void goesFromScopeToAPushedCommitAndRunsOnlyWhatWasApproved(RealAgent agent) {
        play(agent);
    }

    @ParameterizedTest
    @EnumSource
    void worksInTheSandbox(RealAgent agent) {
        Sandboxes.assumeOne();
        play(agent, "sandbox");
    }

    private static void play(RealAgent agent, String... more) {
        List<String> command = new ArrayList<>(List.of("unshare", "--net"));
        if (!System.getProperty("user.name").equals("root")) {
            command.add("--map-root-user");
        }
        command.addAll(List.of("sh", "-c", "ip link set lo up && exec env -i PATH=/usr/bin:/bin \"$@\"", "sh"));
        command.addAll(
                List.of(Outside.java(), "-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path")));
        command.addAll(List.of(RealAgentRun.class.getName(), agent.name()));
        command.addAll(List.of(more));
        assertThat(Outside.run(Path.of("."), command.toArray(String[]::new))).contains(agent + " passed");
    }
}
