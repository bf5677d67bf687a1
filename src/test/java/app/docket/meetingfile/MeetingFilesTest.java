package app.docket.meetingfile;

import static app.docket.testing.World.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.applying.WriteResult;
import app.docket.closing.Closing;
import app.docket.deciding.Choice;
import app.docket.model.Decision;
import app.docket.model.Meeting;
import app.docket.model.RepoId;
import app.docket.model.Write;
import app.docket.playbook.ChangeSet;
import app.docket.testing.World;
import app.docket.triage.Json;
import app.docket.triage.Meetings;
import app.docket.triage.Repositories;
import app.docket.triage.Triage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MeetingFilesTest {
    private static final String WRITE = "(?:PATCH|DELETE|POST) .*/issues/.*";

    @AutoClose
    private final World world = new World();

    private final Meetings meetings = world.triage.meetings();
    private final MeetingFiles files = world.triage.get(MeetingFiles.class);
    private final RepoId repo = world.key(88).repo();
    private final Path path = world.home.resolve("monday.yml");

    @BeforeEach
    void connect() {
        world.shop.setup.addMilestone("1.10");
        world.shop.setup.playbook("""
                outcomes:
                  - {key: 1, name: Urgent bug, add_labels: [security], milestone: 1.10}
                  - {key: 2, name: Support, comment: "/kind support\\n\\n{reply}", close: not_planned}
                """);
        world.connect();
    }

    private Choice choice(String outcome) {
        return Choice.of(
                world.triage.workspace().setup(repo).playbook().outcome(outcome).orElseThrow());
    }

    /** Another Docket, which knows only the file. */
    private Triage reopened(Path file) {
        Triage other = world.wiring.live();
        other.repositories().connect(world.shop.ref(), World.token(), Repositories.Mode.FULL);
        world.time.settle();
        other.get(MeetingFiles.class).open(repo, MeetingFile.read(file), World.token());
        world.time.settle();
        return other;
    }

    private void open(String yaml) throws IOException {
        files.open(repo, MeetingFile.read(Files.writeString(path, yaml)), World.token());
        world.time.settle();
    }

    private List<String> comments(int number) {
        return world.shop.comments.getOrDefault(number, List.of()).stream()
                .map(comment -> Json.text(comment, "body"))
                .toList();
    }

    private void holdHalfAMeeting(Path file) {
        meetings.start(repo, List.of(88, 87, 85, 84, 83, 82));
        files.save(repo, file);
        meetings.decide(
                repo,
                choice("1")
                        .filledWith(ChangeSet.builder()
                                .addLabels(List.of("brand, new"))
                                .build())
                        .creating(Set.of("brand, new")));
        meetings.decide(repo, choice("2").withReply("See “the docs”: #12\n\n  - and @kim"));
        meetings.add(
                repo,
                List.of(85),
                ChangeSet.builder()
                        .title("no")
                        .removeLabels(List.of("checkout"))
                        .build(),
                Set.of());
        meetings.note(repo, "Kim saw this too");
        meetings.decide(repo, Decision.DUPLICATE, "88");
        world.time.settle();
    }

    @ParameterizedTest
    @ValueSource(strings = {"monday.yml", "monday.json"})
    void aMeetingKilledHalfWayReopensWhole(String name) {
        world.scope(84);
        holdHalfAMeeting(world.home.resolve(name));
        meetings.decide(repo, Decision.EXECUTE, "");
        meetings.postPlan(world.key(84), true);
        world.time.settle();
        try (Triage other = reopened(world.home.resolve(name))) {
            assertThat(other.meetings().get(repo))
                    .usingRecursiveComparison()
                    .ignoringFields("startedAt")
                    .isEqualTo(meetings.get(repo));
            assertThat(other.runs().get(world.key(84)).plan())
                    .isEqualTo(world.run(84).plan());
            assertThat(other.applying().run(repo, World.token()))
                    .noneMatch(result -> result.status() == WriteResult.Status.FAILED);
            world.time.settle();
            assertThat(world.devin.sessions()).hasSize(1);
        }
    }

    @Test
    void aMeetingKilledAtAnyWriteOfApplyRepeatsNothing() {
        holdHalfAMeeting(path);
        List<Path> crashes = new ArrayList<>();
        world.gitHub.server.onRequest(request -> {
            world.toGitHub.add(request);
            try {
                if (request.line().matches(WRITE)) {
                    crashes.add(Files.copy(path, world.home.resolve("crash" + crashes.size() + ".yml")));
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        world.triage.applying().run(repo, World.token());
        world.time.settle();
        assertThat(crashes).hasSize(meetings.get(repo).writes().size());
        world.toGitHub.clear();
        for (Path crash : List.copyOf(crashes)) {
            try (Triage other = reopened(crash)) {
                assertThat(other.meetings().get(repo).writes())
                        .filteredOn(write -> write.status() == Write.Status.FAILED)
                        .hasSize(1);
                assertThat(other.applying().run(repo, World.token()))
                        .allMatch(result -> result.status() == WriteResult.Status.SKIPPED);
                world.time.settle();
            }
        }
        assertThat(World.matching(world.toGitHub, WRITE)).isEmpty();
    }

    @Test
    void theFileSaysEachDecisionAsAPersonWouldAndAnEditOfThatCounts() throws IOException {
        holdHalfAMeeting(path);
        String saved = Files.readString(path);
        assertThat(saved).contains("""
                  - number: 88
                    outcome: Urgent bug
                    add_labels: ["brand, new"]
                """, "duplicate_of: \"#88\"", "note: Kim saw this too");
        Files.writeString(path, saved.replaceFirst("outcome: Urgent bug", "outcome: defer"));
        try (Triage other = reopened(path)) {
            assertThat(other.meetings().get(repo).describe(88)).isEqualTo("Defer: +brand, new");
            assertThat(other.meetings().get(repo).writesFor(87))
                    .isEqualTo(meetings.get(repo).writesFor(87));
        }
    }

    @Test
    void nothingIsWrittenUnaskedOrAfterTheMeetingHasEnded() throws IOException {
        meetings.start(repo, List.of(88, 87));
        meetings.decide(repo, choice("1"));
        world.time.settle();
        try (Stream<Path> written = Files.list(world.home)) {
            assertThat(written).isEmpty();
        }
        assertThat(Closing.ofAll(world.triage).stakes().losses()).isNotEmpty();
        files.save(repo, path);
        assertThat(Closing.ofAll(world.triage).stakes().losses()).isEmpty();
        meetings.note(repo, "The last word, and ghp_" + "a".repeat(36));
        meetings.end(repo);
        meetings.start(repo, List.of(85));
        meetings.decide(repo, choice("1"));
        world.time.settle();
        assertThat(path).content().contains("The last word").doesNotContain("number: 85", "ghp_a");
        assertThat(files.status(repo)).isEmpty();
    }

    @Test
    void aHandWrittenFileIsAppliedOnceAndKeepsItsCommentsAndFields() throws IOException {
        world.shop.close(33, "ana", "completed");
        String yaml = """
                # Monday's meeting
                Repo: ACME/Shop
                chair: kim
                Issues:
                  # Reported twice
                  - Number: #88
                    Outcome: URGENT BUG   # agreed
                    room: 4
                  - {number: 87, outcome: 2, comment: Try the forum.}
                  - {number: 33, add_labels: docs}
                  - 85
                """;
        open(yaml);
        assertThat(path).hasContent(yaml);
        assertThat(meetings.get(repo).agenda()).containsExactly(88, 87, 33, 85);
        world.triage.applying().run(repo, World.token());
        world.time.settle();
        assertThat(comments(87).getLast()).startsWith("/kind support\n\nTry the forum.\n\n<!--");
        assertThat(path)
                .content()
                .startsWith("# Monday's meeting\n")
                .contains("chair: kim", "  # Reported twice\n  # agreed\n  - number: 88", "room: 4");

        world.shop.reopen(87, "ana");
        world.toGitHub.clear();
        try (Triage other = reopened(Files.writeString(world.home.resolve("again.yml"), yaml))) {
            other.applying().run(repo, World.token());
            world.time.settle();
        }
        assertThat(World.matching(world.toGitHub, "POST .*/(?:comments|labels)"))
                .isEmpty();
    }

    @Test
    void aWrongFileNamesEachLineAndChangesNothing() {
        meetings.start(repo, List.of(81));
        Meeting before = meetings.decide(repo, choice("1"));
        assertThat(failureOf(() -> openUnchecked("""
                        issues:
                          - {number: 88, outcome: Urgnt bug}
                          - number: 87
                            add_labels: [crat]
                          - {number: 85, outcome: Duplicate}
                        """)))
                .hasMessageContainingAll(
                        "line 2: The playbook has no outcome “Urgnt bug”. Did you mean “Urgent bug”?",
                        "line 4: The repository has no label “crat”. Did you mean “cart”?",
                        "line 5: Name the original");
        assertThat(failureOf(() -> openUnchecked("issues:\n  - 88\n  - 9999")))
                .hasMessageContaining("line 3: #9999 does not exist");
        assertThat(failureOf(() -> openUnchecked("issues:\n  - 88\n  - '#88'")))
                .hasMessageContaining("line 3: #88 is already on line 2");
        assertThat(failureOf(() -> openUnchecked("issues: [other/place#88]")))
                .hasMessageContaining("an issue of other/place");
        assertThat(meetings.get(repo)).isEqualTo(before);
    }

    private void openUnchecked(String yaml) {
        try {
            open(yaml);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void anotherRepositorysFileIsRefusedButAFormerNameIsNot() {
        world.repoWith("acme/site", 1);
        world.shop.formerNames.add("acme/store");
        assertThat(failureOf(() -> openUnchecked("repo: acme/site\nissues: [88]")))
                .hasMessageContaining("line 1: This file is for acme/site");
        openUnchecked("repo: acme/store\nissues: [88]");
        assertThat(meetings.get(repo).agenda()).containsExactly(88);
    }

    @Test
    void aFailureToSaveIsShownAndLosesNothing() throws IOException {
        Path folder = Files.createDirectory(world.home.resolve("stick"));
        holdHalfAMeeting(folder.resolve("monday.yml"));
        Files.move(folder, world.home.resolve("pulled"));
        meetings.note(repo, "While it was gone");
        world.time.settle();
        assertThat(files.status(repo).orElseThrow().problem()).contains("could not be saved", "folder is not there");
        assertThat(Closing.ofAll(world.triage).stakes().losses()).isNotEmpty();

        Files.move(world.home.resolve("pulled"), folder);
        meetings.move(repo, 1);
        world.time.settle();
        assertThat(files.isSafe(repo)).isTrue();
        assertThat(folder.resolve("monday.yml")).content().contains("While it was gone");
    }

    @Test
    void whatAnotherProgramWroteIsNotOverwrittenAndNoExecuteGoesUnrecorded() throws IOException {
        world.scope(84);
        holdHalfAMeeting(path);
        Files.writeString(path, "issues: [81]");
        meetings.decide(repo, Decision.EXECUTE, "");
        world.triage.applying().run(repo, World.token());
        world.time.settle();
        assertThat(path).hasContent("issues: [81]");
        assertThat(meetings.interruption(repo)).contains("Another program");
        assertThat(world.run(84).branch()).isNull();
        files.save(repo, path);
        assertThat(path).content().contains("Kim saw this too");
    }

    @Test
    void savingPlansLeavesAFilesDecisionsAsTheyAre() throws IOException {
        Files.writeString(
                path,
                "issues:\n  - {number: 87, outcome: Support, note: Mine}\n  - {number: 85, milestone: 1.10, add_labels: 'a, b'}");
        files.keepPlans(repo, path, MeetingFile.read(path), List.of(88), null);
        world.scope(88);
        world.time.settle();
        MeetingFile saved = MeetingFile.read(path);
        assertThat(saved.numbers()).containsExactly(87, 85, 88);
        assertThat(saved.hasPlan(88)).isTrue();
        assertThat(saved.entries.get(1).order().changes())
                .isEqualTo(ChangeSet.builder()
                        .milestone("1.10")
                        .addLabels(List.of("a, b"))
                        .build());
        assertThat(path).content().contains("outcome: Support", "note: Mine");
    }
}
