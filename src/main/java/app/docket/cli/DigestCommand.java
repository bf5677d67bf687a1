package app.docket.cli;

import app.docket.agents.Ability;
import app.docket.asking.Question;
import app.docket.asking.Questions;
import app.docket.digest.Digest;
import app.docket.digest.DigestJson;
import app.docket.digest.DigestText;
import app.docket.digest.Digests;
import app.docket.digest.Since;
import app.docket.model.Failure;
import app.docket.model.RepoId;
import app.docket.model.RepoRef;
import app.docket.model.RunOrder;
import app.docket.queues.QueueChoice;
import app.docket.triage.Agent;
import app.docket.triage.Repositories;
import java.time.Instant;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Says what has happened since the last meeting. */
@Command(
        name = "digest",
        description = "Say what has happened since the last meeting, as Markdown for a chat.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  docket digest acme/shop --since 2w",
            "  docket digest acme/shop --since 2026-03-02 --summarize --max-acu 2",
            "  docket digest --demo --json"
        })
final class DigestCommand extends Subcommand {
    @Parameters(arity = "0..1", paramLabel = "REPO", description = "The repository's link, or owner/name.")
    @Nullable
    String repo;

    @Option(
            names = "--since",
            paramLabel = "7d|DATE",
            description = "Such as 24h, 7d (the default), 2w, 1mo or 2026-03-02.")
    String since = Since.DEFAULT;

    @Option(
            names = {"--summarize", "--summarise"},
            description = "Have the agent sum it up. This spends one session.")
    boolean summarize;

    @Mixin
    AgentOptions agents = new AgentOptions();

    @Option(
            names = "--max-acu",
            paramLabel = "N",
            description = "A cloud session's spend cap (default: the saved one).")
    @Nullable
    Integer maxAcu;

    @Mixin
    SandboxOption sandbox = new SandboxOption();

    @Mixin
    PlaybookOption playbook = new PlaybookOption();

    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    @Override
    public Integer call() {
        RepoRef ref = cli().repo(repo);
        Instant start = Since.parse(since, triage().scheduler().instant(), ZoneId.systemDefault());
        if (!summarize && (agents.isGiven() || maxAcu != null)) {
            throw Failure.badInput("--agent, --agent-command and --max-acu go with --summarize.");
        }
        var _ = new RunOrder("", maxAcu);
        sandbox.applyTo(triage(), terminal());
        Agent agent = summarize ? agents.signedIn(triage(), terminal()) : null;
        Integer cap = agent == null ? null : triage().spendCap(agent, maxAcu);
        try (CommandToken token = new CommandToken(triage(), terminal(), ref)) {
            RepoId id = token.connect(
                            Repositories.Mode.READ_ON_DEMAND, QueueChoice.NEWEST.withPlaybook(playbook.file()))
                    .id();
            playbook.warn(terminal(), triage().workspace().setup(id));
            Digest digest = token.read(own -> digests().read(id, start, own.copy()));
            if (agent == null || digest.isQuiet()) {
                print(digest);
                if (agent != null) {
                    terminal().tell("Nothing happened in that time, so no agent was asked.");
                }
                return 0;
            }
            if (agent.can(Ability.WORKS_IN_CHECKOUT)) {
                token.download(digest.repository());
            }
            printWithSummary(digest, agent, cap);
            return 0;
        }
    }

    /** The digest is printed even when its summary fails. */
    private void printWithSummary(Digest digest, Agent agent, @Nullable Integer cap) {
        RepoId id = digest.repository().id();
        terminal().tell(Questions.cost(agent, cap));
        Question question = digests().summarize(id, agent, cap);
        cli().onInterrupt(() -> stop(question));
        terminal().tell("Waiting for the summary. Ctrl-C stops it.");
        try {
            print(digests().awaitSummary(id));
        } catch (Failure failure) {
            print(digest);
            throw new Failure(Failure.Kind.REFUSED, "There is no summary. " + failure.getMessage());
        }
        if (!question.cost().isEmpty()) {
            terminal().tell("The summary cost " + question.cost() + ".");
        }
    }

    private void stop(Question question) {
        question.stop();
        try {
            var _ = question.await();
        } catch (Failure ended) {
            terminal().tell(ended.getMessage());
        }
    }

    private void print(Digest digest) {
        if (json) {
            terminal().printJson(DigestJson.of(triage(), digest));
            digest.gaps().forEach(terminal()::tell);
        } else {
            terminal().print(DigestText.markdown(digest).stripTrailing());
        }
    }

    private Digests digests() {
        return triage().get(Digests.class);
    }
}
