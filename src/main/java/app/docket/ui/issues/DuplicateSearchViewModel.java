package app.docket.ui.issues;

import app.docket.duplicates.Candidate;
import app.docket.duplicates.DuplicateSearch;
import app.docket.model.ConnectedRepo;
import app.docket.model.IssueKey;
import app.docket.model.RepoId;
import app.docket.model.Texts;
import app.docket.triage.Workspace;
import app.docket.ui.common.Dialogs;
import app.docket.ui.common.TokenRequest;
import java.util.List;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;

/** Starts, follows and stops the search of the whole tracker for duplicates. */
public final class DuplicateSearchViewModel {
    private final DuplicateSearch search;
    private final Workspace workspace;
    private final Dialogs dialogs;
    private final RepoId repo;
    private final ReadOnlyStringWrapper progress = new ReadOnlyStringWrapper("");
    private final ReadOnlyStringWrapper problem = new ReadOnlyStringWrapper("");
    /** Those of a search that was started here, until its result is told. */
    private List<Integer> asked = List.of();

    public DuplicateSearchViewModel(DuplicateSearch search, Workspace workspace, Dialogs dialogs, RepoId repo) {
        this.search = search;
        this.workspace = workspace;
        this.dialogs = dialogs;
        this.repo = repo;
    }

    ReadOnlyStringProperty progress() {
        return progress.getReadOnlyProperty();
    }

    ReadOnlyStringProperty problem() {
        return problem.getReadOnlyProperty();
    }

    void start(List<Integer> numbers) {
        ConnectedRepo connected = workspace.repo(repo);
        dialogs.askForToken(new TokenRequest<>(
                connected.ref(),
                "Find duplicates",
                "Docket will search all open and closed issues for the originals of "
                        + Texts.count(numbers.size(), "issue")
                        + ". GitHub's rate limit allows three to five issues a minute, and fewer without a token.",
                "Search",
                !connected.repository().isPrivate(),
                token -> {
                    search.find(repo, numbers, token);
                    return numbers;
                },
                started -> {
                    asked = started;
                    refresh();
                }));
    }

    void stop() {
        search.stop(repo);
        refresh();
    }

    void refresh() {
        progress.set(search.progress(repo).map(DuplicateSearch.Progress::text).orElse(""));
        problem.set(search.problem(repo));
        if (progress.get().isEmpty() && !asked.isEmpty()) {
            tellResult(asked.stream()
                    .map(number -> new IssueKey(repo, number))
                    .filter(search::wasSearched)
                    .toList());
            asked = List.of();
        }
    }

    private void tellResult(List<IssueKey> searched) {
        List<String> likely = searched.stream()
                .filter(key -> search.best(key).stream().anyMatch(Candidate::likely))
                .map(key -> "#" + key.number())
                .toList();
        if (!searched.isEmpty()) {
            dialogs.tell(
                    Dialogs.Level.INFO,
                    "Searched for " + Texts.count(searched.size(), "issue") + ". "
                            + (likely.isEmpty()
                                    ? "None has a likely original."
                                    : "Likely duplicates: " + Texts.shorten(String.join(", ", likely), 80) + ".")
                            + " In a meeting, D shows an issue's best five.");
        }
    }
}
