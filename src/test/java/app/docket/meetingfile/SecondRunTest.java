package app.docket.meetingfile;

import static app.docket.testing.World.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.applying.WriteResult;
import app.docket.deciding.Choice;
import app.docket.deciding.TeamFixture;
import app.docket.demo.SimulatedGitHub.Grant;
import app.docket.model.Secret;
import app.docket.playbook.ChangeSet;
import app.docket.playbook.Outcome;
import app.docket.playbook.Playbook;
import app.docket.playbook.TeamSetup;
import app.docket.testing.World;
import app.docket.triage.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a file's entries become, and what applying them again does. */
class SecondRunTest extends TeamFixture {
    final MeetingFiles files = world.triage.get(MeetingFiles.class);
    final Path path = world.home.resolve("meeting.yml");
    final Playbook playbook = new Playbook(
            List.of(),
            List.of("needs-triage"),
            "",
            List.of(
                    outcome("Support", changes().comment("Ask in the forum.").close(ChangeSet.Close.NOT_PLANNED)),
                    outcome("Wait", changes().comment("/priority later\nNot now.")),
                    outcome("Route", changes(), Outcome.Ask.LABELS, Outcome.Ask.MILESTONE)));

    private static Outcome outcome(String name, ChangeSet.Builder changes, Outcome.Ask... asks) {
        return new Outcome("1", name, "", changes.build(), List.of(asks), null);
    }

    @BeforeEach
    void usePlaybook() {
        world.gitHub.tokens.put("ana", new Grant(null, true, true, "ana"));
        world.triage.workspace().changeSetup(repo, old -> new TeamSetup(playbook, "", List.of(), old.catalog()));
    }

    private List<WriteResult> run(String token, String... entries) throws IOException {
        Files.writeString(path, "issues: [" + String.join(", ", entries) + "]");
        return run(token);
    }

    private List<WriteResult> run(String token) {
        world.toGitHub.clear();
        files.stage(repo, MeetingFile.read(path), World.token());
        return world.triage.applying().run(repo, Secret.of(token));
    }

    @Test
    void itsOwnCloseAndTransferReadAsAlreadyThere() throws IOException {
        run(World.TOKEN, "{number: 1, outcome: Support}", "{number: 2, comment: Moved, transfer: team/site}");
        assertThat(run(World.TOKEN))
                .extracting(WriteResult::report)
                .containsExactly(
                        "Already posted",
                        "Already there",
                        "Skipped: the issue has been transferred as decided",
                        "Already there");
        assertThat(sent()).isEmpty();
    }

    @Test
    void whatSomebodyHasUndoneIsNotDoneAgain() throws IOException {
        String[] entries = {
            "{number: 1, outcome: Support}",
            "{number: 2, milestone: v1, add_labels: bug, title: Ours}",
            "{number: 3, close: completed}"
        };
        run(World.TOKEN, entries);
        run("ana", "{number: 2, milestone: v2, remove_labels: bug, title: Hers}");
        List.of(1, 3).forEach(number -> app.reopen(number, "ana"));
        assertThat(run(World.TOKEN, entries))
                .allMatch(result -> result.status() == WriteResult.Status.SKIPPED)
                .filteredOn(result -> result.report().contains("somebody has changed that since"))
                .hasSize(5);
        assertThat(sent()).isEmpty();
    }

    @Test
    void aNewDecisionOnSuchAnIssueIsAppliedAndSaysWhatItReplaces() throws IOException {
        run(World.TOKEN, "{number: 1, close: completed}", "{number: 2, milestone: v1}");
        run("ana", "{number: 2, milestone: v2}");
        app.reopen(1, "ana");
        assertThat(run(World.TOKEN, "{number: 1, outcome: Support}", "{number: 2, milestone: v1, add_labels: P1}"))
                .allMatch(result -> result.status() == WriteResult.Status.DONE)
                .extracting(WriteResult::report)
                .contains("Changed from “v2”");
        assertThat(Json.text(onGitHub(1), "state")).isEqualTo("closed");
    }

    @Test
    void anUnrelatedEditOfASavedEntryPostsNoCommentAgain() throws IOException {
        add(1, changes().comment("hello team"));
        decide(1, Choice.of(playbook.outcomes().get(1)));
        files.save(repo, path);
        run(World.TOKEN);
        Files.writeString(path, Files.readString(path).replaceFirst("( +)reply:", "$1add_labels: [bug]\n$1reply:"));
        run(World.TOKEN);
        assertThat(sent()).containsExactly("POST 1/labels");
        assertThat(comments(1)).hasSize(2);
    }

    @Test
    void aCommentKeepsTheOutcomesCommands() throws IOException {
        run(
                World.TOKEN,
                "{number: 1, outcome: Wait, comment: More votes first.}",
                "{number: 2, outcome: Wait, comment: /priority never}");
        assertThat(comments(1)).singleElement().asString().startsWith("/priority later\n\nMore votes first.\n");
        assertThat(comments(2)).singleElement().asString().startsWith("/priority never\n\n<!--");
    }

    @Test
    void whatAnOutcomeAsksForOrCannotLeaveOutIsSaid() throws IOException {
        assertThat(failureOf(() -> stage("{number: 1, outcome: Route}")))
                .hasMessageContainingAll("line 1", "asks for add_labels and milestone");
        assertThat(failureOf(() -> stage("{number: 1, outcome: Support, close: false}")))
                .hasMessageContaining("“Support” closes the issue");
        run(World.TOKEN, "{number: 1, outcome: Route, add_labels: bug, close: false}");
        assertThat(OutcomeChecks.remarks(MeetingFile.read(path), playbook))
                .singleElement()
                .asString()
                .contains("line 1", "asks for milestone");
    }

    private void stage(String entry) {
        try {
            run(World.TOKEN, entry);
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }
}
