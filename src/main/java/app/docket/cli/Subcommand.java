package app.docket.cli;

import static java.util.Objects.requireNonNull;

import app.docket.triage.Triage;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ParentCommand;

/** What every command is given. */
abstract class Subcommand implements Callable<Integer> {
    @ParentCommand
    private @Nullable Cli parent;

    Cli cli() {
        return requireNonNull(parent);
    }

    Terminal terminal() {
        return cli().terminal;
    }

    Triage triage() {
        return cli().triage();
    }
}
