package app.docket.ui.settings;

import static app.docket.ui.common.Widgets.*;
import static app.docket.ui.common.Widgets.field;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.row;

import app.docket.model.Preferences;
import app.docket.ui.ViewModels;
import app.docket.ui.common.CopyDiagnostics;
import app.docket.ui.common.Names;
import app.docket.ui.common.Notice;
import app.docket.ui.common.Sheet;
import app.docket.ui.common.Ui;
import javafx.collections.FXCollections;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;

/** The preferences. */
public final class SettingsDialog {
    private SettingsDialog() {}

    public static void show(Ui ui) {
        SettingsViewModel model = ViewModels.of(ui).settings();
        ComboBox<Preferences.ThemeChoice> theme =
                named("theme", new ComboBox<>(FXCollections.observableArrayList(Preferences.ThemeChoice.values())));
        theme.setConverter(new Names<>(SettingsViewModel::name));
        theme.valueProperty().bindBidirectional(model.theme);
        TextField cap = named("cap", new TextField());
        cap.textProperty().bindBidirectional(model.cap);
        cap.setMaxWidth(120);
        Sheet sheet = Sheet.form(
                "Settings",
                new Notice(Notice.Tone.WARNING, model.problem()),
                row(24, field("Theme", theme, ""), field(model.capCaption(), cap, "")),
                new AgentListView(model.agents),
                new SandboxField(model.sandbox),
                Notice.errorsOf(model.action));
        CopyDiagnostics.addTo(sheet);
        sheet.addCancel();
        sheet.addPrimary("Save", () -> {
            if (model.save()) {
                sheet.close();
            }
        });
        sheet.focusOn(theme);
        ui.modals().show(sheet);
    }
}
