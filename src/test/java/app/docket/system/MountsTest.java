package app.docket.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class MountsTest {
    private final Mounts mounts = new Mounts();
    private Path home;

    @BeforeEach
    void emptyTheHome(@TempDir Path folder) throws IOException {
        home = folder.toRealPath();
        for (String name : List.of("state", "tools/bin", "tools/keys", "private")) {
            Files.createDirectories(home.resolve(name));
        }
        mounts.empty(home);
    }

    private String arguments() {
        return String.join(" ", mounts.arguments()).replace(home.toString(), "~");
    }

    @Test
    void aLinkIsMadeAgainAndOnlyItsTargetIsShown() throws IOException {
        mounts.read(Files.createSymbolicLink(home.resolve("current"), Path.of("tools"))
                .resolve("bin"));
        assertThat(arguments()).isEqualTo("--tmpfs ~ --ro-bind ~/tools/bin ~/tools/bin --symlink tools ~/current");
    }

    @Test
    void aLinkThatAnAgentCouldHaveMadeIsNotFollowed() throws IOException {
        mounts.write(home.resolve("state"));
        mounts.read(Files.createSymbolicLink(home.resolve("state/skills"), home.resolve("private")));
        assertThat(arguments()).isEqualTo("--tmpfs ~ --bind ~/state ~/state");
    }

    @Test
    void theHomeIsNeverShownWhole() {
        Stream.of(home, home.getParent(), Path.of("/"), home.resolve("tools/.."), home.resolve("missing"))
                .forEach(path -> {
                    mounts.read(path);
                    mounts.grant(path);
                    mounts.write(path);
                });
        assertThat(arguments()).isEqualTo("--tmpfs ~");
    }

    @Test
    void aCredentialIsCoveredWhereItWouldShowUnlessItIsGranted() throws IOException {
        mounts.read(home.resolve("tools"));
        mounts.read(home.resolve("private"));
        Stream.of(Files.createFile(home.resolve("tools/app.pem")), home.resolve("tools/keys"), home.resolve("private"))
                .forEach(mounts::hide);
        String shown = "--tmpfs ~ --ro-bind ~/tools ~/tools --ro-bind /dev/null ~/tools/app.pem ";
        assertThat(arguments()).isEqualTo(shown + "--tmpfs ~/tools/keys");
        mounts.grant(home.resolve("tools/keys"));
        assertThat(arguments()).isEqualTo(shown + "--ro-bind ~/tools/keys ~/tools/keys");
    }
}
