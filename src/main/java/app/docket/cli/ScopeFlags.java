package app.docket.cli;

import app.docket.model.BranchName;
import app.docket.model.Failure;
import app.docket.model.RunOrder;
import app.docket.triage.Runs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The flags of {@code scope}, and which of them go together. */
abstract class ScopeFlags extends Subcommand {
    @Parameters(
            paramLabel = "REPO NUMBER",
            description = "A repository and issue numbers, or issues as owner/name#12 or links.")
    List<String> words = new ArrayList<>();

    @Option(names = "--label", paramLabel = "L", description = "Every cached issue with this label.")
    List<String> labels = new ArrayList<>();

    @Option(names = "--all", description = "All of the newest 100 open issues.")
    boolean all;

    @Mixin
    QueueOptions queue = new QueueOptions();

    @Mixin
    PlaybookOption playbook = new PlaybookOption();

    @Option(names = "--with-open-pr", description = "In bulk: also take issues that an open pull request addresses.")
    boolean withOpenPr;

    @Option(
            names = "--save",
            paramLabel = "FILE",
            description = "Write the plans to this meeting file as they arrive, and take up those that it has.")
    @Nullable
    Path save;

    @Option(
            names = "--from",
            paramLabel = "FILE",
            description = "Take the plans from this meeting file. With no issues named, all of its plans.")
    @Nullable
    Path from;

    @Option(
            names = "--again",
            description = "In bulk or with --save: start new sessions even where there are earlier ones, or plans.")
    boolean again;

    @Option(
            names = "--revive",
            description = "In bulk: also go on with sessions that were stopped or archived, or failed.")
    boolean revive;

    @Option(names = "--context", paramLabel = "TEXT", description = "Additional context for the agent.")
    String context = "";

    @Option(
            names = "--no-duplicate-search",
            description = "Compare an issue only with those that are loaded, and do not search GitHub.")
    boolean noDuplicateSearch;

    @Option(
            names = "--follow-up",
            paramLabel = "TEXT",
            description = "Sent once the turn before has settled. Repeatable.")
    List<String> followUps = new ArrayList<>();

    @Option(names = "--execute", description = "Turn the plan into a pull request.")
    boolean execute;

    @Option(
            names = "--to-copilot",
            description = "In place of --execute: assign the issue to Copilot on GitHub, with the plan.")
    boolean toCopilot;

    @Option(
            names = "--branch",
            paramLabel = "NAME",
            description = "The branch for --execute, in place of the plan's suggestion.")
    @Nullable
    String branch;

    @Mixin
    AgentOptions agentFlags = new AgentOptions();

    @Option(names = "--trust-repo", description = "Let a local agent run the repository's own hooks and MCP servers.")
    boolean trustRepo;

    @Mixin
    SandboxOption sandbox = new SandboxOption();

    @Option(
            names = "--leave-out",
            paramLabel = "PATH",
            description = "Keep a file or folder out of a local agent's commit. Repeatable.")
    List<String> leaveOut = new ArrayList<>();

    @Option(
            names = "--include",
            paramLabel = "PATH",
            description = "Commit a file or folder that Docket would leave out. Repeatable.")
    List<String> include = new ArrayList<>();

    @Option(names = "--session", paramLabel = "ID", description = "Continue this cloud session, by its id or link.")
    @Nullable
    String session;

    @Option(
            names = "--max-acu",
            paramLabel = "N",
            description = "The spend cap of each new cloud session (default: the saved one).")
    @Nullable
    Integer maxAcu;

    @Option(names = "--parallel", paramLabel = "N", description = "How many runs work at once (default 5).")
    int parallel = Runs.DEFAULT_PARALLEL;

    @Option(
            names = {"-y", "--yes"},
            description = "Confirm the bulk spend, a local agent's requests and the push.")
    boolean yes;

    @Option(names = "--json", description = "Print the runs as JSON.")
    boolean json;

    boolean isFiltered() {
        return all || !labels.isEmpty() || queue.isGiven();
    }

    void checkUsage(Targets targets) {
        boolean isBulk = isFiltered() || (from != null && targets.numbers().isEmpty());
        refuse(agentFlags.name != null && agentFlags.command != null, "Choose either --agent or --agent-command.");
        refuse(
                isBulk && !targets.numbers().isEmpty(),
                "Name issues, or use --label, --all, --query or --queue, but not both.");
        refuse(
                !isBulk && session == null && targets.numbers().isEmpty(),
                "Name an issue, or use --label, --all, --query, --queue, --from or --session." + linkedSearch());
        refuse(
                revive && (again || !isFiltered()),
                "--revive goes with --label, --all, --query or --queue, and not with --again.");
        refuse(
                from != null && (again || session != null),
                "--from takes a file's plans, so it goes with neither --again nor --session.");
        refuse(!execute && !(leaveOut.isEmpty() && include.isEmpty()), "--leave-out and --include go with --execute.");
        var _ = new RunOrder(context, maxAcu);
        refuse(execute && toCopilot, "Choose either --execute or --to-copilot.");
        refuse(branch != null && !execute, "--branch goes with --execute.");
        refuse(branch != null && (isBulk || targets.numbers().size() > 1), "--branch is for one issue.");
        refuse(session != null && (isBulk || targets.numbers().size() > 1), "--session is for one issue.");
        refuse(
                session != null
                        && (agentFlags.command != null
                                || (agentFlags.name != null
                                        && !agentFlags.name.equalsIgnoreCase(
                                                triage().agents().hosted().id()))),
                "--session continues a session in the cloud, and a local agent has none.");
        refuse(session != null && !context.isBlank(), "A session takes --follow-up, not --context.");
        followUps.forEach(
                text -> refuse(RunOrder.checkLength(text, "A follow-up").isEmpty(), "A follow-up cannot be empty."));
        if (branch != null) {
            BranchName.check(branch, "");
        }
    }

    private String linkedSearch() {
        return QueueOptions.linkedSearch(words)
                .map(flag -> " For the link's search, add " + flag)
                .orElse("");
    }

    static void refuse(boolean wrong, String message) {
        if (wrong) {
            throw Failure.badInput(message);
        }
    }
}
