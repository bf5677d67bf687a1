package app.docket.cli;

import app.docket.playbook.PlaybookFile;
import app.docket.playbook.TeamSetup;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --playbook}, for every command that uses one. */
final class PlaybookOption {
    @Option(
            names = "--playbook",
            paramLabel = "FILE",
            description = "Use this playbook in place of .github/docket.yml.")
    @Nullable
    Path path;

    private @Nullable PlaybookFile read;

    /** Read once, since it may be a pipe. A broken one is refused. */
    PlaybookFile file() {
        if (read == null) {
            read = path == null ? PlaybookFile.NONE : PlaybookFile.read(path);
        }
        return read;
    }

    void warn(Terminal terminal, TeamSetup setup) {
        setup.problems().forEach(terminal::tell);
        if (setup.isBroken()) {
            terminal.tell("Docket uses its default playbook.");
        }
    }
}
