package app.docket.ui.digest;

import app.docket.digest.Digest;
import app.docket.digest.DigestText;
import app.docket.digest.Digests;
import app.docket.digest.Since;
import app.docket.model.RepoId;
import app.docket.model.Repository;
import app.docket.model.Texts;
import app.docket.triage.Workspace;
import app.docket.ui.common.Action;
import app.docket.ui.common.Dialogs;
import app.docket.ui.common.TokenRequest;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;

/** The choice of a period, the digest that was read for it, and the answered issues' way to the agenda. */
public final class DigestViewModel {
    /** @param since as it would be typed */
    record Period(String title, String since) {}

    final StringProperty date = new SimpleStringProperty("");
    final Action action;

    private final Digests digests;
    private final Workspace workspace;
    private final InstantSource clock;
    private final Dialogs dialogs;
    private final RepoId repo;
    private final List<Period> periods = new ArrayList<>(
            List.of(new Period("Day", "1d"), new Period("Week", Since.DEFAULT), new Period("Month", "1mo")));
    private final ReadOnlyObjectWrapper<Optional<Digest>> digest = new ReadOnlyObjectWrapper<>(Optional.empty());
    private final ReadOnlyObjectWrapper<List<Digest.Answered>> joinable = new ReadOnlyObjectWrapper<>(List.of());

    /** The last meeting is the date of a meeting file that was opened. */
    public DigestViewModel(
            Digests digests,
            Workspace workspace,
            InstantSource clock,
            Dialogs dialogs,
            RepoId repo,
            Optional<Instant> lastMeeting,
            Action action) {
        this.digests = digests;
        this.workspace = workspace;
        this.clock = clock;
        this.dialogs = dialogs;
        this.repo = repo;
        this.action = action;
        lastMeeting
                .filter(at -> at.isBefore(clock.instant()))
                .ifPresent(at -> periods.add(new Period("Meeting of " + DigestText.time(at), at.toString())));
        refresh();
    }

    List<Period> periods() {
        return List.copyOf(periods);
    }

    /** The meeting file's date if there is one, else a week. */
    Period suggested() {
        return periods.size() > 3 ? periods.getLast() : periods.get(1);
    }

    ReadOnlyObjectProperty<Optional<Digest>> digest() {
        return digest.getReadOnlyProperty();
    }

    /** The answered issues that are not on the agenda yet. */
    ReadOnlyObjectProperty<List<Digest.Answered>> joinable() {
        return joinable.getReadOnlyProperty();
    }

    void refresh() {
        Optional<Digest> latest = digests.latest(repo);
        if (!latest.equals(digest.get())) {
            digest.set(latest);
        }
        List<Digest.Answered> open = digests.notOnAgenda(repo);
        if (!open.equals(joinable.get())) {
            joinable.set(open);
        }
    }

    /** What is wrong with the period shows before a token is asked for. */
    void read(String typed) {
        action.attempt(() -> {
            Instant since = Since.parse(typed, clock.instant(), ZoneId.systemDefault());
            Repository repository = workspace.repo(repo).repository();
            dialogs.askForToken(new TokenRequest<Digest>(
                    repository.ref(),
                    "Since " + DigestText.time(since),
                    "Docket will read the issues, pull requests and commits of "
                            + repository.ref().fullName() + " since then. It writes nothing.",
                    "Read",
                    !repository.isPrivate(),
                    token -> digests.read(repo, since, token),
                    _ -> refresh()));
        });
    }

    /** @param before may start the meeting that they join */
    void join(List<Digest.Answered> answers, Runnable before) {
        if (!answers.isEmpty()) {
            action.attempt(() -> {
                before.run();
                digests.addToAgenda(repo, answers);
                dialogs.tell(Dialogs.Level.SUCCESS, Texts.count(answers.size(), "issue") + " joined the agenda.");
            });
            refresh();
        }
    }

    void copy(Consumer<String> clipboard) {
        digest.get().map(DigestText::markdown).ifPresent(markdown -> {
            clipboard.accept(markdown);
            dialogs.tell(Dialogs.Level.SUCCESS, "The digest is copied as Markdown.");
        });
    }
}
