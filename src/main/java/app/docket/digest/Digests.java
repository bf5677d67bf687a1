package app.docket.digest;

import app.docket.asking.Question;
import app.docket.asking.Questions;
import app.docket.model.Failure;
import app.docket.model.Meeting;
import app.docket.model.RepoId;
import app.docket.model.Repository;
import app.docket.model.RunOrder;
import app.docket.model.Secret;
import app.docket.triage.Agent;
import app.docket.triage.Meetings;
import app.docket.triage.PullRequests;
import app.docket.triage.Repositories;
import app.docket.triage.Restoring;
import app.docket.triage.Workspace;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads what has happened in a repository, has it summed up, and brings it into the meeting. It keeps the last of each. */
public final class Digests {
    private static final String TASK =
            "Sum up this repository's recent activity for a triage meeting, in 5 to 12 items: the themes, what was"
                    + " finished, and what needs the team's attention. Name issues and pull requests by number.";

    private static final Duration LONGEST_STOP = Duration.ofSeconds(8);

    private final ActivitySource.Opener sources;
    private final Workspace workspace;
    private final Repositories repositories;
    private final Meetings meetings;
    private final Function<Repository, OwnPulls> ownPulls;
    private final Questions questions;
    private final InstantSource clock;
    private final Map<RepoId, Held> latest = new HashMap<>();

    /** @param question the request for this very digest's summary, if there was one */
    private record Held(Digest digest, @Nullable Question question) {}

    public Digests(
            ActivitySource.Opener sources,
            Workspace workspace,
            Repositories repositories,
            Meetings meetings,
            PullRequests pulls,
            Restoring restoring,
            Questions questions,
            InstantSource clock) {
        this.sources = sources;
        this.workspace = workspace;
        this.repositories = repositories;
        this.meetings = meetings;
        this.ownPulls = repository -> new OwnPulls(pulls, restoring, repository);
        this.questions = questions;
        this.clock = clock;
    }

    /** Blocks, and closes the token. The digest then heads the meeting's minutes. */
    public Digest read(RepoId repo, Instant since, @Nullable Secret token) {
        try (token) {
            requireNoOpenQuestion(repo);
            Repository repository = workspace.repo(repo).repository();
            Digest digest = new Gathering(
                            sources.open(repository.ref(), token),
                            token == null ? Gathering.Budget.WITHOUT : Gathering.Budget.WITH_TOKEN,
                            repository,
                            since)
                    .read(new Requests(workspace.setup(repo).playbook()), ownPulls.apply(repository), clock.instant());
            synchronized (this) {
                requireNoOpenQuestion(repo);
                keep(new Held(digest, null));
            }
            return digest;
        }
    }

    private void requireNoOpenQuestion(RepoId repo) {
        if (question(repo).filter(question -> !question.isOver()).isPresent()) {
            throw new Failure(Failure.Kind.REFUSED, "The agent is still summing up the last digest. Wait, or stop it.");
        }
    }

    private void keep(Held held) {
        RepoId repo = held.digest().repository().id();
        latest.keySet().removeIf(other -> workspace.find(other).isEmpty());
        latest.put(repo, held);
        meetings.headMinutes(repo, DigestText.forMinutes(held.digest()));
    }

    public synchronized Optional<Digest> latest(RepoId repo) {
        return Optional.ofNullable(latest.get(repo)).map(Held::digest);
    }

    /** The request for the latest digest's summary, which may be over. */
    public synchronized Optional<Question> question(RepoId repo) {
        return Optional.ofNullable(latest.get(repo)).map(Held::question);
    }

    private Digest require(RepoId repo) {
        return latest(repo).orElseThrow(() -> Failure.badInput("Read the digest first."));
    }

    /**
     * Spends, and returns at once. Say {@link Questions#cost} first. While a summary is under way or there is one, that
     * request is returned.
     */
    public synchronized Question summarize(RepoId repo, Agent agent, @Nullable Integer cap) {
        Digest digest = require(repo);
        Question earlier = question(repo).orElse(null);
        if (earlier != null && (!earlier.isOver() || collect(repo, earlier))) {
            return earlier;
        } else if (digest.isQuiet()) {
            throw new Failure(Failure.Kind.REFUSED, "Nothing happened in that time, so there is nothing to sum up.");
        }
        Question question = questions.ask(
                digest.repository(),
                agent,
                new RunOrder("", cap),
                digest.repository().ref().fullName() + ": since " + DigestText.time(digest.since()),
                TASK,
                DigestText.forAgent(digest));
        keep(new Held(digest, question));
        // The summary reaches the minutes even if nobody waits for it.
        Thread.ofVirtual().name("docket-summary").start(() -> collect(repo, question));
        return question;
    }

    /** Says whether it gave a summary. Whoever waits for one is told why it did not. */
    private boolean collect(RepoId repo, Question question) {
        Optional<List<String>> items = answer(question);
        items.ifPresent(summary -> attach(repo, question, summary));
        return items.isPresent();
    }

    private static Optional<List<String>> answer(Question question) {
        try {
            return Optional.of(question.await());
        } catch (Failure unanswered) {
            return Optional.empty();
        }
    }

    private synchronized void attach(RepoId repo, Question question, List<String> items) {
        if (question(repo).filter(question::equals).isPresent()) {
            keep(new Held(require(repo).withSummary(items), question));
        }
    }

    /** Blocks until the agent has answered, and fails when it has not. */
    public Digest awaitSummary(RepoId repo) {
        Question question = question(repo).orElseThrow(() -> Failure.badInput("No summary was asked for."));
        attach(repo, question, question.await());
        return require(repo);
    }

    /** For quitting: nobody could read what is still being written. Waits a few seconds for the stops to arrive. */
    public void stopSummaries() {
        List<Question> open = questions.open();
        if (open.isEmpty()) {
            return;
        }
        open.forEach(Question::stop);
        try {
            Thread.ofVirtual().start(() -> open.forEach(Digests::answer)).join(LONGEST_STOP);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** The latest digest's answered issues that are not on the meeting's agenda. */
    public List<Digest.Answered> notOnAgenda(RepoId repo) {
        List<Integer> agenda = meetings.find(repo).map(Meeting::agenda).orElse(List.of());
        return latest(repo).map(Digest::answered).orElse(List.of()).stream()
                .filter(answer -> !agenda.contains(answer.issue().number()))
                .toList();
    }

    /** Adds them to the agenda with their replies, or starts a meeting with them. It sends nothing. */
    public void addToAgenda(RepoId repo, List<Digest.Answered> answers) {
        answers.forEach(answer -> repositories.adopt(repo, answer.issue(), answer.thread()));
        List<Integer> numbers =
                answers.stream().map(answer -> answer.issue().number()).toList();
        if (meetings.find(repo).isPresent()) {
            meetings.extend(repo, numbers);
        } else {
            meetings.start(repo, numbers);
        }
        meetings.headMinutes(repo, DigestText.forMinutes(require(repo)));
    }
}
