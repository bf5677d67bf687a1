package app.docket.ui.meetingfile;

import app.docket.meetingfile.MeetingFiles;
import app.docket.model.RepoId;
import app.docket.ui.common.Action;
import app.docket.ui.common.Dialogs;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** Saving a meeting once, and how its file stands from then on. */
public final class SaveMeetingViewModel {
    private final MeetingFiles files;
    private final Dialogs dialogs;
    private final Supplier<String> firstName;
    private final RepoId repo;
    private final Action action;

    enum State {
        NO_FILE,
        SAVING,
        SAVED,
        FAILED
    }

    /** {@code problem} is empty unless it failed. */
    record Standing(State state, String explanation, String problem) {}

    public SaveMeetingViewModel(
            MeetingFiles files, Dialogs dialogs, Supplier<String> firstName, RepoId repo, Action action) {
        this.files = files;
        this.dialogs = dialogs;
        this.firstName = firstName;
        this.repo = repo;
        this.action = action;
    }

    Standing standing() {
        return files.status(repo)
                .map(status -> status.problem().isEmpty()
                        ? new Standing(
                                status.saving() ? State.SAVING : State.SAVED,
                                "Every change goes to " + status.path() + ".",
                                "")
                        : new Standing(State.FAILED, status.problem(), status.problem()))
                .orElse(new Standing(
                        State.NO_FILE,
                        "The meeting is only in memory. Save it once, and Docket keeps the file current.",
                        ""));
    }

    /** Asks where only while no file is being kept current. */
    void save(Function<String, Optional<Path>> choose) {
        if (files.isSafe(repo)) {
            dialogs.tell(Dialogs.Level.INFO, standing().explanation());
        } else {
            saveAs(choose);
        }
    }

    void saveAs(Function<String, Optional<Path>> choose) {
        String name = files.status(repo)
                .map(status -> String.valueOf(status.path().getFileName()))
                .orElseGet(firstName);
        choose.apply(name)
                .ifPresent(path -> action.run(
                        () -> {
                            files.save(repo, path);
                            return path;
                        },
                        _ -> dialogs.tell(
                                Dialogs.Level.SUCCESS, "Saved " + path.getFileName() + ". Docket keeps it current."),
                        failure -> dialogs.tell(Dialogs.Level.DANGER, failure.getMessage())));
    }

    /** Unlike saving again, this never replaces what another program has written there. */
    void retry() {
        action.run(
                () -> {
                    files.flushOrFail(repo);
                    return repo;
                },
                _ -> {},
                failure -> dialogs.tell(Dialogs.Level.DANGER, failure.getMessage()));
    }
}
