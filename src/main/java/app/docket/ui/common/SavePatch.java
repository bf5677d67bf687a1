package app.docket.ui.common;

import static app.docket.ui.common.Widgets.*;

import app.docket.model.IssueKey;
import atlantafx.base.theme.Styles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The offer to save a local agent's unpushed work. */
public final class SavePatch {
    private SavePatch() {}

    public static Button button(Ui ui, IssueKey key) {
        return named(
                "save-patch",
                Widgets.button(
                        "Save as patch…",
                        Feather.DOWNLOAD,
                        () -> ui.save(
                                "issue-" + key.number() + ".patch",
                                file -> ui.triage().local().savePatch(key, file),
                                () -> {}),
                        Styles.SMALL));
    }

    /** Offers the patches that were kept of work that nobody pushed or saved. */
    public static void offerKept(Ui ui) {
        new Action().run(() -> ui.triage().local().recover(), patches -> {
            if (!patches.isEmpty()) {
                showKept(ui, patches);
            }
        });
    }

    private static void showKept(Ui ui, List<Path> patches) {
        VBox list = column(8);
        Action action = new Action();
        Sheet sheet = named(
                "kept-patches",
                Sheet.form(
                        "Work that was never pushed",
                        wrapped(
                                "A local agent's changes were kept as patches when their run ended. Apply one with git apply."),
                        list,
                        Notice.errorsOf(action)));
        for (Path patch : patches) {
            String name = patch.getFileName().toString().replaceFirst("-\\d+\\.patch$", ".patch");
            HBox row = row(8, grow(label(name, "mono")), spacer());
            Runnable gone = () -> {
                list.getChildren().remove(row);
                if (list.getChildren().isEmpty()) {
                    sheet.close();
                }
            };
            row.getChildren()
                    .addAll(
                            Widgets.button(
                                    "Save as…",
                                    () -> ui.save(
                                            name,
                                            file -> Files.move(patch, file, StandardCopyOption.REPLACE_EXISTING),
                                            gone),
                                    Styles.SMALL),
                            Widgets.button(
                                    "Discard",
                                    () -> action.run(() -> patch.toFile().delete(), _ -> gone.run()),
                                    Styles.SMALL,
                                    Styles.DANGER,
                                    Styles.BUTTON_OUTLINED));
            list.getChildren().add(row);
        }
        sheet.addPrimary("Decide later", sheet::close, "plain");
        ui.modals().show(sheet);
    }
}
