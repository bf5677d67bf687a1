package app.docket.ui;

import app.docket.meetingfile.StartFiles;
import app.docket.triage.PreferenceStore;
import app.docket.triage.Triage;
import java.util.function.Supplier;

/**
 * How the window starts.
 *
 * @param repo what the connect dialog is filled with, or empty to leave it closed
 */
public record Launch(
        Supplier<Triage> live,
        Supplier<Triage> demo,
        PreferenceStore preferences,
        boolean startsInDemo,
        String repo,
        StartFiles files) {
    public Launch(
            Supplier<Triage> live,
            Supplier<Triage> demo,
            PreferenceStore preferences,
            boolean startsInDemo,
            String repo) {
        this(live, demo, preferences, startsInDemo, repo, StartFiles.NONE);
    }
}
