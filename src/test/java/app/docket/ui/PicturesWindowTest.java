package app.docket.ui;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import app.docket.demo.Fault;
import app.docket.demo.SimulatedRepo;
import app.docket.testing.World;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PicturesWindowTest extends WindowTest {
    private final SimulatedRepo repo = world.repoWith("acme/shots", 1);

    private String shots(int first, int last) {
        return IntStream.rangeClosed(first, last)
                .mapToObj(number ->
                        "![shot](" + world.gitHub.server.url() + "/user-attachments/assets/private-" + number + "x)")
                .collect(joining("\n\n"));
    }

    @Test
    void oneThatIsReachedWithTabHasARing() {
        repo.isPrivate = true;
        repo.entries.get(1).put("body", "See #7\n\n" + shots(1, 1));
        openDashboard(world.connect(repo));
        click("Issue 1");
        Node picture = find(".md-picture");
        Node link = find("#7");
        robot.interact(link::requestFocus).type(KeyCode.TAB);
        Node ring = find(".md-picture-ring");
        assertThat(fx(() -> ring.getBoundsInParent().getWidth()
                        - picture.getBoundsInParent().getWidth()))
                .isCloseTo(0, within(1.0));
        robot.interact(link::requestFocus);
        await("the ring gone", () -> ring.getParent() == null);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void thoseAfterTheEighthAreNeverRequested(boolean folded) {
        repo.isPrivate = true;
        String eight = folded ? "<details><summary>Folded</summary>\n\n" + shots(1, 8) + "\n</details>" : shots(1, 8);
        repo.entries.get(1).put("body", eight + "\n\n" + shots(9, 10) + "\n\nThe end");
        AtomicBoolean down = new AtomicBoolean(true);
        world.gitHub.server.failWhen(request -> Optional.of(Fault.status(500))
                .filter(_ -> down.get() && request.path().startsWith("/signed/")));
        openDashboard(world.connect(repo));
        down.set(false);
        click("Issue 1");
        see("The end");
        if (folded) {
            click("Folded");
        }
        click("#load-screenshots");
        giveToken();
        await(
                "eight pictures",
                () -> stage.getScene().getRoot().lookupAll(".md-picture").size() == 8);
        assertThat(World.matching(world.toGitHub, "GET .*private-(9|10)x.*")).isEmpty();
    }
}
