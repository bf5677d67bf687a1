package app.docket.advice;

import app.docket.model.IssueKey;
import java.util.List;
import java.util.Optional;

/** An earlier issue that the one being scoped may repeat. */
public record Candidate(int number, String title, boolean open, String text) {
    public interface Source {
        /** The likeliest first. Empty while they are being searched for, which a run waits for. */
        Optional<List<Candidate>> of(IssueKey issue);
    }
}
