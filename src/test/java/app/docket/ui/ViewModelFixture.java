package app.docket.ui;

import app.docket.model.RepoId;
import app.docket.model.Run;
import app.docket.testing.World;
import org.junit.jupiter.api.AutoClose;

/** What the tests of view-models share. */
public abstract class ViewModelFixture {
    @AutoClose
    protected final Desk desk = new Desk();

    protected final World world = desk.world;
    protected final ViewModels models = desk.models;
    protected final RepoId repo = world.key(88).repo();
    /** How often a view-model has closed its dialog. */
    protected int closed;

    protected void close() {
        closed++;
    }
    /** Has a local agent scope and execute #88. */
    protected Run executeLocally(String traits) {
        world.connect();
        world.startLocally(88, traits);
        world.settledLocally(88);
        world.runs.execute(world.key(88), "fix/coupon");
        return world.settledLocally(88);
    }
}
