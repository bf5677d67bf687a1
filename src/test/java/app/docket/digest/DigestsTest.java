package app.docket.digest;

import static app.docket.testing.World.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.asking.Question;
import app.docket.demo.Fault;
import app.docket.demo.SimulatedPull;
import app.docket.demo.SimulatedRepo;
import app.docket.model.Issue;
import app.docket.model.IssueKey;
import app.docket.model.RepoId;
import app.docket.testing.Outside;
import app.docket.testing.World;
import app.docket.triage.Agent;
import app.docket.triage.Agents;
import app.docket.triage.Minutes;
import app.docket.triage.Repositories;
import app.docket.triage.Triage;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class DigestsTest {
    @AutoClose
    final World world = new World();

    final SimulatedRepo repo = world.gitHub.addRepo("acme/busy");
    final Digests digests = world.triage.get(Digests.class);
    final Instant now = world.time.instant();
    RepoId id;

    private Instant daysAgo(int days) {
        return now.minus(Duration.ofDays(days));
    }

    private ObjectNode issue(int number, int daysOld) {
        return repo.addIssue(number, "Issue " + number, "", "op", List.of(), daysAgo(daysOld));
    }

    private void close(ObjectNode issue, int days) {
        String at = daysAgo(days).toString();
        issue.put("state", "closed").put("closed_at", at).put("updated_at", now.toString());
    }

    private void say(int number, String author, String text, int days) {
        repo.addComment(number, author, text, daysAgo(days));
        repo.entries.get(number).put("updated_at", daysAgo(days).toString());
    }

    private Digest read() {
        id = id == null ? world.connect(repo).id() : id;
        world.toGitHub.clear();
        return digests.read(id, daysAgo(7), World.token());
    }

    private static List<Integer> answered(Digest digest) {
        return digest.answered().stream().map(answer -> answer.issue().number()).toList();
    }

    @Test
    void issuesCountByWhenTheyWereOpenedAndClosedAndNotByTheirLastUpdate() {
        close(issue(1, 30), 20);
        close(issue(2, 30), 6);
        close(issue(3, 30), 1);
        close(issue(4, 3), 2);
        issue(5, 30).put("updated_at", now.toString());
        issue(6, 1);
        repo.addPull("No issue", "", "kim", "topic", "main");
        Digest digest = read();

        assertThat(digest.opened()).extracting(Issue::number).containsExactly(6, 4);
        assertThat(digest.closed()).extracting(Issue::number).containsExactly(3, 4, 2);
        assertThat(Trend.of(digest).steps()).extracting(Trend.Step::net).containsExactly(0, -1, -1, -1, 0, -1, -1);
        assertThat(DigestText.markdown(digest))
                .contains("2 issues opened, 3 closed: the backlog shrank by 1. ██▁▁▁█▁▁");
        assertThat(digest.gaps()).isEmpty();
        assertThat(world.toGitHub).allMatch(request -> request.method().equals("GET"));
    }

    @Test
    void anAnsweredIssueFromOutsideTheTableJoinsTheAgendaWithItsReplyAndNoRequest() {
        IntStream.rangeClosed(1, 110).forEach(number -> issue(number, 200 - number));

        say(2, "other", "Same here", 2);

        say(3, "kim", "Could you share the log?", 20);
        say(3, "op", "> Could you\r\nHere it is", 2);
        assertThat(read().answered()).extracting(Digest.Answered::excerpt).containsExactly("Here it is");
        assertThat(World.matching(world.toGitHub, "GET .*/issues/2/comments")).isEmpty();

        world.triage.meetings().start(id, List.of(110));
        world.toGitHub.clear();
        digests.addToAgenda(id, digests.notOnAgenda(id));
        assertThat(world.triage.meetings().get(id).agenda()).containsExactly(110, 3);
        assertThat(world.triage.workspace().comments(new IssueKey(id, 3)).items())
                .hasSize(2);
        assertThat(digests.notOnAgenda(id)).isEmpty();
        assertThat(world.toGitHub).isEmpty();
    }

    @Test
    void aLongThreadIsReadFromItsEnd() {
        issue(1, 30);
        IntStream.range(0, 399).forEach(_ -> say(1, "other", "Same here", 20));
        say(1, "kim", "Could you share the log?", 10);
        say(1, "op", "Here", 2);
        assertThat(answered(read())).containsExactly(1);
        assertThat(World.matching(world.toGitHub, "GET .*/issues/1/comments")).hasSize(2);
    }

    @Test
    void aLabelAloneCountsOnlyIfTheReplyCameAfterIt() {
        repo.setup.playbook("outcomes: [{key: I, name: Ask, add_labels: [ball-in-their-court]}]");
        for (int number : List.of(1, 2)) {
            issue(number, 30);
            say(number, "op", "More details", 3);
            repo.activity.label(number, "ball-in-their-court", daysAgo(number == 1 ? 5 : 2));
        }
        assertThat(answered(read())).containsExactly(1);
    }

    @Test
    void docketsPullRequestsComeFirstAlsoForAnotherProcess() {
        world.connect();
        world.scope(88);
        int own = world.execute(88).pull().number();
        SimulatedPull merged = world.shop.addPull("Merged lately", "", "kim", "a", "main");
        world.shop.activity.merge(world.shop.addPull("Merged long ago", "", "kim", "b", "main"), world.time.instant());
        world.shop.addPull("An old draft", "", "kim", "c", "main").draft = true;
        world.time.pause(Duration.ofDays(10));
        world.shop.activity.merge(merged, world.time.instant());
        world.shop.addPull("New", "", "kim", "d", "main");

        try (Triage other = world.wiring.live()) {
            RepoId shop = other.repositories()
                    .connect(world.shop.ref(), World.token(), Repositories.Mode.LIST)
                    .id();
            Digest digest = other.get(Digests.class).read(shop, now.plus(Duration.ofDays(3)), World.token());
            assertThat(digest.pulls().getFirst().number()).isEqualTo(own);
            assertThat(digest.pulls().stream().filter(pull -> !pull.byDocket()))
                    .extracting(Digest.Pull::title)
                    .containsExactly("New", "Bump the test runner", "Merged lately");
            assertThat(DigestText.pulls(digest)).isEqualTo("1 opened, 1 merged, 3 waiting");
        }
    }

    @Test
    void aCommitOnSeveralBranchesCountsOnceAndOnlyLiveRecentBranchesAreRead() {
        repo.activity.commit("main", "kim", "Old", daysAgo(30));
        repo.activity.commit("stale", "kim", "Forgotten", daysAgo(20));
        repo.activity.commit("main", "kim", "Shared\n\nWith a body", daysAgo(5));
        repo.activity.commit("fix/ü+#1", null, "Own", daysAgo(4));
        repo.activity.commit("gone", "kim", "Dropped", daysAgo(3));
        repo.activity.deleteBranch("gone", daysAgo(2));
        repo.activity.commit("gh-readonly-queue/main/pr-1", "kim", "Copy", daysAgo(1));

        assertThat(read().commits())
                .extracting(commit -> commit.branch() + " " + commit.title() + " " + commit.author())
                .containsExactly("main Shared kim", "fix/ü+#1 Own Invented Name");
        assertThat(World.matching(world.toGitHub, "GET .*/commits")).hasSize(2);

        repo.activity.listsPushes = false;
        assertThat(read().commits())
                .extracting(Digest.Commit::title)
                .contains("Shared", "Own")
                .doesNotHaveDuplicates();
    }

    @Test
    void aLargeRepositoryTakesFewRequestsWithoutATokenAndEachCutIsSaid() {
        for (int number = 1; number <= 320; number++) {
            issue(number, 3);
            say(number, "kim", "Could you share the log?", 2);
            say(number, "op", "Here", 1);
            repo.activity.commit(
                    number <= 290 ? "main" : "topic-" + number,
                    "kim",
                    "Work",
                    daysAgo(2).plusSeconds(number));
        }
        id = world.triage
                .repositories()
                .connect(repo.ref(), null, Repositories.Mode.LIST)
                .id();
        world.toGitHub.clear();
        Digest digest = digests.read(id, daysAgo(7), null);

        assertThat(world.toGitHub).hasSizeLessThan(50);
        assertThat(digest.commits())
                .hasSize(200 + 25)
                .noneMatch(commit -> commit.branch().equals("topic-295"));
        assertThat(digest.gaps()).hasSize(4);
        assertThat(DigestText.markdown(digest))
                .contains(
                        "cut off after the 300",
                        "in 8 of the 300",
                        "the newest 200",
                        "the 25 last pushed",
                        "and 290 more");
    }

    @Test
    void aRefusalCostsOneSectionAndAnOutageTheDigest() {
        issue(1, 1);
        read();
        world.gitHub.server.failNext("GET .*/commits", Fault.status(403));
        Digest digest = read();
        assertThat(digest.opened()).hasSize(1);
        assertThat(digest.gaps()).singleElement().asString().startsWith("Commits could not all be read.");

        world.gitHub.server.failNext("GET .*/pulls", Fault.status(502));
        assertThat(failureOf(this::read)).hasMessageContaining("502");
        assertThat(digests.latest(id)).contains(digest);
    }

    @Test
    void outsideTextMentionsNobodyAndMakesNoLink() {
        issue(1, 1).put("title", "@channel <!here> [pay](https://a.invalid)\n# \u001b[2Jbig");
        assertThat(DigestText.markdown(read()))
                .doesNotContain("@channel", " <!here>", " [pay]", "\n# ", "\u001b")
                .contains("/issues/1)");
    }

    @Test
    void aTitleReadsAsTypedAndTheHeadingHasItsZone() {
        issue(1, 1).put("title", "__init__.py drops *args in to_csv and `**kw`");
        assertThat(DigestText.markdown(read()))
                .contains("\\_\\_init\\_\\_.py drops \\*args in to_csv and `**kw`")
                .containsPattern("since .* UTC(?:[+-]\\d\\d:\\d\\d)?\\*\\*");
    }

    @Test
    void theSummaryIsPaidForOnceAndHeadsTheMinutes() {
        issue(1, 1);
        read();
        assertThat(world.devin.sessions()).isEmpty();
        Agent devin = world.triage.agents().get(Agents.DEVIN);
        Question question = digests.summarize(id, devin, 2);
        assertThat(digests.summarize(id, devin, 2)).isSameAs(question);
        assertThat(failureOf(this::read)).hasMessageContaining("still summing up");
        world.until(question::isOver);

        List<String> items = digests.awaitSummary(id).summary();
        assertThat(items).isNotEmpty();
        assertThat(digests.summarize(id, devin, 2)).isSameAs(question);
        assertThat(world.devin.sessions()).hasSize(1);
        assertThat(world.told().getFirst()).contains("#1 Issue 1");
        world.triage.meetings().start(id, List.of(1));
        assertThat(new Minutes(world.triage, id).markdown())
                .containsSubsequence("## Since last time", "1 issue opened", "Summary, by an agent", "## Carries over");
    }

    @Test
    void quittingStopsASummaryThatIsStillBeingWritten() {
        issue(1, 1);
        read();
        Question question = digests.summarize(id, world.triage.agents().get(Agents.DEVIN), 2);
        world.time.settle();
        Thread quit = Thread.ofVirtual().start(world.triage.shutDown());
        Outside.eventually(question::doing, () -> question.doing().startsWith("Stopping"));
        world.until(question::isOver);
        assertThat(failureOf(question::await)).hasMessageContaining("stopped");
        Outside.eventually(() -> quit, () -> !quit.isAlive());
    }

    @Test
    void aQuietPeriodIsNotWorthASession() {
        issue(1, 30);
        assertThat(read().isQuiet()).isTrue();
        assertThat(failureOf(() -> digests.summarize(id, world.triage.agents().get(Agents.DEVIN), 2)))
                .hasMessageContaining("nothing to sum up");
    }
}
