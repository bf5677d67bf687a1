package app.docket.ui.settings;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Preferences;
import app.docket.testing.Outside;
import app.docket.ui.ViewModelFixture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsViewModelTest extends ViewModelFixture {
    final SettingsViewModel model = models.settings();

    @Test
    void savesWhatWasChosen() {
        model.theme.set(Preferences.ThemeChoice.DARK);
        model.cap.set("25 ACU");
        model.agents.chosen.set("custom");
        model.agents.command.set(" mine --acp ");
        assertThat(model.save()).isTrue();
        Preferences expected = new Preferences(Preferences.ThemeChoice.DARK, 100, "custom", "mine --acp", 25);
        assertThat(desk.settings.get()).isEqualTo(expected);
        Outside.eventually(
                () -> "the saved preferences",
                () -> world.wiring.preferences().current().equals(expected));
    }

    @ParameterizedTest
    @CsvSource({"'',5,Give the command", "mine ghp_0123456789abcdefghij,5,holds a token", "mine,lots,whole number"})
    void oneBadFieldSavesNothing(String command, String cap, String why) {
        model.theme.set(Preferences.ThemeChoice.DARK);
        model.agents.chosen.set("custom");
        model.agents.command.set(command);
        model.cap.set(cap);
        assertThat(model.save()).isFalse();
        assertThat(model.action.error().get()).contains(why);
        assertThat(desk.settings.get()).isEqualTo(Preferences.DEFAULTS);
    }
}
