package app.docket.meetingfile;

import app.docket.playbook.PlaybookFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The files that the window was asked to start with. */
public record StartFiles(PlaybookFile playbook, @Nullable Path meeting) {
    public static final StartFiles NONE = new StartFiles(PlaybookFile.NONE, null);
}
