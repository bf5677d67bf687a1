package app.docket.applying;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.deciding.Choice;
import app.docket.deciding.TeamFixture;
import app.docket.demo.Fault;
import app.docket.demo.SimulatedGitHub.Grant;
import app.docket.model.Comment;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.Meeting;
import app.docket.model.Write;
import app.docket.model.Write.Status;
import app.docket.playbook.ChangeSet.Close;
import app.docket.testing.World;
import app.docket.triage.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TypedChangesTest extends TeamFixture {
    private static final List<String> ALL = List.of(
            "PATCH 1",
            "PATCH 1",
            "PATCH 1",
            "POST 1/labels",
            "POST 1/assignees",
            "POST 1/comments",
            "DELETE 1/labels/area/cart: a b",
            "DELETE 1/labels/needs-triage",
            "transfer");

    private static Choice everything() {
        return team(changes()
                .title("Better")
                .type("Bug")
                .milestone("v2")
                .addLabels(List.of("bug"))
                .removeLabels(List.of("area/cart: a b"))
                .assign(List.of("kim"))
                .comment("/moved")
                .transfer("team/site"));
    }

    @Test
    void everyKindArrivesInOrderAndTheCacheShowsIt() {
        decide(
                2,
                team(changes()
                        .title("Better")
                        .type("Bug")
                        .milestone("v2")
                        .addLabels(List.of("bug"))
                        .comment("/fixed")
                        .close(Close.COMPLETED)));
        assertThat(apply()).allMatch(write -> write.status() == Status.DONE);
        assertThat(Json.text(onGitHub(2), "state_reason")).isEqualTo("completed");
        assertThat(comments(2)).singleElement().asString().matches("/fixed\\n\\n<!-- docket:\\S+ -->");
        Issue cached = world.triage.workspace().issue(key(2));
        assertThat(List.of(cached.title(), cached.type(), cached.milestone())).containsExactly("Better", "Bug", "v2");
        assertThat(cached.labelNames()).containsExactly("area/cart: a b", "bug");
        assertThat(cached.isOpen()).isFalse();
        assertThat(world.triage.workspace().comments(key(2)).items())
                .extracting(Comment::body)
                .isEqualTo(comments(2));
        assertThat(meetings.changedMeanwhile(key(2))).isEmpty();
        assertThat(meetings.get(repo).state(2)).isEqualTo(Meeting.State.APPLIED);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8})
    void retryRepeatsNothingWhicheverAnswerIsLost(int lost) {
        AtomicInteger writes = new AtomicInteger();
        world.gitHub.server.failWhen(request -> !request.method().equals("GET") && writes.getAndIncrement() == lost
                ? Optional.of(Fault.Wire.LOST_ANSWER)
                : Optional.empty());
        decide(1, everything());
        assertThat(apply()).anyMatch(write -> write.status() == Status.FAILED);
        assertThat(apply()).allMatch(write -> write.status() == Status.DONE);
        assertThat(sent()).isEqualTo(ALL);
        assertThat(minutes()).contains("(applied, now team/site#1)").doesNotContain("Changed by others");
        assertThat(world.triage.workspace().issue(key(1)).isOpen()).isFalse();
    }

    @Test
    void aMeetingSavedJustBeforeAnyWriteGoesOnWithoutRepeatingIt() {
        List<Meeting> saved = new ArrayList<>();
        Runnable stopSaving = meetings.beforeSending(saved::add);
        decide(1, team(changes().milestone("v2").comment("Thanks").close(Close.COMPLETED)));
        apply();
        stopSaving.run();
        assertThat(saved)
                .hasSize(4)
                .allMatch(meeting -> meeting.writes().stream().anyMatch(write -> write.trace() == Write.Trace.SENDING));
        for (Meeting crashed : saved) {
            meetings.restore(crashed);
            assertThat(apply()).noneMatch(Write::isOutstanding);
        }
        assertThat(sent()).hasSize(4);
    }

    @Test
    void nothingIsSentWhenTheRecordCannotBeKept() {
        meetings.beforeSending(_ -> {
            throw new Failure(Failure.Kind.REFUSED, "The disk is full.");
        });
        meetings.decide(repo, List.of(1, 2), builtIn("X"));
        assertThat(apply()).noneMatch(Write::wasSent);
        assertThat(meetings.interruption(repo)).isEqualTo("The disk is full.");
        assertThat(sent()).isEmpty();
    }

    @Test
    void whatGitHubDropsFailsAndKeepsTheIssueInItsQueue() {
        world.gitHub.tokens.put("visitor", new Grant(null, true, false));
        decide(1, team(changes().milestone("v1")));
        decide(2, team(changes().type("Bug")));
        decide(3, team(changes().assign(List.of("kim"))));
        decide(4, team(changes().transfer("site")));
        assertThat(apply("visitor"))
                .filteredOn(write -> write.status() == Status.FAILED)
                .extracting(write -> write.report().replaceFirst("\\. .*", ""))
                .containsExactly(
                        "GitHub did not change the milestone",
                        "GitHub did not change the type",
                        "GitHub did not assign kim",
                        "GitHub says: demo-user may not execute `TransferIssue`");
        assertThat(labels(1)).contains("needs-triage");
    }

    @Test
    void nothingAnnouncesATransferThatCannotHappen() {
        world.gitHub.addRepo("other/site");
        decide(1, team(changes().comment("Moved").transfer("nowhere")));
        decide(2, team(changes().comment("Moved").transfer("other/site")));
        assertThat(apply())
                .filteredOn(write -> write.status() == Status.FAILED)
                .extracting(Write::kind)
                .containsExactly(Write.Kind.TRANSFER, Write.Kind.TRANSFER);
        assertThat(sent()).isEmpty();
    }

    @Test
    void somebodyElsesValueIsOverwrittenOnlyOnTheTeamsWord() {
        decide(1, team(changes().milestone("v2")));
        decide(2, builtIn("A"));
        onGitHub(1).set("milestone", app.setup.milestone("v1").orElseThrow());
        onGitHub(2).put("title", "Theirs").withArrayProperty("labels").add(app.setup.label("P1"));
        app.addComment(2, "ana", "Seen", world.time.instant());
        Write held = apply().getFirst();
        assertThat(meetings.wouldOverwrite(repo, held)).isTrue();
        assertThat(meetings.changedMeanwhile(key(2)))
                .isEqualTo(
                        "Changed on GitHub meanwhile: the title was changed to “Theirs”; the label P1 was added; 1 comment was added.");
        apply();
        assertThat(sent()).containsExactly("DELETE 2/labels/needs-triage");
        meetings.overwrite(repo, held.id());
        assertThat(apply()).allMatch(write -> write.status() == Status.DONE);
        assertThat(onGitHub(1).at("/milestone/title").asText()).isEqualTo("v2");
        assertThat(minutes()).contains("## Changed by others meanwhile", "the milestone was set to v1");
    }

    @Test
    void theTeamsOwnLostWriteIsNoConflictAndDecidingAgainChangesNothing() {
        world.gitHub.server.failNext("PATCH .*", Fault.Wire.LOST_ANSWER);
        decide(1, team(changes().milestone("v1")));
        apply();
        decide(1, team(changes().milestone("v2")));
        apply();
        decide(1, team(changes().milestone("v2")));
        assertThat(meetings.get(repo).writes()).hasSize(2).allMatch(write -> write.status() == Status.DONE);
        assertThat(meetings.get(repo).revoked()).isEmpty();
        assertThat(meetings.changedMeanwhile(key(1))).isEmpty();
    }

    @Test
    void aRevokedTransferStaysRevokedAndIsOnRecord() {
        world.gitHub.server.failNext("POST .*graphql", Fault.Wire.LOST_ANSWER);
        add(1, changes().transfer("site"));
        apply();
        decide(1, builtIn("X"));
        apply();
        assertThat(sent()).containsExactly("transfer");
        assertThat(minutes()).contains("taken back too late: the issue was moved to team/site");
    }

    @Test
    void aRehearsalChangesNothingAndASecondRunFindsAllDone() {
        decide(1, everything());
        decide(2, team(changes().addLabels(List.of("area/cart: a b")).comment("Hello")));
        Meeting staged = meetings.get(repo);
        assertThat(world.triage.applying().check(repo, World.token()))
                .filteredOn(result -> result.status() != WriteResult.Status.PLANNED)
                .containsExactly(new WriteResult(
                        2, "add_labels", "area/cart: a b", WriteResult.Status.SKIPPED, "Already there"));
        assertThat(meetings.get(repo)).isEqualTo(staged);
        assertThat(sent()).isEmpty();
        assertThat(world.triage.applying().run(repo, World.token()))
                .filteredOn(result -> result.status() == WriteResult.Status.DONE)
                .hasSize(10);
        world.toGitHub.clear();
        meetings.restore(staged);
        assertThat(world.triage.applying().run(repo, World.token()))
                .allMatch(result -> result.status() == WriteResult.Status.SKIPPED);
        assertThat(sent()).isEmpty();
    }

    @Test
    void aCommentWithTheMarkerFirstIsRecognised() {
        Write comment = add(1, changes().comment("Hello")).writes().getFirst();
        app.addComment(1, "demo-user", "<!-- docket:" + comment.id() + " -->\nHello", world.time.instant());
        assertThat(apply()).extracting(Write::report).containsExactly("Already posted");
    }

    @Test
    void issuesThatAreClosedMovedOrDeletedCanStillBeStaged() {
        for (int number = 5; number <= 7; number++) {
            app.addIssue(number, "Late " + number, "", "late", List.of(), world.time.instant());
        }
        app.close(5, "ana", "completed");
        app.transfer(6, site, 1);
        app.deleted.add(7);
        world.triage.applying().include(repo, List.of(1, 5, 6, 7), World.token());
        meetings.decide(repo, List.of(5, 6, 7), team(changes().comment("Hi @{author}")));
        assertThat(apply()).extracting(Write::status).containsExactly(Status.SKIPPED, Status.SKIPPED, Status.SKIPPED);
        assertThat(World.failureOf(() -> world.triage.applying().include(repo, List.of(99), World.token())))
                .hasMessageContaining("#99 does not exist");
    }
}
