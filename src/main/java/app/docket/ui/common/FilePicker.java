package app.docket.ui.common;

import java.io.File;
import java.nio.file.Path;
import java.util.Optional;
import javafx.stage.FileChooser;
import javafx.stage.Window;

/** Lets the user choose where a file goes. Tests choose without a native dialog. */
public interface FilePicker {
    Optional<Path> toSave(String suggestedName);

    /** A file to read. A picker that can only save chooses none. */
    default Optional<Path> toOpen(String title) {
        return Optional.empty();
    }

    static FilePicker over(Window owner) {
        return new FilePicker() {
            @Override
            public Optional<Path> toSave(String suggestedName) {
                FileChooser chooser = new FileChooser();
                chooser.setInitialFileName(suggestedName);
                return Optional.ofNullable(chooser.showSaveDialog(owner)).map(File::toPath);
            }

            @Override
            public Optional<Path> toOpen(String title) {
                FileChooser chooser = new FileChooser();
                chooser.setTitle(title);
                return Optional.ofNullable(chooser.showOpenDialog(owner)).map(File::toPath);
            }
        };
    }
}
