package app.docket.ui.common;

import static app.docket.ui.common.Widgets.column;
import static app.docket.ui.common.Widgets.grow;
import static app.docket.ui.common.Widgets.label;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.row;
import static app.docket.ui.common.Widgets.spacer;
import static app.docket.ui.common.Widgets.wrapped;

import app.docket.model.IssueKey;
import app.docket.ui.ViewModels;
import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The offer to save a local agent's unpushed work. */
public final class SavePatch {
    private SavePatch() {}

    public static Button button(Ui ui, IssueKey key) {
        KeptPatchesViewModel model = ViewModels.of(ui).keptPatches();
        return named(
                "save-patch",
                Widgets.button(
                        "Save as patch…",
                        Feather.DOWNLOAD,
                        () -> ui.save(KeptPatchesViewModel.name(key), file -> model.saveWork(key, file), () -> {}),
                        Styles.SMALL));
    }
    /** Offers the patches that were kept of work that nobody pushed or saved. */
    public static void offerKept(Ui ui) {
        KeptPatchesViewModel model = ViewModels.of(ui).keptPatches();
        model.look(() -> showKept(ui, model));
    }

    private static void showKept(Ui ui, KeptPatchesViewModel model) {
        VBox list = column(8);
        Sheet sheet = named(
                "kept-patches",
                Sheet.form(
                        "Work that was never pushed",
                        wrapped(
                                "A local agent's changes were kept as patches when their run ended. Apply one with git apply."),
                        list,
                        Notice.errorsOf(model.action)));
        model.patches().subscribe(patches -> {
            list.getChildren()
                    .setAll(patches.stream()
                            .map(patch -> line(ui, model, patch))
                            .toList());
            if (patches.isEmpty()) {
                sheet.close();
            }
        });
        sheet.addPrimary("Decide later", sheet::close, "plain");
        ui.modals().show(sheet);
    }

    private static Node line(Ui ui, KeptPatchesViewModel model, Path patch) {
        String name = KeptPatchesViewModel.name(patch);
        return row(
                8,
                grow(label(name, "mono")),
                spacer(),
                Widgets.button(
                        "Save as…",
                        () -> ui.save(name, file -> model.move(patch, file), () -> model.unlist(patch)),
                        Styles.SMALL),
                Widgets.button(
                        "Discard", () -> model.discard(patch), Styles.SMALL, Styles.DANGER, Styles.BUTTON_OUTLINED));
    }
}
