package app.docket.testing;

import app.docket.model.IssueKey;
import app.docket.model.Run;
import app.docket.triage.LocalAgents;
import app.docket.triage.Runs;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** What tests of local agents share. The fake agent's launcher is a shell script. */
@DisabledOnOs(OS.WINDOWS)
@Slow
public abstract class LocalAgentTest {
    @AutoClose
    protected final World world = new World();

    protected final Runs runs = world.runs;
    protected final LocalAgents local = world.triage.local();
    protected final IssueKey issue = world.key(88);

    @BeforeEach
    void connect() {
        world.connect();
    }

    protected Run scope(String traits) {
        world.startLocally(88, traits);
        return world.settledLocally(88);
    }

    protected Run execute() {
        runs.execute(issue, "fix/coupon");
        return world.settledLocally(88);
    }

    protected List<String> logged(String pointer) {
        return FakeAgent.log(world.home).stream()
                .map(line -> line.at(pointer).asText())
                .filter(text -> !text.isEmpty())
                .toList();
    }

    protected List<String> workFolders() {
        return Outside.namesBelow(world.home.resolve("cache/docket/checkouts")).stream()
                .filter(name -> name.endsWith("/work"))
                .toList();
    }

    protected void assertNothingIsLeft() {
        Outside.eventually(
                () -> "no process: " + FakeAgent.alive(world.home),
                () -> FakeAgent.alive(world.home).isEmpty());
        // The folder goes after the process, and a poll may tell of the end before either.
        Outside.eventually(
                () -> "no folder: " + workFolders(), () -> workFolders().isEmpty());
    }
}
