package app.docket.playbook;

import java.util.List;

/**
 * A repository's playbook and names, as the connect action read them.
 *
 * @param source the playbook's file, or empty when the default is in use
 * @param problems what is wrong with the team's playbook, a sentence each
 */
public record TeamSetup(Playbook playbook, String source, List<String> problems, Catalog catalog) {
    public static final TeamSetup DEFAULT = new TeamSetup(Playbook.DEFAULT, "", List.of(), Catalog.UNKNOWN);

    public TeamSetup {
        problems = List.copyOf(problems);
    }
}
