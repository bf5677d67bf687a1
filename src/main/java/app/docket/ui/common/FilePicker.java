package app.docket.ui.common;

import java.io.File;
import java.nio.file.Path;
import java.util.Optional;
import javafx.stage.FileChooser;
import javafx.stage.Window;

/** Lets the user choose where a file goes. Tests choose without a native dialog. */
public interface FilePicker {
    Optional<Path> toSave(String suggestedName);

    static FilePicker over(Window owner) {
        return name -> {
            FileChooser chooser = new FileChooser();
            chooser.setInitialFileName(name);
            return Optional.ofNullable(chooser.showSaveDialog(owner)).map(File::toPath);
        };
    }
}
