package app.docket.digest;

import app.docket.model.Comment;
import app.docket.model.Issue;
import app.docket.model.Repository;
import app.docket.model.Texts;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What happened in a repository during one period. Each list is newest first.
 *
 * @param pulls those that were opened or merged in the period, or wait for a merge; Docket's first, then the waiting and the merged
 * @param commits the default branch's first, and each only once
 * @param gaps a sentence for each thing that was cut off or could not be read
 * @param summary the agent's items, or none
 */
public record Digest(
        Repository repository,
        Instant since,
        Instant until,
        List<Issue> opened,
        List<Issue> closed,
        List<Answered> answered,
        List<Pull> pulls,
        List<Commit> commits,
        List<String> gaps,
        List<String> summary) {

    /** An open issue whose reporter has replied to a request for information. */
    public record Answered(Issue issue, Comment reply, List<Comment> thread) {
        /** The reply's own words, on one line. */
        public String excerpt() {
            return Texts.shorten(Texts.oneLine(Requests.ownWords(reply.body())), 160);
        }
    }

    public enum PullState {
        OPEN,
        DRAFT,
        MERGED,
        CLOSED
    }

    /** A pull request. Only a merged one has a time of merging. */
    public record Pull(
            int number,
            String title,
            String author,
            PullState state,
            Instant createdAt,
            @Nullable Instant mergedAt,
            boolean byDocket) {
        /** A draft waits for its author, and not for the team. */
        public boolean isWaiting() {
            return state == PullState.OPEN;
        }
    }

    /** A commit, with its message's first line as its title. */
    public record Commit(String sha, String title, String author, String branch, Instant at) {
        public String shortSha() {
            return sha.substring(0, Math.min(7, sha.length()));
        }
    }

    public boolean wasOpened(Pull pull) {
        return !pull.createdAt().isBefore(since);
    }

    public boolean wasMerged(Pull pull) {
        return pull.mergedAt() != null && !pull.mergedAt().isBefore(since);
    }

    /** Whether nothing happened. Pull requests that only go on waiting are no news. */
    public boolean isQuiet() {
        return Stream.of(opened, closed, answered, commits).allMatch(List::isEmpty)
                && pulls.stream().noneMatch(pull -> wasOpened(pull) || wasMerged(pull));
    }

    public String url(Pull pull) {
        return repository.ref().webUrl() + "/pull/" + pull.number();
    }

    public String url(Commit commit) {
        return repository.ref().webUrl() + "/commit/" + commit.sha();
    }

    Digest withSummary(List<String> items) {
        return new Digest(repository, since, until, opened, closed, answered, pulls, commits, gaps, items);
    }
}
