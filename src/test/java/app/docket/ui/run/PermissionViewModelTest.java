package app.docket.ui.run;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Permission;
import app.docket.testing.Outside;
import app.docket.ui.ViewModelFixture;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

@DisabledOnOs(OS.WINDOWS)
class PermissionViewModelTest extends ViewModelFixture {
    @Test
    void aSecondClickDoesNotAnswerTheNextRequest() {
        Permission edit = executeLocally("asks").permission();
        PermissionViewModel model = models.permission(world.key(88), edit);
        assertThat(model.allowForRunTitle()).isEqualTo("Allow edits for this run");
        assertThat(model.diff()).contains("-old");
        model.answer(Permission.Answer.ALLOW_FOR_RUN);
        Outside.eventually(
                () -> world.run(88),
                () -> Optional.ofNullable(world.run(88).permission())
                        .filter(next -> !next.equals(edit))
                        .isPresent());
        Permission command = world.run(88).permission();
        model.answer(Permission.Answer.ALLOW_ONCE);
        world.time.settle();
        assertThat(world.run(88).permission()).isEqualTo(command);
        assertThat(models.permission(world.key(88), command).command()).containsExactly("npm test");
    }

    @Test
    void aLongCommandShowsWholeAndNoCharacterIsHidden() {
        String command = "echo a\n".repeat(1000) + "rm b";
        PermissionViewModel model =
                models.permission(world.key(88), new Permission("1", "execute", "Run\u202eit", command, "", List.of()));
        assertThat(model.command()).hasSizeGreaterThan(1).last().asString().endsWith("rm b");
        assertThat(model.title()).doesNotContain("\u202e");
    }
}
