package app.docket.deciding;

import static app.docket.testing.World.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Decision;
import app.docket.model.Meeting;
import app.docket.model.Write;
import app.docket.model.Write.Kind;
import app.docket.playbook.ChangeSet.Close;
import app.docket.playbook.Outcome.Ask;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class StagingTest extends TeamFixture {
    private String comment(int issue) {
        return meetings.get(repo).writesFor(issue).stream()
                .filter(write -> write.kind() == Kind.COMMENT)
                .findFirst()
                .orElseThrow()
                .value();
    }

    @Test
    void anOutcomeStagesItsChangesInOrderAndInTheRepositorysSpelling() {
        Meeting meeting = decide(
                1,
                team(changes()
                                .addLabels(List.of("BUG"))
                                .type("bug")
                                .milestone("V2")
                                .comment("Hi")
                                .transfer("site"))
                        .filledWith(changes()
                                .addLabels(List.of("p1", "bug"))
                                .assign(List.of("@KIM", "Reporter"))
                                .title(" A  title ")
                                .build()));
        assertThat(staged(1))
                .containsExactly(
                        "title “A title”",
                        "type Bug",
                        "milestone v2",
                        "+bug +P1",
                        "assign kim, reporter",
                        "comment",
                        "−needs-triage",
                        "transfer to team/site");
        assertThat(meeting.describe(1)).startsWith("Ours: title “A title”; type Bug");
        assertThat(meeting.state(1)).isEqualTo(Meeting.State.DECIDED);
        assertThat(sent()).isEmpty();
    }

    @Test
    void everyOutcomeButDeferClearsTheQueuesLabel() {
        meetings.start(repo, List.of(1, 2, 3, 4));
        meetings.decide(repo, builtIn("A"));
        meetings.decide(repo, Decision.DECLINE, "");
        meetings.decide(repo, builtIn("L"));
        meetings.decide(repo, team(changes().addLabels(List.of("needs-triage"))));
        assertThat(staged(1)).containsExactly("−needs-triage");
        assertThat(staged(2)).containsExactly("−needs-triage", "close as not planned");
        assertThat(staged(3)).isEmpty();
        assertThat(staged(4)).containsExactly("+needs-triage");
    }

    @Test
    void whatWasAddedByHandSurvivesOutcomesAndCanBeUndone() {
        add(1, changes().addLabels(List.of("needs-triage")).milestone("v1"));
        assertThat(meetings.get(repo).state(1)).isEqualTo(Meeting.State.CHANGED);
        decide(1, team(changes().addLabels(List.of("bug")).milestone("v2")));
        assertThat(staged(1)).containsExactly("milestone v1", "+bug", "+needs-triage");
        add(1, changes().removeLabels(List.of("bug", "needs-triage")).milestone(""));
        assertThat(staged(1)).containsExactly("no milestone", "−bug −needs-triage");
        meetings.takeOff(key(1), Kind.UNLABEL, "BUG");
        assertThat(staged(1)).containsExactly("no milestone", "−needs-triage");
        meetings.undo(repo);
        meetings.undo(repo);
        meetings.undecide(key(1));
        assertThat(staged(1)).containsExactly("milestone v1", "+needs-triage");
    }

    @Test
    void ofClosingMovingAndExecutingTheLatestWins() {
        world.start(key(1));
        world.time.advance(60);
        add(1, changes().close(Close.COMPLETED));
        decide(1, builtIn("E"));
        assertThat(meetings.get(repo).writes()).extracting(Write::kind).containsExactly(Kind.UNLABEL, Kind.EXECUTE);
        add(1, changes().transfer("team/site"));
        assertThat(staged(1)).containsExactly("−needs-triage", "transfer to team/site");
        assertThat(failureOf(() -> add(2, changes().close(Close.COMPLETED).transfer("site"))))
                .hasMessageContaining("only one of them");
        assertThat(failureOf(() -> add(2, changes().addLabels(List.of("bug")).removeLabels(List.of("Bug")))))
                .hasMessageContaining("both added and removed");
    }

    @Test
    void unknownNamesAreRefusedWithTheNearestAndLeaveNoMeeting() {
        assertThat(failureOf(() -> add(1, changes().addLabels(List.of("bgu")))))
                .hasMessageContaining("Did you mean “bug”?");
        assertThat(failureOf(() -> add(1, changes().removeLabels(List.of("bgu")))))
                .hasMessageContaining("“bug”");
        assertThat(failureOf(() -> add(1, changes().milestone("v3")))).hasMessageContaining("no open milestone “v3”");
        assertThat(failureOf(() -> add(1, changes().type("Featur")))).hasMessageContaining("“Feature”");
        assertThat(failureOf(() -> add(1, changes().assign(List.of("kym"))))).hasMessageContaining("“kim”");
        assertThat(failureOf(() -> add(1, changes().transfer("Team/App")))).hasMessageContaining("already");
        assertThat(failureOf(() -> add(1, changes().title(" ")))).hasMessageContaining("empty");
        assertThat(meetings.find(repo)).isEmpty();
    }

    @Test
    void aLabelThatWasAskedForIsCreatedAndServesTheOtherIssues() {
        meetings.add(repo, List.of(1), changes().addLabels(List.of("Fresh")).build(), Set.of("Fresh"));
        add(2, changes().addLabels(List.of("fresh")));
        apply();
        assertThat(labels(1)).contains("Fresh");
        assertThat(labels(2)).contains("Fresh");
    }

    @Test
    void severalIssuesAreOneStepAndTheTablesMeetingGetsItsAgendaLater() {
        Choice duplicate = builtIn("D").filledWith(changes().duplicateOf("3").build());
        assertThat(failureOf(() -> meetings.decide(repo, List.of(2, 3), duplicate)))
                .hasMessageStartingWith("#3: ");
        meetings.decide(repo, List.of(2, 4), duplicate);
        Meeting meeting = meetings.start(repo, List.of(4, 3, 2, 1));
        assertThat(meeting.agenda()).containsExactly(2, 4, 3, 1);
        assertThat(meeting.current().number()).isEqualTo(3);
        assertThat(meeting.describe(2)).isEqualTo("Duplicate of #3; −needs-triage");
        meetings.undo(repo);
        assertThat(meetings.get(repo).isBlank()).isTrue();
        assertThat(meetings.get(repo).agenda()).hasSize(4);
    }

    @Test
    void placeholdersAreFilledOnceAlsoWhenTheDraftComesBack() {
        Choice choice = team(changes().comment("/ask @{author} in #{number} {unknown}\n{reply}"))
                .withReply("Say {author} or $1");
        String draft = meetings.commentDraft(key(2), choice);
        assertThat(draft.replace("\u2060", "")).isEqualTo("/ask @reporter in #2 {unknown}\nSay {author} or $1");
        decide(2, choice.withReply("").filledWith(changes().comment(draft).build()));
        assertThat(comment(2)).isEqualTo(draft);
        decide(1, team(changes().comment("/triage needs-information")).withReply("Which version?"));
        assertThat(comment(1)).isEqualTo("/triage needs-information\n\nWhich version?");
    }

    @Test
    void anOriginalClosesTheIssueUnlessTheTeamsBotDoes() {
        Choice bot = team(changes().comment("/duplicate of #{duplicate_of}"), Ask.DUPLICATE_OF);
        assertThat(failureOf(() -> decide(2, bot))).hasMessageContaining("Name the original");
        decide(2, bot.filledWith(changes().duplicateOf("#1").build()));
        assertThat(comment(2)).isEqualTo("/duplicate of #1");
        assertThat(staged(2)).containsExactly("comment", "−needs-triage");
        add(3, changes().duplicateOf("1"));
        assertThat(staged(3)).containsExactly("close as duplicate of #1");
        assertThat(failureOf(() -> decide(
                        4, builtIn("A").filledWith(changes().duplicateOf("1").build()))))
                .hasMessageContaining("does not close");
    }

    @Test
    void theMinutesBeginWithTheHeadingAndCountTheAdviceThatWasTaken() {
        meetings.headMinutes(repo, "- A quiet week");
        Meeting meeting = meetings.start(repo, List.of(1, 2, 3))
                .decide(1, Decision.ACCEPT, new Meeting.Verdict("Bug", "Bug"), List.of())
                .decide(2, Decision.ACCEPT, new Meeting.Verdict("Bug", "Support"), List.of())
                .decide(3, Decision.ACCEPT, new Meeting.Verdict("Bug", ""), List.of());
        meetings.restore(meeting);
        assertThat(minutes())
                .contains(
                        "took the agent's advice on 1 of 2 issues",
                        "Issue 2: **Bug** (nothing written). The agent advised Support")
                .containsSubsequence("- A quiet week", "## Decisions");
    }
}
