package app.docket.ui.playbook;

import app.docket.model.Failure;
import app.docket.model.RepoId;
import app.docket.model.Texts;
import app.docket.playbook.Catalog;
import app.docket.playbook.PlaybookFile;
import app.docket.playbook.TeamSetup;
import app.docket.team.Playbooks;
import app.docket.team.Starter;
import app.docket.triage.Workspace;
import app.docket.ui.common.Action;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;

/** Which playbook a repository uses, what is wrong with it, and the ways to another. */
public final class PlaybookViewModel {
    final Action action;

    private final Playbooks playbooks;
    private final Workspace workspace;
    private final Map<String, String> drafts;
    private final RepoId repo;
    private final ReadOnlyStringWrapper banner = new ReadOnlyStringWrapper("");
    private final ReadOnlyObjectWrapper<Shown> shown =
            new ReadOnlyObjectWrapper<>(new Shown(TeamSetup.DEFAULT, List.of()));

    /** The playbook in use, with its problems. */
    record Shown(TeamSetup setup, List<String> problems) {
        boolean isChosen() {
            return setup.chosen().exists();
        }

        String origin() {
            if (isChosen()) {
                return "From " + setup.source() + ", in place of the repository's, until Docket closes.";
            } else if (setup.isBroken()) {
                return "Docket's default, because the repository's playbook cannot be used.";
            }
            return setup.source().isEmpty()
                    ? "Docket's default. A team's own queues and outcomes go in " + PlaybookFile.PATH + "."
                    : "From " + setup.source() + " on the default branch. Re-sync reads it again.";
        }

        /** One line for the dashboard, or empty. */
        String warning() {
            if (problems.isEmpty()) {
                return "";
            }
            return (setup.isBroken() ? "The default playbook is in use. " : "")
                    + Texts.shorten(problems.getFirst(), 200)
                    + (problems.size() == 1 ? "" : " And " + Texts.count(problems.size() - 1, "more problem") + ".");
        }
    }

    public PlaybookViewModel(
            Playbooks playbooks, Workspace workspace, Map<String, String> drafts, RepoId repo, Action action) {
        this.playbooks = playbooks;
        this.workspace = workspace;
        this.drafts = drafts;
        this.repo = repo;
        this.action = action;
        refresh();
    }

    ReadOnlyObjectProperty<Shown> shown() {
        return shown.getReadOnlyProperty();
    }

    /** The warning, unless this very one was dismissed. */
    ReadOnlyStringProperty banner() {
        return banner.getReadOnlyProperty();
    }

    void dismiss() {
        drafts.put(dismissal(), banner.get());
        banner.set("");
    }

    private String dismissal() {
        return "playbook-dismissed " + repo;
    }

    void refresh() {
        if (workspace.find(repo).isPresent()
                && !workspace.setup(repo).equals(shown.get().setup())) {
            Playbooks.Team team = playbooks.of(repo);
            shown.set(new Shown(team.setup(), team.problems()));
            String warning = shown.get().warning();
            banner.set(warning.equals(drafts.get(dismissal())) ? "" : warning);
        }
    }

    void choose(Path file) {
        action.run(
                () -> {
                    playbooks.choose(repo, file);
                    return file;
                },
                _ -> refresh());
    }

    /** Takes up what has been edited in the local file. */
    void reload() {
        choose(Path.of(shown.get().setup().chosen().name()));
    }

    void unchoose() {
        action.attempt(() -> playbooks.unchoose(repo));
        refresh();
    }

    /** Empty, with the reason in the action, when the labels are not known. */
    Optional<String> draft() {
        Catalog catalog = workspace.setup(repo).catalog();
        boolean known = action.attempt(() -> {
            if (catalog.labels().equals(Catalog.Listing.UNKNOWN)) {
                throw Failure.badInput(
                        "The repository's labels have not been read. Try again in a moment, or re-sync with a token.");
            }
        });
        return known ? Optional.of(Starter.draft(workspace.repo(repo).ref().fullName(), catalog)) : Optional.empty();
    }
}
