package app.docket.playbook;

import java.util.List;
import java.util.stream.Stream;

/**
 * A repository's playbook and names, as the connect action read them.
 *
 * @param playbook the one in use, with names in the repository's spelling
 * @param source the playbook's file, or empty when the default is in use
 * @param problems what is wrong with the team's playbook, a sentence each
 * @param stored the repository's own file
 * @param chosen a local file that takes its place
 */
public record TeamSetup(
        Playbook playbook,
        String source,
        List<String> problems,
        Catalog catalog,
        PlaybookFile stored,
        PlaybookFile chosen) {
    public static final TeamSetup DEFAULT = new TeamSetup(Playbook.DEFAULT, "", List.of(), Catalog.UNKNOWN);

    private static final int MOST_PROBLEMS = 50;

    public TeamSetup {
        problems = List.copyOf(problems);
    }

    public TeamSetup(Playbook playbook, String source, List<String> problems, Catalog catalog) {
        this(
                playbook,
                source,
                problems,
                catalog,
                new PlaybookFile(source, playbook, problems, List.of()),
                PlaybookFile.NONE);
    }

    public TeamSetup withStored(PlaybookFile file) {
        return of(file, chosen, catalog);
    }

    public TeamSetup withChosen(PlaybookFile file) {
        return of(stored, file, catalog);
    }

    /** A list that could not be read this time keeps what was known of it. */
    public TeamSetup withCatalog(Catalog read) {
        return of(stored, chosen, read.orElse(catalog));
    }

    /** Whether the team has a playbook that cannot be used, so that the default stands in. */
    public boolean isBroken() {
        return source.isEmpty() && !problems.isEmpty();
    }

    /** A name that the repository lacks spoils one outcome and not the playbook, which stays in use. */
    private static TeamSetup of(PlaybookFile stored, PlaybookFile chosen, Catalog catalog) {
        PlaybookFile file = chosen.exists() ? chosen : stored;
        List<String> problems = Stream.concat(
                        file.faults().stream(),
                        file.mentions().stream().distinct().flatMap(mention -> mention.problem(catalog).stream()))
                .limit(MOST_PROBLEMS)
                .toList();
        return new TeamSetup(
                catalog.respell(file.playbook()),
                file.faults().isEmpty() ? file.name() : "",
                problems,
                catalog,
                stored,
                chosen);
    }
}
