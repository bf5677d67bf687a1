package app.docket.ui;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Quirk;
import org.junit.jupiter.api.Test;

class RunNewsViewModelTest extends ViewModelFixture {
    @Test
    void tellsOfRunsThatNeedALookUnlessTheyAreOnScreen() {
        world.connect();
        world.triage.changes().listen(models.runNews()::announce);
        world.scope(88);
        assertThat(desk.told).isEmpty();
        world.execute(88);
        world.scope(87, Quirk.QUESTION);
        world.runs.watch(world.key(84));
        world.scope(84, Quirk.QUESTION);
        assertThat(desk.told).containsExactly("SUCCESS: #88 has pull request #90.", "WARNING: #87 needs input.");
        world.scope(70);
        assertThat(desk.told.getLast()).startsWith("DANGER: #70 failed. ");
    }
}
