package app.docket.ui.meetingfile;

import app.docket.meetingfile.MeetingFile;
import app.docket.meetingfile.MeetingFiles;
import app.docket.model.RepoId;
import app.docket.model.Repository;
import app.docket.triage.Meetings;
import app.docket.triage.Workspace;
import app.docket.ui.common.Action;
import app.docket.ui.common.Dialogs;
import app.docket.ui.common.TokenRequest;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Opening a meeting file, in place of the meeting that is under way. */
public final class OpenMeetingViewModel {
    final Action action;
    private final MeetingFiles files;
    private final Meetings meetings;
    private final Workspace workspace;
    private final Dialogs dialogs;
    private final RepoId repo;

    private record Read(MeetingFile file, boolean needsGitHub) {}

    public OpenMeetingViewModel(
            MeetingFiles files, Meetings meetings, Workspace workspace, Dialogs dialogs, RepoId repo, Action action) {
        this.files = files;
        this.meetings = meetings;
        this.workspace = workspace;
        this.dialogs = dialogs;
        this.repo = repo;
        this.action = action;
    }

    /** What opening a file would lose, or empty. */
    String warning() {
        return meetings.isUnderWay(repo) && !files.isSafe(repo)
                ? "The meeting that is under way is in no file. Opening another forgets its decisions and notes."
                : "";
    }

    /**
     * Asks for a token only if the file names what is not cached.
     *
     * @param handedOver runs when the token prompt takes over
     * @param opened gets what there is to remark on the file
     */
    void open(Path path, Runnable handedOver, Consumer<List<String>> opened) {
        action.run(
                () -> {
                    MeetingFile file = MeetingFile.read(path);
                    return new Read(file, files.needsGitHub(repo, file));
                },
                read -> {
                    if (read.needsGitHub()) {
                        handedOver.run();
                        askForToken(read.file(), opened);
                    } else {
                        action.run(() -> files.open(repo, read.file(), null), opened);
                    }
                });
    }

    private void askForToken(MeetingFile file, Consumer<List<String>> opened) {
        Repository repository = workspace.repo(repo).repository();
        dialogs.askForToken(new TokenRequest<>(
                repository.ref(),
                "Open " + file.path().getFileName(),
                "Docket will read the file's issues from " + repository.ref().fullName() + ", and change nothing.",
                "Open",
                !repository.isPrivate(),
                token -> files.open(repo, file, token),
                opened));
    }
}
