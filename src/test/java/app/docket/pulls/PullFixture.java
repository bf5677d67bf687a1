package app.docket.pulls;

import app.docket.demo.SimulatedPull;
import app.docket.demo.SimulatedRepo;
import app.docket.model.PullRef;
import app.docket.model.PullStatus;
import app.docket.testing.World;
import org.junit.jupiter.api.AutoClose;

/** A pull request with no checks and no reviews yet. */
public abstract class PullFixture {
    @AutoClose
    protected final World world = new World();

    protected final SimulatedRepo repo = world.repoWith("plain/repo", 1);
    protected final SimulatedPull pull = repo.addPull("Fix it", "", "author", "fix", "main");
    protected final PullRef ref = new PullRef(repo.ref(), pull.number);

    protected PullStatus read() {
        return world.triage.pulls().read(ref, World.token());
    }
}
