package app.docket.applying;

import static app.docket.testing.World.failureOf;
import static app.docket.testing.World.matching;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.demo.Reply;
import app.docket.demo.SimulatedRepo;
import app.docket.model.Decision;
import app.docket.model.Failure;
import app.docket.model.Write;
import app.docket.model.Write.Kind;
import app.docket.model.Write.Status;
import app.docket.testing.Room;
import app.docket.testing.World;
import app.docket.triage.Json;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CarefulWritesTest {
    @AutoClose
    final Room room = new Room();

    final World world = room.world;

    private static Fault answer(int status, String message) {
        return new Fault.Instead(Reply.json(status, Json.object().put("message", message)));
    }

    @ParameterizedTest
    @CsvSource({
        "#1111,does not exist",
        "89,is a pull request",
        "#87,does not exist",
        "#85,itself closed as a duplicate",
        "no/where#1,does not exist"
    })
    void nothingIsWrittenForADuplicateOfWhatCannotBeTheOriginal(String original, String why) {
        world.shop.deleted.add(87);
        world.shop.entries.get(85).put("state", "closed").put("state_reason", "duplicate");
        room.start(74);
        room.decide(74, Decision.DUPLICATE, original);
        room.apply();
        assertThat(room.minute(74)).contains("failed: ", why);
        assertThat(room.sent()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"COMMENT,Duplicate of #88", "CLOSE_DUPLICATE,88"})
    void theOriginalIsCorrectedInEitherPlaceAndItsIdIsSent(Kind where, String corrected) {
        world.shop.entries.get(88).put("state", "closed").put("state_reason", "completed");
        room.start(74);
        room.decide(74, Decision.DUPLICATE, "#1111");
        room.apply();
        room.edit(74, where, corrected);
        assertThat(room.apply()).extracting(Write::status).containsOnly(Status.DONE);
        assertThat(room.comments(74)).containsExactly("Duplicate of #88");
        assertThat(world.shop.duplicateOf)
                .containsEntry(74, world.shop.entries.get(88).path("id").asLong());
    }

    @Test
    void anOriginalMayBeInAnotherRepositoryButNotOnAnotherHostOrInACircle() {
        SimulatedRepo site = world.repoWith("acme/site", 3);
        room.start(81, 80, 79);
        room.decide(81, Decision.DUPLICATE, "80");
        room.decide(80, Decision.DUPLICATE, "79");
        assertThat(failureOf(() -> room.decide(79, Decision.DUPLICATE, "81"))).hasMessageContaining("has to stay open");
        assertThat(failureOf(() -> room.decide(79, Decision.DUPLICATE, "https://git.invalid/acme/shop/issues/3")))
                .hasMessageContaining("has to be on");
        room.decide(79, Decision.DUPLICATE, "acme/site#3");
        assertThat(room.apply()).extracting(Write::status).containsOnly(Status.DONE);
        assertThat(world.shop.duplicateOf)
                .containsEntry(79, site.entries.get(3).path("id").asLong());
    }

    @ParameterizedTest
    @CsvSource({"duplicate_issue_id,duplicate,(applied)", "duplicate,not_planned,'(applied, but closed as not planned)'"
    })
    void anOlderServerGetsWhatItUnderstandsAndTheMinutesSaySo(String unknown, String reason, String outcome) {
        world.gitHub.server.failWhen(request -> Optional.of(Fault.status(422))
                .filter(_ -> request.method().equals("PATCH") && request.body().contains(unknown)));
        room.start(74);
        room.decide(74, Decision.DUPLICATE, "88");
        room.apply();
        assertThat(Json.text(world.shop.entries.get(74), "state_reason")).isEqualTo(reason);
        assertThat(room.minute(74)).isEqualTo("Duplicate of #88 " + outcome);
    }

    @Test
    void aMistypedLabelIsNotCreatedAndOneCorrectionServesTheWholeMeeting() {
        room.start(81, 80);
        List.of(81, 80).forEach(issue -> room.decide(issue, Decision.ACCEPT, "cart, acepted"));
        assertThat(room.apply()).allMatch(write -> write.report().contains("Did you mean “accepted”?"));
        assertThat(room.sent()).isEmpty();
        assertThat(matching(world.toGitHub, "GET .*/labels")).hasSize(1);

        room.meetings.replaceLabel(room.repo, "acepted", "accepted");
        room.apply();
        assertThat(room.labels(81)).endsWith("cart", "accepted");
        assertThat(room.meetings.acceptLabels(room.repo)).isEqualTo("cart, accepted");
    }

    @Test
    void aLabelOnNoCachedIssueIsFoundOnAnyPageAndANewOneHasToBeAskedFor() {
        IntStream.range(0, 250).forEach(i -> world.shop.labels.add("zone/" + i));
        room.start(81);
        room.decide(81, Decision.ACCEPT, "ZONE/99, roadmap");
        assertThat(room.apply().getFirst().report()).contains("no label “roadmap”");
        room.meetings.createLabel(room.repo, "roadmap");
        room.apply();
        assertThat(room.labels(81)).endsWith("zone/99", "roadmap");
    }

    @ParameterizedTest
    @CsvSource({"bgu,bug", "needs-info,needs info", "perf,area: performance", "regresion,kind/regression", "xyzzy,"})
    void theNearestLabel(String typed, String nearest) {
        assertThat(Names.nearest(typed, List.of("bug", "needs info", "area: performance", "kind/regression", "docs")))
                .isEqualTo(Optional.ofNullable(nearest));
    }

    @ParameterizedTest
    @CsvSource({"503,1", "502,3"})
    void anOutageStopsApply(int status, int tried) {
        room.start(81, 80, 79, 78, 77);
        room.meeting().agenda().forEach(issue -> room.decide(issue, Decision.DECLINE, ""));
        world.gitHub.server.failWhen(request ->
                Optional.of(Fault.status(status)).filter(_ -> request.method().equals("PATCH")));
        room.apply();
        assertThat(room.sent()).hasSize(tried);
        assertThat(room.meetings.interruption(room.repo)).contains("HTTP " + status);

        world.gitHub.server.failWhen(_ -> Optional.empty());
        assertThat(room.apply()).extracting(Write::status).containsOnly(Status.DONE);
        assertThat(room.meetings.interruption(room.repo)).isEmpty();
    }

    @Test
    void aRetiredApiVersionIsNoDeletedIssue() {
        room.start(81, 80, 79);
        room.meeting().agenda().forEach(issue -> room.decide(issue, Decision.DECLINE, ""));
        world.shop.deleted.add(81);
        world.gitHub.server.failNext("GET .*/80", answer(410, "This API version is no longer supported"));
        assertThat(room.apply())
                .extracting(Write::status)
                .containsExactly(Status.SKIPPED, Status.FAILED, Status.PENDING);
        assertThat(room.minute(81)).contains("was deleted");
        assertThat(room.minute(80)).contains("API version 2022-11-28", "Update Docket");

        world.gitHub.server.failNext("GET .*/shop", answer(410, "Gone"));
        assertThat(failureOf(room::apply).kind()).isEqualTo(Failure.Kind.OUTDATED);
    }

    @ParameterizedTest
    @CsvSource({
        "ACCEPT,accepted,POST .*/labels",
        "ASSIGN,ana,POST .*/assignees",
        "DECLINE,'',PATCH .*",
        "DECLINE,No,POST .*/comments"
    })
    void aSuccessThatDoesNotShowTheWriteIsAFailure(Decision decision, String detail, String request) {
        room.start(81);
        room.decide(81, decision, detail);
        world.gitHub.server.failNext(request, new Fault.Instead(Reply.json(200, Json.array())));
        assertThat(room.apply().getFirst().status()).isEqualTo(Status.FAILED);
        assertThat(room.apply()).extracting(Write::status).containsOnly(Status.DONE);
    }
}
