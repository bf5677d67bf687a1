package app.docket.ui.picker;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.ui.common.Action;
import app.docket.ui.picker.Picker.Allows;
import app.docket.ui.picker.Picker.Picked;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PickerViewModelTest {
    private final List<Picked> answers = new ArrayList<>();

    private PickerViewModel picker(List<String> suggested, Allows... allows) {
        List<Option> options = Stream.of(
                        "debugger", "bugfix", "type: bug", "good first issue", "P10", "P1", "Café", "now, or never")
                .map(name -> Option.of(name, name, name.equals("P1") ? "Drop everything" : ""))
                .toList();
        return new PickerViewModel(
                new Picker("Labels", "label", options, Set.of(allows), suggested, picked -> {
                    answers.add(picked);
                    return Optional.empty();
                }),
                new Action(Runnable::run));
    }

    /** Types key by key, as the field would. */
    private static String type(PickerViewModel model, String keys) {
        String field = "";
        for (String key : keys.split("", -1)) {
            field = model.type(field + key);
        }
        return field;
    }

    private List<String> enter(PickerViewModel model) {
        model.confirm(_ -> {});
        return answers.isEmpty() ? List.of("refused") : answers.getLast().values();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bug        | type: bug;bugfix;debugger
            p1         | P1;P10
            gfi        | good first issue;bugfix
            issue good | good first issue
            CAFE       | Café
            everything | P1
            '“P1” '    | P1;P10
            """)
    void theBestMatchComesFirst(String typed, String expected) {
        PickerViewModel model = picker(List.of());
        model.type(typed);
        assertThat(model.rows().get()).extracting(row -> row.option().name()).containsExactly(expected.split(";", -1));
    }

    @Test
    void severalAreTypedOrPastedWithCommasEvenWhenANameHasOne() {
        PickerViewModel typed = picker(List.of(), Allows.SEVERAL);
        assertThat(type(typed, "p1, gfi,now, or n")).isEqualTo("now, or n");
        assertThat(enter(typed)).containsExactly("P1", "good first issue", "now, or never");
        PickerViewModel pasted = picker(List.of(), Allows.SEVERAL);
        assertThat(pasted.type("P1, café, P1, ")).isEmpty();
        assertThat(enter(pasted)).containsExactly("P1", "Café");
    }

    @Test
    void aLabelIsCreatedOnlyWhenItsEntryIsChosen() {
        PickerViewModel model = picker(List.of(), Allows.SEVERAL, Allows.CREATING);
        assertThat(type(model, "roadmap,")).isEqualTo("roadmap");
        assertThat(enter(model)).containsExactly("refused");
        assertThat(model.action.error().get()).contains("No label matches “roadmap”", "press ↓");
        model.move(1);
        model.confirm(_ -> {});
        assertThat(answers).containsExactly(new Picked(List.of("roadmap"), Set.of("roadmap")));
    }

    @Test
    void anIncompleteListTakesANameAsTypedWithoutCreatingIt() {
        PickerViewModel model = picker(List.of(), Allows.SEVERAL, Allows.CREATING, Allows.UNLISTED);
        type(model, "roadmap");
        model.confirm(_ -> {});
        assertThat(answers).containsExactly(new Picked(List.of("roadmap"), Set.of()));
    }

    @Test
    void whatIsSuggestedStandsUntilTheRoomSearches() {
        assertThat(enter(picker(List.of("P1"), Allows.SEVERAL))).containsExactly("P1");
        PickerViewModel replaced = picker(List.of("P1"), Allows.SEVERAL);
        type(replaced, "caf");
        assertThat(enter(replaced)).containsExactly("Café");
        PickerViewModel added = picker(List.of("P1"), Allows.SEVERAL);
        type(added, ",caf");
        assertThat(enter(added)).containsExactly("P1", "Café");
        assertThat(enter(picker(List.of("P10")))).containsExactly("P10");
    }

    @Test
    void enterDoesNotBringBackWhatWasUnticked() {
        PickerViewModel model = picker(List.of(), Allows.SEVERAL);
        model.move(1);
        model.toggle(model.highlighted().orElseThrow());
        model.move(1);
        model.toggle(model.highlighted().orElseThrow());
        model.untickLast();
        assertThat(enter(model)).containsExactly("debugger");
    }
}
