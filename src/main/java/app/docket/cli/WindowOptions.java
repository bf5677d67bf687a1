package app.docket.cli;

import app.docket.meetingfile.MeetingFile;
import app.docket.meetingfile.StartFiles;
import app.docket.model.Failure;
import app.docket.model.RepoRef;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The files that {@code docket} opens its window with. */
final class WindowOptions {
    @Option(names = "--open", paramLabel = "FILE", description = "Open the window with this meeting file.")
    @Nullable
    Path meeting;

    @Mixin
    PlaybookOption playbook = new PlaybookOption();

    /** A file that cannot be read is refused here, before the window opens. */
    void open(Host host, boolean demo, String repo) {
        StartFiles files = new StartFiles(playbook.file(), meeting);
        String named = meeting == null
                ? ""
                : MeetingFile.read(meeting).repo().map(RepoRef::webUrl).orElse("");
        if (files.equals(StartFiles.NONE)) {
            host.window().accept(demo, repo);
        } else if (!demo && repo.isEmpty() && named.isEmpty()) {
            throw Failure.badInput("Name the repository too, such as owner/name.");
        } else {
            host.opener().open(demo, repo.isEmpty() ? named : repo, files);
        }
    }
}
