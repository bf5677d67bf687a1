package app.docket.team;

import static app.docket.userfiles.Spelling.quoted;

import app.docket.model.Failure;
import app.docket.model.RepoId;
import app.docket.model.RepoRef;
import app.docket.model.Repository;
import app.docket.model.Secret;
import app.docket.playbook.Mention;
import app.docket.playbook.NamedQueue;
import app.docket.playbook.PlaybookFile;
import app.docket.playbook.SetupSource;
import app.docket.playbook.TeamSetup;
import app.docket.queues.QueueQuery;
import app.docket.triage.Fork;
import app.docket.triage.GitHubPort;
import app.docket.triage.Workspace;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks a repository's playbook, and puts a local one in its place. */
public final class Playbooks {
    private final GitHubPort gitHub;
    private final Workspace workspace;
    private volatile PlaybookFile preferred = PlaybookFile.NONE;

    /** A repository with its playbook. */
    public record Team(Repository repository, TeamSetup setup) {
        /** Those of the file and its names, and then those of its queries. */
        public List<String> problems() {
            return Stream.concat(
                            setup.problems().stream(),
                            setup.playbook().queues().stream().flatMap(this::problems))
                    .toList();
        }

        /** GitHub answers a search for a label that does not exist with an empty queue, and no error. */
        private Stream<String> problems(NamedQueue queue) {
            String place = setup.source() + ", queue " + quoted(queue.name()) + ": ";
            try {
                return QueueQuery.parse(queue.query(), repository.allRefs())
                        .filter()
                        .terms()
                        .filter(term -> term.name().equals("label"))
                        .flatMap(term -> term.values().stream())
                        .distinct()
                        .flatMap(label ->
                                new Mention(Mention.Kind.LABEL, label, place).problem(setup.catalog()).stream());
            } catch (Failure refused) {
                return Stream.of(place + refused.getMessage());
            }
        }
    }

    public Playbooks(GitHubPort gitHub, Workspace workspace) {
        this.gitHub = gitHub;
        this.workspace = workspace;
    }

    /** For a process that was started with a playbook, and connects its repositories later. */
    public void prefer(PlaybookFile file) {
        preferred = file;
    }

    public PlaybookFile preferred() {
        return preferred;
    }

    public Team of(RepoId repo) {
        return new Team(workspace.repo(repo).repository(), workspace.setup(repo));
    }

    /** Reads no issue, and connects nothing. It blocks, and closes the token. */
    public Team read(RepoRef ref, @Nullable Secret token, PlaybookFile chosen) {
        GitHubPort.Reader reader = gitHub.read(ref, token);
        SetupSource source = reader.setup();
        try (token;
                Fork<PlaybookFile> stored = new Fork<>(() -> chosen.exists() ? PlaybookFile.NONE : source.playbook())) {
            Repository repository = reader.repository().repository().alsoKnownAs(List.of(ref));
            return new Team(
                    repository,
                    TeamSetup.DEFAULT
                            .withStored(stored.join())
                            .withChosen(chosen)
                            .withCatalog(source.catalog()));
        }
    }

    /** It holds until the repository is removed. A broken file is refused, and changes nothing. It blocks. */
    public void choose(RepoId repo, Path file) {
        PlaybookFile read = PlaybookFile.read(file);
        workspace.changeSetup(repo, setup -> setup.withChosen(read));
    }

    /** Goes back to the repository's own playbook, or to the default. */
    public void unchoose(RepoId repo) {
        workspace.changeSetup(repo, setup -> setup.withChosen(PlaybookFile.NONE));
    }
}
