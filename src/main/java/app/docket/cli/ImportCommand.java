package app.docket.cli;

import app.docket.applying.WriteResult;
import app.docket.importing.FieldNames;
import app.docket.importing.ImportFiles;
import app.docket.importing.ImportOptions;
import app.docket.importing.ImportPlan;
import app.docket.importing.Imports;
import app.docket.model.Failure;
import app.docket.model.RepoId;
import app.docket.model.RepoRef;
import app.docket.triage.Repositories;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Creates and updates issues from files, once all of them have been checked. */
@Command(
        name = "import",
        description = "Create or update issues from YAML or CSV. All are checked first, and none is created twice.",
        customSynopsis = "docket import REPO FILE... [--update-existing] [--dry-run] [--yes] [OPTIONS]",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  docket import acme/shop backlog.csv --map Summary=title --dry-run",
            "  docket issues acme/shop --format yaml > issues.yml",
            "  docket import acme/shop issues.yml --update-existing"
        })
final class ImportCommand extends Subcommand {
    @Parameters(
            arity = "1..*",
            paramLabel = "REPO FILE...",
            hideParamSyntax = true,
            description = "The repository, and files in YAML, JSON or CSV.")
    List<String> words = new ArrayList<>();

    @Option(
            names = "--update-existing",
            description = "Also update the issues that exist, found by number or else by title.")
    boolean updateExisting;

    @Option(names = "--create-labels", description = "Create the labels that the repository lacks.")
    boolean createLabels;

    @Option(
            names = "--template",
            paramLabel = "FILE",
            description = "Make each body from this text, with its {{ gaps }} filled from the entry's data.")
    @Nullable
    Path template;

    @Option(
            names = "--map",
            paramLabel = "THEIRS=OURS",
            description = "Read a field under another name, as in Summary=title. Repeat it for more.")
    List<String> mapping = new ArrayList<>();

    @Option(names = "--dry-run", description = "Check and show the changes, and make none.")
    boolean dryRun;

    @Option(
            names = {"-y", "--yes"},
            description = "Import without asking.")
    boolean yes;

    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    @Override
    public Integer call() {
        boolean namesRepo = !cli().demo
                || (words.size() > 1 && !Files.exists(Path.of(words.getFirst().replace(':', '_'))));
        if (namesRepo && words.size() == 1) {
            throw Failure.badInput("Name a repository and a file, as in: docket import owner/name issues.yml");
        }
        RepoRef ref = cli().repo(namesRepo ? words.getFirst() : null);
        ImportFiles files = ImportFiles.read(
                words.stream().skip(namesRepo ? 1 : 0).map(Path::of).toList(), new FieldNames(mapping), template);
        files.remarks().forEach(terminal()::tell);
        WriteReport report = new WriteReport(terminal(), json);
        if (files.isEmpty()) {
            return report.finish(List.of());
        }
        try (CommandToken token = new CommandToken(triage(), terminal(), ref)) {
            if (!dryRun) {
                token.require("Importing");
            }
            RepoId repo = token.connect(Repositories.Mode.LIST).id();
            Imports imports = triage().get(Imports.class);
            ImportPlan plan = imports.plan(
                    repo, files, new ImportOptions(updateExisting, createLabels), token.copy(), this::progress);
            List<WriteResult> results = plan.preview();
            if (!dryRun && report.confirm(results, yes)) {
                results = imports.apply(plan, token.copy(), this::progress, () -> false);
            }
            return report.finish(results);
        }
    }

    private void progress(String line) {
        if (terminal().canRedraw()) {
            terminal().showLive(List.of(line));
        } else {
            terminal().tell(line);
        }
    }
}
