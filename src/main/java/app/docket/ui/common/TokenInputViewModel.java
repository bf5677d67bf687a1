package app.docket.ui.common;

import static java.util.Objects.requireNonNull;

import app.docket.model.Failure;
import app.docket.model.RepoRef;
import app.docket.model.Secret;
import app.docket.triage.TokenSource;
import java.util.List;
import java.util.function.Supplier;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import org.jspecify.annotations.Nullable;

/** The tokens that are already on this machine for a repository's host, and the reading of a typed one. */
public final class TokenInputViewModel {
    private final TokenSource.Finder finder;
    private final @Nullable RepoRef demoRepo;
    private final Action lookUp;
    private final ReadOnlyObjectWrapper<List<TokenSource>> sources = new ReadOnlyObjectWrapper<>(List.of());
    private @Nullable RepoRef repo;

    public TokenInputViewModel(TokenSource.Finder finder, @Nullable RepoRef demoRepo, Action lookUp) {
        this.finder = finder;
        this.demoRepo = demoRepo;
        this.lookUp = lookUp;
    }

    ReadOnlyObjectProperty<List<TokenSource>> sources() {
        return sources.getReadOnlyProperty();
    }
    /** Another host's sources go at once, before this one's are known. */
    void offerSourcesFor(RepoRef typed) {
        boolean sameHost = repo != null && repo.host().equals(typed.host());
        repo = typed;
        if (sameHost) {
            return;
        }
        sources.set(List.of());
        lookUp.cancel();
        lookUp.run(() -> finder.sourcesFor(typed), sources::set);
    }

    /** An App's token is for one repository, so the source is looked up again for the one that is named now. */
    Supplier<Secret> use(TokenSource offered) {
        RepoRef named = requireNonNull(repo);
        return () -> finder.sourcesFor(named).stream()
                .filter(source -> source.name().equals(offered.name()))
                .findFirst()
                .orElseThrow(() -> new Failure(Failure.Kind.NEEDS_KEY, "That token is no longer there. Enter one."))
                .reader()
                .get();
    }
    /** May block. The demo takes an empty field as its own token, so that Enter is enough there. */
    @Nullable
    Secret read(String typed) {
        return demoRepo != null && typed.isBlank() ? finder.firstToken(demoRepo) : Secret.of(typed);
    }
}
