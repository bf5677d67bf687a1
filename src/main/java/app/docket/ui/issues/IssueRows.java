package app.docket.ui.issues;

import app.docket.advice.Advice;
import app.docket.model.ConnectedRepo;
import app.docket.model.Issue;
import app.docket.model.IssueKey;
import app.docket.model.Run;
import app.docket.playbook.TeamSetup;
import app.docket.queues.Membership;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A row for each cached issue, in the queue's order. A row lasts for as long as its issue is cached. */
final class IssueRows {
    private final Function<IssueKey, Optional<Run>> runOf;
    private final Function<IssueKey, Optional<Advice>> adviceOf;
    private Map<Integer, IssueRow> byNumber = Map.of();
    private @Nullable ConnectedRepo repo;
    private TeamSetup setup = TeamSetup.DEFAULT;
    private Predicate<Issue> queued = _ -> true;

    IssueRows(Function<IssueKey, Optional<Run>> runOf, Function<IssueKey, Optional<Advice>> adviceOf) {
        this.runOf = runOf;
        this.adviceOf = adviceOf;
    }

    Stream<IssueRow> all() {
        return byNumber.values().stream();
    }

    /** Says whether the issues have changed, and not only their runs. */
    boolean update(ConnectedRepo current, TeamSetup currentSetup) {
        boolean changed = repo == null
                || !current.issues().equals(repo.issues())
                || !current.departed().equals(repo.departed())
                || !current.queue().equals(repo.queue());
        if (changed) {
            load(current);
        }
        boolean sameSetup = currentSetup.equals(setup);
        repo = current;
        setup = currentSetup;
        for (Issue issue : current.issues()) {
            IssueRow row = Objects.requireNonNull(byNumber.get(issue.number()));
            IssueRow.Facts old = row.facts().get();
            Run run = runOf.apply(row.key).orElse(null);
            if (changed || !sameSetup || !Objects.equals(run, old.run())) {
                Advice advice = run == null ? null : adviceOf.apply(row.key).orElse(null);
                row.update(new IssueRow.Facts(issue, queued.test(issue), run, advice));
            }
        }
        return changed;
    }

    private void load(ConnectedRepo current) {
        Map<Integer, IssueRow> next = new LinkedHashMap<>();
        for (Issue issue : current.issues()) {
            IssueRow row = byNumber.get(issue.number());
            next.put(issue.number(), row != null ? row : new IssueRow(current.key(issue), issue));
        }
        byNumber = next;
        queued = Membership.in(current);
        List<IssueRow> loaded = List.copyOf(next.values());
        // Ready before the first keystroke, and not in the way of the first frame.
        CompletableFuture.delayedExecutor(500, TimeUnit.MILLISECONDS)
                .execute(() -> loaded.forEach(row -> row.searchText().get()));
    }

    /**
     * Whether the row is done with, so that the queue can empty. One with work under way or a pull request stays in
     * sight, and so does a plan that was kept when the newest issues moved on.
     */
    boolean hasLeft(IssueRow row) {
        boolean keptForItsPlan =
                repo != null && !repo.queue().isSearch() && row.issue().isOpen();
        return !row.isQueued()
                && row.run()
                        .filter(run -> keptForItsPlan || run.state().isActive() || run.pull() != null)
                        .isEmpty();
    }
}
