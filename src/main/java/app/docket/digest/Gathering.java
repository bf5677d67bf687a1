package app.docket.digest;

import static java.util.Objects.requireNonNullElse;

import app.docket.digest.ActivitySource.Part;
import app.docket.digest.ActivitySource.Proposal;
import app.docket.digest.ActivitySource.Speaker;
import app.docket.model.Comment;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.Repository;
import app.docket.triage.Fork;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One reading of a repository's activity, within a fixed number of requests. What is left out is said. */
final class Gathering {
    private static final int MOST_BRANCHES = 25;

    /** In pages of 100, and in threads. */
    record Budget(int issuePages, int otherPages, int threads) {
        static final Budget WITH_TOKEN = new Budget(10, 5, 40);
        /** GitHub allows 60 requests an hour. */
        static final Budget WITHOUT = new Budget(3, 2, 8);
    }

    private final ActivitySource source;
    private final Budget budget;
    private final Repository repository;
    private final Instant since;
    private final List<String> gaps = new CopyOnWriteArrayList<>();
    private volatile @Nullable Failure limit;

    Gathering(ActivitySource source, Budget budget, Repository repository, Instant since) {
        this.source = source;
        this.budget = budget;
        this.repository = repository;
        this.since = since;
    }

    Digest read(Requests requests, OwnPulls own, Instant now) {
        Part<Issue> updated = source.issuesUpdatedSince(since, budget.issuePages());
        if (!updated.complete()) {
            gaps.add("Issues were cut off after the " + budget.issuePages() * 100
                    + " last updated issues and pull requests, so their counts and the chart miss some"
                    + updated.items().stream()
                            .map(Issue::updatedAt)
                            .min(Comparator.naturalOrder())
                            .map(oldest -> " from before " + DigestText.time(oldest))
                            .orElse("")
                    + ".");
        }
        List<Issue> issues = distinct(updated.items(), Issue::number);
        try (Fork<List<Digest.Commit>> commits = new Fork<>(this::commits);
                Fork<List<Digest.Pull>> pulls = new Fork<>(() -> pulls(own))) {
            return new Digest(
                    repository,
                    since,
                    now,
                    inPeriod(issues, Issue::createdAt),
                    inPeriod(issues, Trend::closedAt),
                    answered(issues, requests),
                    pulls.join(),
                    commits.join(),
                    gaps.stream().sorted().toList(),
                    List.of());
        }
    }

    private <T> List<T> inPeriod(List<T> items, Function<T, Instant> time) {
        return items.stream()
                .filter(item -> !time.apply(item).isBefore(since))
                .sorted(Comparator.comparing(time).reversed())
                .toList();
    }

    /** An entry that changes during the reading can be on two pages. */
    private static <T> List<T> distinct(List<T> items, Function<T, Integer> number) {
        Set<Integer> seen = new HashSet<>();
        return items.stream().filter(item -> seen.add(number.apply(item))).toList();
    }

    /** A refusal or a rate limit costs the rest of one section, and not the digest. */
    private void section(String name, Runnable read) {
        try {
            read.run();
        } catch (Failure failure) {
            if (failure.kind() == Failure.Kind.RATE_LIMIT) {
                limit = failure;
            } else if (failure.kind() != Failure.Kind.FORBIDDEN && failure.kind() != Failure.Kind.NOT_FOUND) {
                throw failure;
            }
            gaps.add(name + " could not all be read. " + failure.getMessage());
        }
    }

    /** Nothing more is sent once any section has met the rate limit. */
    private ActivitySource source() {
        Failure met = limit;
        if (met != null) {
            throw met;
        }
        return source;
    }

    private <T> Optional<T> ifServed(Supplier<T> read) {
        try {
            return Optional.of(read.get());
        } catch (Failure failure) {
            if (failure.kind() != Failure.Kind.NOT_FOUND) {
                throw failure;
            }
            return Optional.empty();
        }
    }

    private List<Digest.Answered> answered(List<Issue> issues, Requests requests) {
        List<Digest.Answered> answered = new ArrayList<>();
        section("Answers", () -> {
            List<Issue> likely = whereTheReporterSpoke(issues).stream()
                    .sorted(Comparator.comparing(
                            issue -> requests.waitingLabels(issue).isEmpty()))
                    .toList();
            if (likely.size() > budget.threads()) {
                gaps.add("Answers were looked for in " + budget.threads() + " of the " + likely.size()
                        + " issues that may have one.");
            }
            likely.stream()
                    .limit(budget.threads())
                    .forEach(issue -> answer(issue, requests).ifPresent(answered::add));
        });
        return inPeriod(answered, answer -> answer.reply().createdAt());
    }

    private List<Issue> whereTheReporterSpoke(List<Issue> issues) {
        List<Issue> discussed = issues.stream()
                .filter(issue -> issue.isOpen()
                        && issue.commentCount() > 0
                        && !issue.author().equals(Issue.GHOST))
                .toList();
        if (discussed.isEmpty()) {
            return discussed;
        }
        Part<Speaker> speakers = ifServed(() -> source().speakersSince(since, budget.otherPages()))
                .orElse(new Part<>(List.of(), false));
        Set<Speaker> spoke = Set.copyOf(speakers.items());
        Predicate<Issue> seen = issue -> spoke.contains(new Speaker(issue.number(), issue.author()));
        return Stream.concat(
                        discussed.stream().filter(seen),
                        discussed.stream().filter(issue -> !speakers.complete() && !seen.test(issue)))
                .toList();
    }

    private Optional<Digest.Answered> answer(Issue issue, Requests requests) {
        List<Comment> thread = source().comments(issue);
        return requests.reply(issue, thread, since)
                .flatMap(reply -> reply.byLabelAlone()
                        ? source().labelledAt(issue.number(), requests.waitingLabels(issue))
                                .filter(reply.comment().createdAt()::isBefore)
                                .map(labelled -> requests.reply(issue, thread, labelled))
                                .orElse(Optional.of(reply))
                        : Optional.of(reply))
                .map(reply -> new Digest.Answered(issue, reply.comment(), thread));
    }

    private List<Digest.Pull> pulls(OwnPulls own) {
        List<Proposal> found = new ArrayList<>();
        section("Pull requests", () -> {
            found.addAll(noting(
                    source().pullsUpdatedSince(since, budget.otherPages()),
                    "Opened and merged pull requests are counted among the %d last updated."));
            found.addAll(noting(
                    source().openPulls(budget.otherPages()),
                    "Waiting pull requests are counted among the %d newest open ones."));
        });
        Function<Digest.Pull, Instant> lastNews = pull -> requireNonNullElse(pull.mergedAt(), pull.createdAt());
        return own.mark(distinct(found, proposal -> proposal.pull().number()), gaps::add).stream()
                .filter(pull -> pull.isWaiting() || !lastNews.apply(pull).isBefore(since))
                .sorted(Comparator.comparing(Digest.Pull::byDocket)
                        .thenComparing(Digest.Pull::isWaiting)
                        .thenComparing(pull -> pull.mergedAt() != null)
                        .thenComparing(lastNews)
                        .thenComparingInt(Digest.Pull::number)
                        .reversed())
                .toList();
    }

    private <T> List<T> noting(Part<T> part, String gap) {
        if (!part.complete()) {
            gaps.add(gap.replace("%d", String.valueOf(part.items().size())));
        }
        return part.items();
    }

    private List<Digest.Commit> commits() {
        Map<String, Digest.Commit> once = new LinkedHashMap<>();
        section("Commits", () -> {
            noting(
                            source().commits(repository.defaultBranch(), since, budget.otherPages()),
                            "Commits on the default branch were cut off after the newest %d.")
                    .forEach(commit -> once.putIfAbsent(commit.sha(), commit));
            for (String branch : otherBranches()) {
                Part<Digest.Commit> part = source().commits(branch, since, 1);
                // Once a branch has reached commits that are counted, the rest of it is shared too.
                if (!part.complete()
                        && !part.items().isEmpty()
                        && !once.containsKey(part.items().getLast().sha())) {
                    gaps.add("Commits on " + branch + " were cut off after the newest 100.");
                }
                part.items().forEach(commit -> once.putIfAbsent(commit.sha(), commit));
            }
        });
        return List.copyOf(once.values());
    }

    private List<String> otherBranches() {
        Optional<Part<String>> pushed =
                ifServed(() -> source().branchesPushedSince(since, MOST_BRANCHES + 1, budget.otherPages()));
        Part<String> all = pushed.orElseGet(() -> source().branchesByName());
        List<String> others = all.items().stream()
                .filter(branch -> !branch.equals(repository.defaultBranch()))
                .toList();
        if (!all.complete() || others.size() > MOST_BRANCHES) {
            gaps.add("Commits on other branches are those of the " + Math.min(others.size(), MOST_BRANCHES)
                    + (pushed.isPresent() ? " last pushed." : " first by name, since this host does not list pushes."));
        }
        return others.stream().limit(MOST_BRANCHES).toList();
    }
}
