package app.docket.model;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A pull request as it was last read.
 *
 * @param size such as "3 files, +40 −2"
 * @param stackedOn the open pull request that this one's base branch belongs to
 * @param warnings what is unusual, and what could not be read
 * @param head the newest commit of its branch
 */
public record PullStatus(
        PullRef ref,
        String title,
        State state,
        Merging merging,
        String size,
        @Nullable Integer stackedOn,
        Checks checks,
        Reviews reviews,
        List<String> warnings,
        Instant readAt,
        String head) {

    public PullStatus(
            PullRef ref,
            String title,
            State state,
            Merging merging,
            String size,
            @Nullable Integer stackedOn,
            Checks checks,
            Reviews reviews,
            List<String> warnings,
            Instant readAt) {
        this(ref, title, state, merging, size, stackedOn, checks, reviews, warnings, readAt, "");
    }

    public enum State {
        OPEN,
        DRAFT,
        MERGED,
        CLOSED
    }

    /** What GitHub itself says of merging. */
    public enum Merging {
        CLEAN,
        CONFLICTS,
        BEHIND,
        BLOCKED,
        UNKNOWN
    }

    public boolean isOver() {
        return state == State.MERGED || state == State.CLOSED;
    }

    public List<Finding> findings() {
        return Stream.concat(checks.failures().stream(), reviews.tasks().stream())
                .toList();
    }

    public List<Finding> threads() {
        return reviews.tasks().stream()
                .filter(task -> task.source() == Finding.Source.THREAD)
                .toList();
    }

    /** With only some of its review tasks. What blocks it stays as it is. */
    public PullStatus keeping(Predicate<Finding> wanted) {
        Reviews some = new Reviews(
                reviews.approvedBy(),
                reviews.changesRequestedBy(),
                reviews.awaited(),
                reviews.tasks().stream().filter(wanted).toList(),
                reviews.openThreads(),
                reviews.leftOut());
        return new PullStatus(ref, title, state, merging, size, stackedOn, checks, some, warnings, readAt, head);
    }

    public boolean isReady() {
        return blockers().isEmpty();
    }

    /** A bot's folded findings block nothing, since nobody can mark them as resolved. */
    public List<String> blockers() {
        if (isOver()) {
            return List.of(state == State.MERGED ? "It is already merged." : "It is closed.");
        }
        int threads = reviews.openThreads();
        List<String> blockers = new ArrayList<>();
        BiConsumer<Boolean, String> when = (holds, blocker) -> blockers.addAll(holds ? List.of(blocker) : List.of());
        when.accept(state == State.DRAFT, "It is a draft.");
        when.accept(merging == Merging.CONFLICTS, "It has conflicts.");
        when.accept(merging == Merging.BEHIND, "Its branch has to be brought up to date.");
        when.accept(merging == Merging.UNKNOWN, "GitHub has not yet worked out whether it has conflicts.");
        when.accept(stackedOn != null, "It is stacked on #" + stackedOn + ".");
        when.accept(!checks.failures().isEmpty(), Texts.count(checks.failures().size(), "check") + " failed.");
        when.accept(checks.running() > 0, "Waiting for " + Texts.count(checks.running(), "check") + ".");
        when.accept(
                !checks.awaitingApproval().isEmpty(),
                "Awaiting approval on GitHub before it can run: " + String.join(", ", checks.awaitingApproval()) + ".");
        when.accept(!checks.complete(), "Not all checks could be read.");
        when.accept(
                !reviews.changesRequestedBy().isEmpty(),
                "Changes were requested by " + String.join(", ", reviews.changesRequestedBy()) + ".");
        when.accept(
                !reviews.awaited().isEmpty(), "Waiting for a review by " + String.join(", ", reviews.awaited()) + ".");
        when.accept(threads > 0, Texts.count(threads, "review thread") + (threads == 1 ? " is" : " are") + " open.");
        when.accept(
                merging == Merging.BLOCKED && blockers.isEmpty(),
                "A branch rule blocks it, such as a required review or check.");
        return List.copyOf(blockers);
    }

    /** The one thing to know, short enough for the table. */
    public String headline() {
        if (state != State.OPEN) {
            return state == State.MERGED ? "Merged" : state == State.CLOSED ? "PR closed" : "Draft PR";
        } else if (merging == Merging.CONFLICTS) {
            return "Conflicts";
        } else if (!checks.failures().isEmpty()) {
            return "Checks failing";
        } else if (!reviews.changesRequestedBy().isEmpty()) {
            return "Changes requested";
        } else if (!checks.awaitingApproval().isEmpty()) {
            return "CI needs approval";
        }
        return isReady() ? "Ready to merge" : RunState.PR_SUBMITTED.title();
    }
}
