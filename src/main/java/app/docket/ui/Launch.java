package app.docket.ui;

import app.docket.meetingfile.StartFiles;
import app.docket.triage.Fork;
import app.docket.triage.PreferenceStore;
import app.docket.triage.Triage;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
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

    /** Makes the first services on another core, while JavaFX starts. */
    Launch withHeadStart() {
        Queue<Fork<Triage>> early = new ConcurrentLinkedQueue<>(List.of(new Fork<>(live::get)));
        Supplier<Triage> earlyFirst =
                () -> Optional.ofNullable(early.poll()).map(Fork::join).orElseGet(live);
        return new Launch(earlyFirst, demo, preferences, startsInDemo, repo, files);
    }
}
