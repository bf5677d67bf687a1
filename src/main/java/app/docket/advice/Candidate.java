package app.docket.advice;

import app.docket.model.Issue;
import app.docket.model.IssueKey;
import app.docket.model.RepoId;
import app.docket.model.Secret;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An earlier issue that the one being scoped may repeat. */
public record Candidate(int number, String title, boolean open, String text, List<String> labels) {
    public static Candidate of(Issue issue) {
        return new Candidate(issue.number(), issue.title(), issue.isOpen(), issue.body(), issue.labelNames());
    }

    public interface Source {
        /** The likeliest first. Empty while they are being searched for, which a run waits for. */
        Optional<List<Candidate>> of(IssueKey issue);

        /** Starts to search the whole tracker for those issues that were not searched for yet. It closes the token. */
        default void search(RepoId repo, List<Integer> numbers, @Nullable Secret token) {
            if (token != null) {
                token.close();
            }
        }
    }
}
