package app.docket.ui.common;

import app.docket.model.Failure;
import app.docket.model.IssueKey;
import app.docket.triage.LocalAgents;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;

/** A local agent's unpushed work as patches: those kept from runs that have ended, and that of a present run. */
public final class KeptPatchesViewModel {
    final Action action;
    private final LocalAgents local;
    private final ReadOnlyObjectWrapper<List<Path>> patches = new ReadOnlyObjectWrapper<>(List.of());

    public KeptPatchesViewModel(LocalAgents local, Action action) {
        this.local = local;
        this.action = action;
    }

    ReadOnlyObjectProperty<List<Path>> patches() {
        return patches.getReadOnlyProperty();
    }
    /** Makes the offer only when something was kept. */
    void look(Runnable offer) {
        action.run(local::recover, found -> {
            patches.set(found);
            if (!found.isEmpty()) {
                offer.run();
            }
        });
    }
    /** Without the number that keeps two patches of one issue apart. */
    static String name(Path patch) {
        return patch.getFileName().toString().replaceFirst("-\\d+\\.patch$", ".patch");
    }

    static String name(IssueKey issue) {
        return "issue-" + issue.number() + ".patch";
    }
    /** Blocks. */
    void saveWork(IssueKey issue, Path file) {
        local.savePatch(issue, file);
    }
    /** Blocks. */
    void move(Path patch, Path file) throws IOException {
        Files.move(patch, file, StandardCopyOption.REPLACE_EXISTING);
    }

    void discard(Path patch) {
        action.run(() -> delete(patch), _ -> unlist(patch));
    }

    private static boolean delete(Path patch) {
        try {
            return Files.deleteIfExists(patch);
        } catch (IOException e) {
            throw Failure.badInput(patch + " could not be deleted. Check its permissions.");
        }
    }

    void unlist(Path patch) {
        patches.set(patches.get().stream().filter(other -> !other.equals(patch)).toList());
    }
}
