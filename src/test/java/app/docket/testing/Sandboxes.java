package app.docket.testing;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Failure;
import app.docket.system.Bubblewrap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** What tests of the sandbox share. */
public final class Sandboxes {
    private Sandboxes() {}

    /** Skips the test, with the reason, where bubblewrap is absent or cannot start. */
    public static void assumeOne() {
        try {
            var _ = Bubblewrap.find(Map.of("PATH", "/usr/bin:/bin"));
        } catch (Failure none) {
            org.junit.jupiter.api.Assumptions.abort(none.getMessage());
        }
    }

    /** Puts a bwrap that cannot start first on the PATH. */
    public static void breakIt(Path home, Map<String, String> environment) throws IOException {
        Path bwrap = Files.writeString(
                Files.createDirectories(home.resolve("broken")).resolve("bwrap"),
                "#!/bin/sh\necho 'bwrap: setting up uid map: Permission denied' >&2\nexit 1\n");
        assertThat(bwrap.toFile().setExecutable(true)).isTrue();
        environment.put("PATH", bwrap.getParent() + ":/usr/bin:/bin");
    }

    /** Installs the scripted agent so that it can start in the sandbox and keep its log in this folder. */
    public static String installAgent(Path folder, Map<String, String> environment) throws IOException {
        environment.put("DOCKET_SANDBOX_WRITE", Files.createDirectories(folder).toString());
        environment.put(
                "DOCKET_SANDBOX_READ", System.getProperty("java.home") + ":" + System.getProperty("java.class.path"));
        return FakeAgent.install(folder, "");
    }
}
