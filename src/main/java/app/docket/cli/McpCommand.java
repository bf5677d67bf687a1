package app.docket.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Starts the MCP server. */
@Command(
        name = "mcp",
        description = "Serve the Model Context Protocol on stdin and stdout.",
        footerHeading = "%nExamples:%n",
        footer = {"  docket mcp --read-only", "  docket mcp --tools 'connect_repo,list_*,get_*'"})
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

    @Override
    public Integer call() {
        cli().host.mcp().serve(triage(), readOnly, tools);
        return 0;
    }
}
