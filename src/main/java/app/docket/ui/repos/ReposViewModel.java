package app.docket.ui.repos;

import app.docket.model.ConnectedRepo;
import app.docket.model.RepoRef;
import app.docket.model.Run;
import app.docket.model.Texts;
import app.docket.triage.Repositories;
import app.docket.triage.Runs;
import app.docket.triage.Workspace;
import java.util.List;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import org.jspecify.annotations.Nullable;

/** The connected repositories, and the deleting of one. */
public final class ReposViewModel {
    private final Workspace workspace;
    private final Repositories repositories;
    private final Runs runs;
    private final @Nullable RepoRef demoRepo;
    private final ReadOnlyObjectWrapper<List<ConnectedRepo>> repos;

    public ReposViewModel(Workspace workspace, Repositories repositories, Runs runs, @Nullable RepoRef demoRepo) {
        this.workspace = workspace;
        this.repositories = repositories;
        this.runs = runs;
        this.demoRepo = demoRepo;
        this.repos = new ReadOnlyObjectWrapper<>(workspace.all());
    }

    ReadOnlyObjectProperty<List<ConnectedRepo>> repos() {
        return repos.getReadOnlyProperty();
    }

    void refresh() {
        repos.set(workspace.all());
    }

    boolean offersDemo() {
        return demoRepo == null;
    }
    /** What the connect form starts with. */
    String suggestedAddress() {
        return demoRepo == null ? "" : demoRepo.fullName();
    }

    String deleteWarning(ConnectedRepo repo) {
        long plans = runs.of(repo.id()).stream().filter(Run::hasPlan).count();
        return "Docket forgets its issues" + (plans == 0 ? "" : " and " + Texts.count(plans, "plan"))
                + ". Nothing changes on GitHub.";
    }

    void delete(ConnectedRepo repo, boolean stopRuns) {
        repositories.remove(repo.id(), stopRuns);
        refresh();
    }
}
