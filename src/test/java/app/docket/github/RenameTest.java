package app.docket.github;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.demo.LoopbackServer;
import app.docket.demo.Received;
import app.docket.demo.Reply;
import app.docket.demo.SimulatedRepo;
import app.docket.model.Decision;
import app.docket.model.PullDraft;
import app.docket.model.Write;
import app.docket.model.Write.Status;
import app.docket.testing.Room;
import app.docket.testing.World;
import app.docket.triage.GitHubPort;
import app.docket.triage.Json;
import app.docket.triage.Minutes;
import app.docket.triage.Repositories;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RenameTest {
    @AutoClose
    final Room room = new Room();

    final World world = room.world;

    private String name() {
        return world.triage.workspace().repo(room.repo).ref().fullName();
    }

    private static Fault redirect(int status, String location) {
        return new Fault.Instead(Reply.json(status, Json.object()).with("Location", location));
    }

    @ParameterizedTest
    @ValueSource(strings = {"GET .*/shop", "GET .*/81", "POST .*/comments", "PATCH .*"})
    void decisionsAreAppliedWheneverTheRenameComes(String before) {
        room.start(81, 74);
        room.decide(81, Decision.DECLINE, "No.");
        room.decide(74, Decision.DUPLICATE, "88");
        room.during(before, () -> world.shop.rename("newco/store"));
        assertThat(room.apply()).extracting(Write::status).containsOnly(Status.DONE);
        assertThat(Stream.of(81, 74).map(room::state)).containsOnly("closed");
        assertThat(room.comments(81)).containsExactly("No.");
        assertThat(name()).isEqualTo("newco/store");
        assertThat(new Minutes(world.triage, room.repo).markdown())
                .contains("newco/store")
                .doesNotContain("acme/shop");
    }

    @Test
    void aFailedCloseAfterARenameIsSentAgainAndNotTakenForDone() {
        room.start(81);
        room.decide(81, Decision.DECLINE, "");
        world.gitHub.server.failNext("PATCH .*", Fault.status(500));
        room.apply();
        world.shop.rename("acme/store");
        room.apply();
        assertThat(room.state(81)).isEqualTo("closed");
    }

    @Test
    void aNewRepositoryUnderTheOldNameIsLeftAlone() {
        room.start(81);
        room.decide(81, Decision.DECLINE, "");
        world.shop.rename("acme/store");
        SimulatedRepo usurper = world.repoWith("acme/shop", 90);
        room.apply();
        assertThat(room.state(81)).isEqualTo("closed");
        assertThat(Json.text(usurper.entries.get(81), "state")).isEqualTo("open");

        world.shop.rename("acme/market");
        world.repoWith("acme/store", 2);
        assertThat(world.triage
                        .repositories()
                        .resync(room.repo, World.token(), new Repositories.Resync(true, false))
                        .issue(88))
                .isPresent();
        assertThat(name()).isEqualTo("acme/market");
    }

    @ParameterizedTest
    @CsvSource({"GET .*/81,5", "GET .*/81,81", "PATCH .*,5", "PATCH .*,81"})
    void aTransferredIssueIsNotWrittenToInItsNewHome(String before, int newNumber) {
        SimulatedRepo site = world.repoWith("acme/site", 1);
        room.start(81);
        room.decide(81, Decision.DECLINE, "");
        room.during(before, () -> world.shop.transfer(81, site, newNumber));
        room.apply();
        room.apply();
        assertThat(room.minute(81)).isEqualTo("Decline (Skipped: the issue was moved to another repository)");
        assertThat(Json.text(site.entries.get(newNumber), "state")).isEqualTo("open");
        assertThat(name()).isEqualTo("acme/shop");
    }

    @ParameterizedTest
    @ValueSource(ints = {301, 302, 307, 308})
    void aRedirectedWriteStaysTheSameWrite(int status) {
        room.start(81);
        room.decide(81, Decision.DECLINE, "");
        world.gitHub.server.failNext(
                "PATCH .*", redirect(status, "/api/v3/repositories/" + world.shop.id + "/issues/81"));
        room.apply();
        assertThat(room.sent()).containsExactly("PATCH 81", "PATCH 81");
        assertThat(room.state(81)).isEqualTo("closed");
    }

    @ParameterizedTest
    @ValueSource(ints = {301, 303, 307})
    void aWriteNeverGoesOnToAnotherOrigin(int status) {
        List<Received> heard = new CopyOnWriteArrayList<>();
        try (LoopbackServer other =
                new LoopbackServer(_ -> Reply.json(200, Json.object().put("state", "closed")))) {
            other.onRequest(heard::add);
            room.start(81);
            room.decide(81, Decision.DECLINE, "");
            world.gitHub.server.failNext(
                    "PATCH .*", redirect(status, other.url() + "/api/v3/repos/acme/shop/issues/81"));
            assertThat(room.apply().getFirst().status()).isEqualTo(Status.FAILED);
        }
        assertThat(heard).isEmpty();
    }

    @Test
    void aCircleOfRedirectsEnds() {
        world.gitHub.server.failWhen(request -> Optional.of(redirect(307, request.path()))
                .filter(_ -> request.method().equals("PATCH")));
        room.start(81);
        room.decide(81, Decision.DECLINE, "");
        assertThat(room.apply().getFirst().status()).isEqualTo(Status.FAILED);
        assertThat(room.sent()).hasSize(6);
    }

    @Test
    void aPullRequestIsOpenedThroughTheOldNameAndReportedUnderTheNew() {
        GitHubPort.Writer writer =
                new GitHubClient(() -> world.http, world.time).write(world.shop.ref(), World.token());
        world.shop.rename("acme/store");
        assertThat(writer.createPull(new PullDraft("fix", "Title", "Body", false), "main")
                        .url())
                .endsWith("/acme/store/pull/90");
    }

    @Test
    void readingAnOlderIssueOrThePullRequestsTakesTheNewName() {
        world.shop.addIssue(3, "Old", "", "ana", List.of(), world.time.instant());
        world.shop.rename("acme/store");
        world.triage.repositories().include(room.repo, List.of(3), World.token());
        assertThat(name()).isEqualTo("acme/store");

        world.scope(88);
        world.execute(88);
        world.shop.rename("acme/market");
        assertThat(world.triage.pulls().refresh(room.repo, World.token())).isEmpty();
        assertThat(world.run(88).pullStatus().ref().url()).contains("acme/market");
    }
}
