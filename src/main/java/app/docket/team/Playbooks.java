package app.docket.team;

import static app.docket.userfiles.Spelling.quoted;
import static java.util.Objects.requireNonNull;

import app.docket.model.Failure;
import app.docket.model.RepoId;
import app.docket.model.RepoRef;
import app.docket.model.Repository;
import app.docket.model.Secret;
import app.docket.playbook.Mention;
import app.docket.playbook.NamedQueue;
import app.docket.playbook.Outcome;
import app.docket.playbook.PlaybookFile;
import app.docket.playbook.SetupSource;
import app.docket.playbook.TeamSetup;
import app.docket.queues.QueueQuery;
import app.docket.triage.Fork;
import app.docket.triage.GitHubPort;
import app.docket.triage.Workspace;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks a repository's playbook, and puts a local one in its place. */
public final class Playbooks {
    private static final Map<String, Mention.Kind> NAMED = Map.of(
            "label",
            Mention.Kind.LABEL,
            "milestone",
            Mention.Kind.MILESTONE,
            "type",
            Mention.Kind.TYPE,
            "assignee",
            Mention.Kind.PERSON);
    private static final Pattern NO_NAME = Pattern.compile("(?i)[@#].*|\\*|none|issue|pr");

    private final GitHubPort gitHub;
    private final Workspace workspace;
    private volatile PlaybookFile preferred = PlaybookFile.NONE;

    /** A repository with its playbook. */
    public record Team(Repository repository, TeamSetup setup) {
        /** Those of the file and its names, and then those of its transfers and queries. */
        public List<String> problems() {
            return Stream.of(
                            setup.problems().stream(),
                            setup.playbook().outcomes().stream().flatMap(outcome -> transferProblem(outcome).stream()),
                            setup.playbook().queues().stream().flatMap(this::problems))
                    .flatMap(problems -> problems)
                    .toList();
        }

        private Optional<String> transferProblem(Outcome outcome) {
            String target = outcome.changes().transfer();
            String place = setup.source() + ", outcome " + quoted(outcome.name()) + ": ";
            if (target == null) {
                return Optional.empty();
            } else if (target.equalsIgnoreCase(repository.ref().fullName())) {
                return Optional.of(place + "It transfers to this repository. Name another.");
            }
            return RepoRef.parse(target)
                            .owner()
                            .equalsIgnoreCase(repository.ref().owner())
                    ? Optional.empty()
                    : Optional.of(place + "GitHub transfers an issue only to a repository of the same owner.");
        }

        /** GitHub answers a search for a name that does not exist with an empty queue, and no error. */
        private Stream<String> problems(NamedQueue queue) {
            String place = setup.source() + ", queue " + quoted(queue.name()) + ": ";
            try {
                return QueueQuery.parse(queue.query(), repository.allRefs())
                        .filter()
                        .terms()
                        .filter(term -> NAMED.containsKey(term.name()))
                        .flatMap(term -> term.values().stream()
                                .filter(name -> term.name().equals("label")
                                        || !NO_NAME.matcher(name).matches())
                                .map(name -> new Mention(requireNonNull(NAMED.get(term.name())), name, place)))
                        .distinct()
                        .flatMap(mention -> mention.problem(setup.catalog()).stream());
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
