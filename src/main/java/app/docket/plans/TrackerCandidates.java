package app.docket.plans;

import app.docket.advice.Candidate;
import app.docket.duplicates.DuplicateSearch;
import app.docket.model.IssueKey;
import app.docket.model.RepoId;
import app.docket.model.Secret;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gives scoping the candidates that the search for duplicates has, and makes that search on first use. */
public record TrackerCandidates(Supplier<DuplicateSearch> duplicates) implements Candidate.Source {
    @Override
    public Optional<List<Candidate>> of(IssueKey issue) {
        return duplicates.get().isPending(issue)
                ? Optional.empty()
                : Optional.of(duplicates.get().best(issue).stream()
                        .map(found -> Candidate.of(found.issue()))
                        .toList());
    }

    @Override
    public void search(RepoId repo, List<Integer> numbers, @Nullable Secret token) {
        duplicates.get().find(repo, numbers, token);
    }
}
