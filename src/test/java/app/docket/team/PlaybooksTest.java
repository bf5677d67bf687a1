package app.docket.team;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.demo.Received;
import app.docket.demo.SimulatedSetup;
import app.docket.model.RepoId;
import app.docket.playbook.Catalog;
import app.docket.playbook.NamedQueue;
import app.docket.playbook.Outcome;
import app.docket.playbook.Playbook;
import app.docket.playbook.PlaybookFile;
import app.docket.playbook.TeamSetup;
import app.docket.testing.World;
import app.docket.triage.Repositories;
import app.docket.triage.Triage;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlaybooksTest {
    private static final String PLAYBOOK = """
            outcomes:
              - key: 1
                name: Größer
                add_labels: BUG
                milestone: V2
                type: bug
                assign: Kim
            """;

    @AutoClose
    private final World world = new World();

    private final SimulatedSetup setup = world.shop.setup;
    private final Playbooks playbooks = world.triage.get(Playbooks.class);

    private Playbooks.Team read(boolean withToken) {
        return playbooks.read(world.shop.ref(), withToken ? World.token() : null, PlaybookFile.NONE);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void namesAreCheckedAndSpelledAsTheRepositoryDoes(boolean withToken) {
        setup.playbook(PLAYBOOK);
        setup.addMilestone("v2");
        setup.addType("Bug");
        setup.addType("Epic").put("is_enabled", false);
        setup.addLabel("bug", "d73a4a", "It is broken");
        IntStream.range(0, 250).forEach(i -> world.shop.labels.add("area/" + i));
        Playbooks.Team team = read(withToken);
        assertThat(team.problems()).isEmpty();
        assertThat(PlaybookText.effect(team.setup().playbook().outcomes().getFirst()))
                .isEqualTo("+bug; type Bug; milestone v2; assign kim");
        Catalog catalog = team.setup().catalog();
        assertThat(catalog.labels().entries())
                .hasSize(world.shop.allLabels().size())
                .contains(new Catalog.Entry("bug", "It is broken", "d73a4a", 0));
        assertThat(catalog.types().names()).containsExactly("Bug");
    }

    @Test
    void withATokenOneRequestReadsItAll() {
        setup.playbook("guidance: Be brief");
        setup.head = "a".repeat(40);
        TeamSetup read = read(true).setup();
        assertThat(read.playbook().guidance()).isEqualTo("Be brief");
        assertThat(read.catalog().head()).isEqualTo(setup.head);
        assertThat(world.toGitHub)
                .map(Received::line)
                .containsExactlyInAnyOrder("GET /api/v3/repos/acme/shop", "POST /api/graphql");
    }

    @Test
    void aNameThatDoesNotExistIsReportedAndThePlaybookStays() {
        setup.playbook(PLAYBOOK.replace("BUG", "bgu").replace("Kim", "kimm")
                + "queues:\n  - {name: Inbox, query: label:crat}\n  - {name: Far, query: repo:other/place}");
        setup.addMilestone("v2.0");
        Playbooks.Team team = read(true);
        assertThat(team.setup().playbook().outcome("1")).isPresent();
        assertThat(team.problems())
                .hasSize(6)
                .contains(
                        ".github/docket.yml, line 4: The repository has no label “bgu”. Did you mean “bug”?",
                        ".github/docket.yml, line 7: “kimm” cannot be assigned in this repository. Did you mean “kim”?",
                        ".github/docket.yml, queue “Inbox”: The repository has no label “crat”. Did you mean “cart”?")
                .anyMatch(problem -> problem.contains("line 5: The repository has no open milestone"))
                .anyMatch(problem -> problem.contains("reaches outside"));
    }

    @Test
    void transfersAndEveryNameInAQueueAreChecked() {
        setup.playbook("""
                queues: {name: Old, query: 'milestone:v9 assignee:nobody assignee:@me type:Epic'}
                outcomes:
                  - {key: 1, name: Away, transfer: other/site}
                  - {key: 2, name: Here, transfer: ACME/shop}
                  - {key: 3, name: Fine, transfer: acme/site}
                """);
        assertThat(read(true).problems())
                .zipSatisfy(
                        List.of("same owner", "this repository", "“v9”", "“nobody”", "“Epic”"),
                        (problem, part) -> assertThat(problem).contains(part));
        setup.playbook("outcomes: {key: 1, name: Mine, assign: '@me'}");
        assertThat(read(true).problems()).singleElement().asString().contains("Write the login");
    }

    @Test
    void aListThatWasNotReadToItsEndRulesNothingOut() {
        setup.playbook("outcomes: {key: 1, name: Own, assign: zoe}");
        IntStream.range(0, 400).forEach(i -> setup.people.add("member" + i));
        assertThat(read(true).problems()).isEmpty();
    }

    @Test
    void otherEncodingsAndTheOtherEndingAreRead() {
        for (Charset charset : List.of(UTF_16, Charset.forName("windows-1252"))) {
            setup.files.put(".github/docket.yaml", PLAYBOOK.getBytes(charset));
            assertThat(read(true).setup().playbook().outcome("Größer")).isPresent();
            assertThat(read(false).setup().source()).isEqualTo(".github/docket.yaml");
        }
    }

    @Test
    void aHostWithoutTypesOrGraphQlStillGivesThePlaybookAndTheNames() {
        setup.playbook("guidance: Be brief");
        setup.hasTypes = false;
        assertThat(read(true).setup().catalog().types()).isEqualTo(new Catalog.Listing(List.of(), true));
        assertThat(World.matching(world.toGitHub, "GET .*/labels")).isEmpty();
        world.gitHub.server.failWhen(request ->
                Optional.of(Fault.status(502)).filter(_ -> request.path().endsWith("graphql")));
        TeamSetup read = read(true).setup();
        assertThat(read.playbook().guidance()).isEqualTo("Be brief");
        assertThat(read.catalog().labels().complete()).isTrue();
    }

    @Test
    void aPlaybookThatIsBrokenOrOutOfReachNeverBlocksConnecting() {
        setup.playbook("outcomes: [");
        RepoId repo = world.connect().id();
        assertThat(playbooks.of(repo).problems()).singleElement().asString().contains("not valid YAML");
        assertThat(playbooks.of(repo).setup().playbook()).isEqualTo(Playbook.DEFAULT);
        setup.filesReadable = false;
        assertThat(read(true).problems()).singleElement().asString().contains("read access to Contents");
    }

    @Test
    void aChosenFileOutlastsAResync() throws IOException {
        setup.playbook("guidance: Stored");
        RepoId repo = world.connect().id();
        playbooks.choose(repo, Files.writeString(world.home.resolve("own.yml"), "guidance: Local"));
        world.triage.repositories().resync(repo, World.token(), new Repositories.Resync(true, false));
        world.time.settle();
        assertThat(playbooks.of(repo).setup().playbook().guidance()).isEqualTo("Local");
        playbooks.unchoose(repo);
        assertThat(playbooks.of(repo).setup().playbook().guidance()).isEqualTo("Stored");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "kind/bug;needs-triage;priority/backlog;priority/critical-urgent;triage/needs-information",
                "C-bug;P-low;P-high;Needs: Author Feedback;r: duplicate;*out-of-scope;🐛 docs;status: needs triage"
            })
    void aStarterNamesOnlyWhatExistsAndReadsBackAsJsonToo(String labels) {
        var repo = world.repoWith("new/repo", 0);
        List.of(labels.split(";", -1)).stream().filter(name -> !name.isEmpty()).forEach(repo.labels::add);
        repo.setup.playbook(Starter.draft(
                "new/repo",
                playbooks
                        .read(repo.ref(), World.token(), PlaybookFile.NONE)
                        .setup()
                        .catalog()));
        Playbooks.Team team = playbooks.read(repo.ref(), World.token(), PlaybookFile.NONE);
        Playbook drafted = team.setup().playbook();
        assertThat(team.problems()).isEmpty();
        assertThat(drafted.queues()).map(NamedQueue::name).startsWith("Inbox");
        assertThat(repo.labels)
                .allMatch(label -> drafted.clearLabels().contains(label)
                        || drafted.outcomes().stream()
                                .map(Outcome::changes)
                                .anyMatch(changes -> changes.addLabels().contains(label)));
        assertThat(drafted.outcomes().getFirst().name()).matches("Question|Bug, .*(?:critical-urgent|high)");
        assertThat(PlaybookFile.of(
                                "p.json", PlaybookText.json(drafted).toString().getBytes(UTF_8))
                        .playbook())
                .isEqualTo(drafted);
    }

    @Test
    void theDemosPlaybookIsSound() {
        try (Triage demo = world.wiring.demo()) {
            Playbooks.Team team = demo.get(Playbooks.class).read(demo.demoRepo(), null, PlaybookFile.NONE);
            assertThat(team.setup().playbook().queues()).hasSize(3);
            assertThat(team.problems()).isEmpty();
        }
    }
}
