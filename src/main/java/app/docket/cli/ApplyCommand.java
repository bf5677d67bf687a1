package app.docket.cli;

import app.docket.applying.WriteResult;
import app.docket.meetingfile.MeetingFile;
import app.docket.meetingfile.MeetingFiles;
import app.docket.meetingfile.OutcomeChecks;
import app.docket.model.ConnectedRepo;
import app.docket.model.Failure;
import app.docket.model.RepoId;
import app.docket.model.RepoRef;
import app.docket.model.Secret;
import app.docket.playbook.PlaybookFile;
import app.docket.playbook.TeamSetup;
import app.docket.team.Playbooks;
import app.docket.triage.Errand;
import app.docket.triage.Repositories;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Applies a meeting file's decisions, once all of them have passed a rehearsal. */
@Command(
        name = "apply",
        description = "Apply a meeting file's decisions. All are checked first, and none is applied twice.",
        customSynopsis = "docket apply REPO FILE [--dry-run] [--yes] [--json] [--playbook FILE]",
        footerHeading = "%nExamples:%n",
        footer = {"  docket apply acme/shop meeting.yml --dry-run", "  docket apply acme/shop meeting.yml --yes --json"
        })
final class ApplyCommand extends Subcommand {
    @Parameters(
            arity = "1..2",
            paramLabel = "REPO FILE",
            hideParamSyntax = true,
            description = "The repository, and the meeting file in YAML or JSON.")
    List<String> words = new ArrayList<>();

    @Option(names = "--dry-run", description = "Check and show the changes, and make none.")
    boolean dryRun;

    @Option(
            names = {"-y", "--yes"},
            description = "Apply without asking. It also answers a local agent's requests, and its push.")
    boolean yes;

    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    @Mixin
    PlaybookOption playbook = new PlaybookOption();

    @Override
    public Integer call() {
        if (words.size() == 1 && !cli().demo) {
            throw Failure.badInput("Name a repository and a meeting file, as in: docket apply owner/name meeting.yml");
        }
        MeetingFile file = MeetingFile.read(Path.of(words.getLast()));
        PlaybookFile chosen = playbook.file();
        RepoRef ref = cli().repo(words.size() == 1 ? null : words.getFirst());
        file.remarks().forEach(terminal()::tell);
        if (file.numbers().isEmpty()) {
            return new WriteReport(terminal(), json).finish(List.of());
        }
        try (CommandToken token = new CommandToken(triage(), terminal(), ref)) {
            if (!dryRun) {
                token.require("Applying");
            }
            TeamSetup setup = token.read(own -> triage().get(Playbooks.class).read(ref, own.copy(), chosen))
                    .setup();
            playbook.warn(terminal(), setup);
            List<Integer> executed = file.executed(setup.playbook());
            ConnectedRepo repo =
                    token.connect(executed.isEmpty() ? Repositories.Mode.LIST : Repositories.Mode.ON_DEMAND);
            triage().workspace().changeSetup(repo.id(), _ -> setup);
            try (Secret secret = token.copy()) {
                AppliedExecutes executes = new AppliedExecutes(triage(), terminal(), repo.id());
                if (!executed.isEmpty()) {
                    triage().applying().include(repo.id(), executed, secret);
                    executes.findSessions(
                            repo,
                            executed.stream()
                                    .filter(number -> !file.hasPlan(number))
                                    .toList());
                }
                triage().get(MeetingFiles.class).stage(repo.id(), file, secret);
                OutcomeChecks.remarks(
                                file, triage().workspace().setup(repo.id()).playbook())
                        .forEach(terminal()::tell);
                return apply(repo.id(), file, executes, token, secret);
            }
        }
    }

    private int apply(
            RepoId repo, MeetingFile file, AppliedExecutes executes, CommandToken token, @Nullable Secret secret) {
        WriteReport report = new WriteReport(terminal(), json);
        List<WriteResult> rehearsed = triage().applying().check(repo, secret);
        if (dryRun) {
            return report.finish(rehearsed);
        }
        executes.announce(rehearsed, file);
        if (!report.confirm(rehearsed, yes)) {
            return report.finish(rehearsed);
        }
        List<Integer> executed = rehearsed.stream()
                .filter(AppliedExecutes::isUnderWay)
                .map(WriteResult::number)
                .toList();
        if (!executed.isEmpty()) {
            // A new session's first message has the comments.
            triage().repositories().include(repo, executed, token.copy());
            triage().get(MeetingFiles.class).keepCurrent(repo, file);
        }
        cli().onInterrupt(() -> {
            triage().applying().stop(repo);
            terminal().tell("Interrupted. The same command goes on from here, and repeats nothing.");
        });
        List<WriteResult> results = triage().applying().run(repo, secret);
        String interruption = triage().meetings().interruption(repo);
        Errand.Decider decider =
                new TerminalDecider(terminal(), triage().publishing(), token, yes, List.of(), List.of());
        int code = report.finish(executed.isEmpty() ? results : executes.finish(results, decider));
        if (!interruption.isEmpty()) {
            throw new Failure(Failure.Kind.REFUSED, interruption + " The same command goes on from here.");
        }
        return code;
    }
}
