package app.docket.cli;

import app.docket.triage.Triage;
import picocli.CommandLine.Option;

/** {@code --sandbox}, for every command that can start a local agent. */
final class SandboxOption {
    @Option(
            names = "--sandbox",
            description = "Run a local agent under bubblewrap (Linux), or not at all. The network stays open.")
    boolean wanted;

    /** Call it before anything is read or spent: it fails when the sandbox cannot start. */
    void applyTo(Triage triage, Terminal terminal) {
        if (wanted) {
            triage.local().requireSandbox();
            terminal.tell("Local agents run in the sandbox. It does not limit the network.");
        }
    }
}
