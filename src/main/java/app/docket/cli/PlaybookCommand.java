package app.docket.cli;

import app.docket.model.Failure;
import app.docket.model.RepoRef;
import app.docket.model.Texts;
import app.docket.playbook.Catalog;
import app.docket.playbook.Playbook;
import app.docket.playbook.PlaybookFile;
import app.docket.playbook.TeamSetup;
import app.docket.team.PlaybookText;
import app.docket.team.Playbooks;
import app.docket.team.Starter;
import app.docket.triage.Json;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Checks and prints a repository's playbook, or drafts one. */
@Command(
        name = "playbook",
        description = "Check and print a repository's playbook, or draft one from its labels.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  docket playbook acme/shop --init > .github/docket.yml",
            "  docket playbook acme/shop --playbook .github/docket.yml",
            "  docket playbook --demo"
        })
final class PlaybookCommand extends Subcommand {
    @Parameters(arity = "0..1", paramLabel = "REPO", description = "owner/name, or any link into the repository.")
    @Nullable
    String repo;

    @Option(names = "--init", description = "Print a starter that is made from the repository's labels.")
    boolean init;

    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    @Mixin
    PlaybookOption playbook = new PlaybookOption();

    @Override
    public Integer call() {
        if (init && playbook.path != null) {
            throw Failure.badInput(
                    "--init drafts a new playbook, and takes no --playbook. Send its output to a file with >.");
        }
        PlaybookFile chosen = playbook.file();
        RepoRef ref = cli().repo(repo);
        Playbooks.Team team;
        try (CommandToken token = new CommandToken(triage(), terminal(), ref)) {
            team = token.read(own -> triage().get(Playbooks.class).read(ref, own.copy(), chosen));
        }
        return init ? draft(team) : check(team);
    }

    private int draft(Playbooks.Team team) {
        Catalog catalog = team.setup().catalog();
        if (catalog.labels().equals(Catalog.Listing.UNKNOWN)) {
            throw new Failure(
                    Failure.Kind.REFUSED,
                    "GitHub did not list the repository's labels. Try again, with a token that can read its issues.");
        } else if (!team.setup().source().isEmpty()) {
            terminal()
                    .tell("The repository already has " + team.setup().source() + ". This draft does not build on it.");
        }
        String draft = Starter.draft(team.repository().ref().fullName(), catalog);
        if (json) {
            terminal()
                    .printJson(PlaybookText.json(PlaybookFile.of("The draft", draft.getBytes(StandardCharsets.UTF_8))
                            .playbook()));
        } else {
            terminal().print(draft.stripTrailing());
        }
        return 0;
    }

    private int check(Playbooks.Team team) {
        TeamSetup setup = team.setup();
        List<String> problems = team.problems();
        if (json) {
            terminal()
                    .printJson(PlaybookText.json(setup.playbook())
                            .put("source", setup.source().isEmpty() ? null : setup.source())
                            .set("problems", Json.array(problems)));
        } else {
            print(setup.playbook());
        }
        problems.forEach(terminal()::tell);
        if (setup.source().isEmpty()) {
            terminal()
                    .tell(
                            setup.isBroken()
                                    ? "Until that is put right, Docket uses its default playbook."
                                    : "The repository has no " + PlaybookFile.PATH
                                            + ", so this is the default. --init drafts one.");
        } else {
            terminal()
                    .tell(setup.source() + " has "
                            + (problems.isEmpty() ? "no problems" : Texts.count(problems.size(), "problem")) + "."
                            + unchecked(setup.catalog()));
        }
        return problems.isEmpty() ? 0 : Cli.FAILURE;
    }

    private static String unchecked(Catalog catalog) {
        Map<String, Catalog.Listing> lists = new TreeMap<>(Map.of(
                "labels",
                catalog.labels(),
                "milestones",
                catalog.milestones(),
                "people",
                catalog.people(),
                "types",
                catalog.types()));
        lists.values().removeIf(Catalog.Listing::complete);
        return lists.isEmpty()
                ? ""
                : " Not checked, since GitHub did not list them all: " + String.join(", ", lists.keySet()) + ".";
    }

    private void print(Playbook book) {
        if (!book.queues().isEmpty()) {
            int width = book.queues().stream()
                    .mapToInt(queue -> queue.name().length())
                    .max()
                    .orElse(1);
            terminal().print("Queues");
            book.queues()
                    .forEach(queue ->
                            terminal().print(("  %-" + width + "s  %s").formatted(queue.name(), queue.query())));
            terminal().print("");
        }
        terminal().print("Outcomes");
        book.outcomes()
                .forEach(outcome -> terminal()
                        .print("  " + outcome.key() + "  " + outcome.name()
                                + (outcome.when().isEmpty() ? "" : ": " + outcome.when()) + "\n       "
                                + PlaybookText.effect(outcome)));
        if (!book.clearLabels().isEmpty()) {
            terminal().print("\nEvery outcome but Defer removes: " + String.join(", ", book.clearLabels()));
        }
        if (!book.guidance().isEmpty()) {
            terminal()
                    .print("\nGuidance for the agent\n"
                            + book.guidance().indent(2).stripTrailing());
        }
    }
}
