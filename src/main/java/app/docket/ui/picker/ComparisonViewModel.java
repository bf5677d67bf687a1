package app.docket.ui.picker;

import app.docket.duplicates.Candidate;
import app.docket.duplicates.DuplicateSearch;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.IssueKey;
import app.docket.model.Repository;
import app.docket.model.Texts;
import app.docket.triage.Workspace;
import app.docket.ui.common.Action;
import app.docket.ui.common.Dialogs;
import app.docket.ui.common.TokenRequest;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;

/** An issue beside its likeliest originals: which one shows, searching for more, and naming another. */
public final class ComparisonViewModel {
    final Comparison comparison;
    final Issue issue;
    final Repository repository;
    final Action action;
    /** A number or link, which wins over the candidate that shows. */
    final StringProperty typed = new SimpleStringProperty("");

    final ObjectProperty<Optional<Candidate>> chosen = new SimpleObjectProperty<>(Optional.empty());
    private final DuplicateSearch search;
    private final Dialogs dialogs;
    private final IssueKey key;
    private final ReadOnlyObjectWrapper<List<Candidate>> candidates = new ReadOnlyObjectWrapper<>(List.of());
    private final ReadOnlyStringWrapper reach = new ReadOnlyStringWrapper("");
    private boolean awaitsSearch;

    public ComparisonViewModel(
            DuplicateSearch search, Workspace workspace, Dialogs dialogs, Comparison comparison, Action action) {
        this.search = search;
        this.dialogs = dialogs;
        this.comparison = comparison;
        this.action = action;
        key = comparison.issue();
        issue = workspace.issue(key);
        repository = workspace.repo(key.repo()).repository();
        refresh();
    }

    ReadOnlyObjectProperty<List<Candidate>> candidates() {
        return candidates.getReadOnlyProperty();
    }

    /** Where the candidates were looked for. */
    ReadOnlyStringProperty reach() {
        return reach.getReadOnlyProperty();
    }

    /** Only a search that the room asked for replaces the candidate that it is reading. */
    void refresh() {
        List<Candidate> best = search.best(key);
        Optional<Candidate> reading = chosen.get();
        candidates.set(best);
        if (reading.isEmpty() || (awaitsSearch && search.wasSearched(key))) {
            awaitsSearch &= !search.wasSearched(key);
            chosen.set(best.stream().findFirst());
        }
        reach.set(
                search.isPending(key)
                        ? search.progress(key.repo())
                                .map(DuplicateSearch.Progress::text)
                                .orElse("Searching…")
                        : search.wasSearched(key)
                                ? "From the whole tracker, open and closed."
                                : ("Only from the issues that are loaded. " + search.problem(key.repo())).strip());
    }

    void move(int steps) {
        List<Candidate> all = candidates.get();
        if (!all.isEmpty()) {
            int from = chosen.get().map(all::indexOf).orElse(-1);
            choose(all.get(Math.floorMod(from + steps, all.size())));
        }
    }

    void choose(Candidate candidate) {
        typed.set("");
        chosen.set(Optional.of(candidate));
    }

    boolean canSearch() {
        return !search.wasSearched(key) && !search.isPending(key);
    }

    void searchTheTracker() {
        dialogs.askForToken(new TokenRequest<IssueKey>(
                repository.ref(),
                "Search for duplicates",
                "Docket will search the open and closed issues of "
                        + repository.ref().fullName() + " for the original of #" + key.number() + ".",
                "Search",
                !repository.isPrivate(),
                token -> {
                    search.find(key.repo(), List.of(key.number()), token);
                    return key;
                },
                _ -> {
                    awaitsSearch = true;
                    refresh();
                }));
    }

    String confirmTitle() {
        return typed.get().isBlank()
                ? chosen.get()
                        .map(candidate -> "Duplicate of #" + candidate.issue().number())
                        .orElse("Duplicate")
                : "Duplicate of " + Texts.shorten(Texts.oneLine(typed.get()), 24);
    }

    /** Calls {@code taken}, with what to ask next, unless the answer is refused. */
    void confirm(Consumer<Optional<Prompt>> taken) {
        action.attempt(() -> taken.accept(comparison
                .answer()
                .apply(
                        typed.get().isBlank()
                                ? "#"
                                        + chosen.get()
                                                .orElseThrow(() ->
                                                        Failure.badInput("Name the original by its number or link."))
                                                .issue()
                                                .number()
                                : typed.get())));
    }
}
