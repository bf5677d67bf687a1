package app.docket.ui;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.SimulatedGitHub;
import app.docket.demo.SimulatedRepo;
import app.docket.testing.World;
import java.util.concurrent.CompletableFuture;
import javafx.scene.control.TableView;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

/** The first dashboard is built before its repository is known, and holds other issues meanwhile. */
class SpareDashboardTest extends WindowTest {
    private int rows() {
        return stage.getScene().lookup("#issues") instanceof TableView<?> table
                ? table.getItems().size()
                : 0;
    }

    private String shown() {
        return fx(() -> textOf(stage.getScene().getRoot()));
    }

    @Test
    void itsSamplesAreNeverSeenAndItActsOnTheRepositoryThatCame() {
        click("#connect");
        await("the samples", () -> rows() == 100);
        assertThat(shown()).doesNotContain("lazy dog", "sample");
        assertThat(world.toGitHub).isEmpty();
        assertThat(world.toDevin).isEmpty();

        fill("#url", world.shop.ref().webUrl());
        giveToken();
        see(MainFlowTest.CART);
        assertThat(shown()).contains("30 open", "Scope all 30").doesNotContain("lazy dog", "sample", "Decide");
        TableView<?> table = find("#issues");
        robot.interact(table::requestFocus);
        robot.type(KeyCode.DOWN);
        await("the first row selected", () -> table.getSelectionModel().getSelectedIndex() == 0);
        robot.interact(() -> table.getSelectionModel().selectRange(0, 2));
        see("Decide 2…");
        see("Scope 2 selected");
        await("the look for earlier sessions", () -> !world.toDevin.isEmpty());
        click("#start-meeting");
        await(
                "the meeting",
                () -> world.triage.meetings().find(world.key(88).repo()).isPresent());
        see(MainFlowTest.CART);
    }

    @Test
    void aCancelledConnectLeavesNothingOfItInTheDemo() {
        click("#connect");
        await("the samples", () -> rows() == 100);
        click("Cancel");
        click("#try-demo");
        see(MainFlowTest.CART);
        assertThat(fx(() -> stage.getScene().getRoot().lookupAll("#issues"))).hasSize(1);
        assertThat(fx(this::rows)).isEqualTo(30);
        assertThat(world.toGitHub).isEmpty();
    }

    @Test
    void theFirstPageOfARefusedConnectIsNeverSeen() {
        SimulatedRepo big = world.repoWith("big/one", 150);
        big.entries.values().forEach(issue -> issue.put("title", "Of the big one"));
        big.addPull("Pull", "", "someone", "branch", "main");
        SimulatedGitHub.Grant grant =
                world.gitHub.tokens.put(World.TOKEN, new SimulatedGitHub.Grant(null, false, true));
        CompletableFuture<Boolean> firstPageIsIn = new CompletableFuture<>();
        world.gitHub.server.onRequest(request -> {
            if (request.line().matches("POST .*/pulls")) {
                firstPageIsIn.join();
            }
        });
        click("#connect");
        fill("#url", big.ref().webUrl());
        giveToken();
        await("the first page", () -> rows() == 99);
        firstPageIsIn.complete(true);
        see("Pull requests: Read and write");
        assertThat(shown()).doesNotContain("Of the big one");

        world.gitHub.tokens.put(World.TOKEN, grant);
        fill("#url", world.shop.ref().webUrl());
        giveToken();
        see(MainFlowTest.CART);
        assertThat(shown()).doesNotContain("Of the big one");
        assertThat(fx(this::rows)).isEqualTo(30);
    }
}
