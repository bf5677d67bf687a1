package app.docket.cli;

import app.docket.duplicates.Candidate;
import app.docket.duplicates.DuplicateSearch;
import app.docket.model.ConnectedRepo;
import app.docket.model.Failure;
import app.docket.model.IssueKey;
import app.docket.model.Texts;
import app.docket.triage.Json;
import app.docket.triage.Repositories;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Lists the earlier issues that one may repeat. */
@Command(
        name = "duplicates",
        description = "List an issue's likely originals, open or closed, best first.",
        footerHeading = "%nExamples:%n",
        footer = {"  docket duplicates acme/shop 88", "  docket duplicates --demo 88 --json"})
final class DuplicatesCommand extends Subcommand {
    @Parameters(
            arity = "1..2",
            paramLabel = "REPO NUMBER",
            hideParamSyntax = true,
            description = "owner/name 12, owner/name#12, or the issue's link.")
    List<String> words = new ArrayList<>();

    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    @Override
    public Integer call() {
        Targets targets = Targets.of(words, cli());
        if (targets.numbers().size() != 1) {
            throw Failure.badInput("Name one issue, such as owner/name 12.");
        }
        int number = targets.numbers().getFirst();
        try (CommandToken token = new CommandToken(triage(), terminal(), targets.repo())) {
            ConnectedRepo repo = token.connect(Repositories.Mode.LIST);
            terminal().tell("Searching " + repo.ref().fullName() + " for issues like #" + number + "…");
            List<Candidate> found = triage().get(DuplicateSearch.class)
                    .now(new IssueKey(repo.id(), number), token.copy(), terminal()::tell);
            if (json) {
                terminal()
                        .printJson(Json.array()
                                .addAll(found.stream()
                                        .map(each -> each.toJson(repo.ref()))
                                        .toList()));
            } else if (found.isEmpty()) {
                terminal().tell("No earlier issue is like it.");
            } else {
                TextTable.print(
                        terminal(),
                        List.of("ISSUE", "STATE", "SCORE", "SHARED WORDS", "TITLE"),
                        found.stream().map(DuplicatesCommand::cells).toList());
            }
        }
        return 0;
    }

    private static List<String> cells(Candidate candidate) {
        return List.of(
                "#" + candidate.issue().number(),
                candidate.state(),
                String.format(Locale.ROOT, "%.2f%s", candidate.score(), candidate.likely() ? " likely" : ""),
                Texts.shorten(String.join(", ", candidate.sharedWords()), 32),
                candidate.issue().title());
    }
}
