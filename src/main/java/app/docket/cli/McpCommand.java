package app.docket.cli;

import app.docket.closing.Closing;
import app.docket.closing.Drain;
import app.docket.team.Playbooks;
import app.docket.triage.Lazy;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Starts the MCP server. */
@Command(
        name = "mcp",
        description = "Serve the Model Context Protocol on stdin and stdout.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  docket mcp --read-only",
            "  docket mcp --exclude 'apply_*,execute_plan'",
            "  docket mcp --tools 'connect_repo,list_*,get_*'"
        })
final class McpCommand extends Subcommand {
    @Option(names = "--read-only", description = "Leave out every tool that spends or writes.")
    boolean readOnly;

    @Option(
            names = "--tools",
            paramLabel = "GLOB",
            split = "[,\\s]+",
            splitSynopsisLabel = ",",
            description = "Offer only the tools that match.")
    List<String> tools = new ArrayList<>();

    @Mixin
    SandboxOption sandbox = new SandboxOption();

    @Option(
            names = "--exclude",
            paramLabel = "GLOB",
            split = "[,\\s]+",
            splitSynopsisLabel = ",",
            description = "Leave out the tools that match.")
    List<String> excluded = new ArrayList<>();

    @Mixin
    PlaybookOption playbook = new PlaybookOption();

    @Override
    public Integer call() {
        sandbox.applyTo(triage(), terminal());
        // Clients close stdin and, soon after, send a signal. Either way the calls that were answered must take effect.
        Lazy<Boolean> drained = new Lazy<>(this::drain);
        cli().onInterrupt(drained::get);
        triage().get(Playbooks.class).prefer(playbook.file());
        List<String> globs = Stream.concat(tools.stream(), excluded.stream().map(glob -> "!" + glob))
                .toList();
        cli().host.mcp().serve(triage(), readOnly, globs);
        return drained.get() ? 0 : Cli.FAILURE;
    }

    private boolean drain() {
        Closing closing = Closing.ofAll(triage());
        closing.stakes().losses().forEach(terminal()::tell);
        List<String> left = closing.begin(Closing.Choice.START_QUEUED).await(Drain.PATIENCE);
        left.forEach(terminal()::tell);
        return left.isEmpty();
    }
}
