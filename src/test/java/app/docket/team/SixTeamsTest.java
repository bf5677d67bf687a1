package app.docket.team;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.applying.WriteResult;
import app.docket.deciding.Choice;
import app.docket.demo.SimulatedRepo;
import app.docket.model.ConnectedRepo;
import app.docket.model.Issue;
import app.docket.model.IssueLabel;
import app.docket.playbook.ChangeSet;
import app.docket.playbook.Outcome;
import app.docket.queues.QueueChoice;
import app.docket.testing.World;
import app.docket.triage.Json;
import app.docket.triage.Repositories;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/**
 * Each example playbook loads its queue from behind 100 newer issues, and takes each of its outcomes on one issue. The
 * text is what GitHub then shows of those issues. The original of every duplicate is #100.
 */
class SixTeamsTest {
    @AutoClose
    private final World world = new World();

    private final List<SimulatedRepo> elsewhere = new ArrayList<>();
    private SimulatedRepo repo;

    @Test
    void kubernetes() throws IOException {
        create("kubernetes/kubernetes", "kind/support");
        assertThat(triage("kubernetes", "sig/release,needs-triage", "sig/release"))
                .isEqualTo("""
                1 [needs-triage, sig/release] | kim | /triage accepted ¶ /priority critical-urgent
                2 [needs-triage, sig/release] | /triage accepted ¶ /priority important-soon
                3 [needs-triage, sig/release] | /triage accepted ¶ /priority important-longterm
                4 [needs-triage, sig/release] | /triage accepted ¶ /priority backlog
                5 [needs-triage, sig/release] | /priority awaiting-more-evidence
                6 [needs-triage, sig/release] | /triage accepted ¶ /good-first-issue
                7 [needs-triage, sig/release] | /sig network ¶ /remove-sig release
                8 [kind/support, needs-triage, sig/release] | closed as not_planned | Thanks, @lee. The forum and Slack answer such questions faster than this tracker can.
                A [needs-triage, sig/release] | /triage accepted
                I [needs-triage, sig/release] | /triage needs-information ¶ QUESTIONS ¶ Typed.
                """);
    }

    @Test
    void rust() throws IOException {
        create(
                "rust-lang/rust",
                "C-tracking-issue,T-compiler,C-bug,P-critical,P-high,P-medium,P-low,E-needs-mcve,S-needs-repro");
        assertThat(triage("rust", "needs-triage,I-prioritize", "needs-triage,C-tracking-issue"))
                .isEqualTo("""
                1 [C-bug, I-prioritize, T-compiler, picked]
                2 [I-prioritize, picked]
                3 [P-critical] | Priority set in triage. Typed.
                4 [P-high] | Priority set in triage. Typed.
                5 [P-medium] | Priority set in triage. Typed.
                6 [P-low] | Priority set in triage. Typed.
                7 [E-needs-mcve, I-prioritize]
                8 [I-prioritize] | closed as not_planned | @lee, the users' forum is the place for this: https://users.rust-lang.org
                9 [I-prioritize] | @rustbot transfer cargo
                I [I-prioritize, S-needs-repro] | @lee, we need a way to reproduce this. ¶ QUESTIONS ¶ Typed.
                D [I-prioritize] | closed as duplicate | Closing in favour of #100.
                """);
    }

    @Test
    void vsCode() throws IOException {
        create(
                "microsoft/vscode",
                "bug,testplan-item,plan-item,*as-designed,*out-of-scope,*question,*not-reproducible,*caused-by-extension");
        repo.setup.addMilestone("Backlog Candidates");
        assertThat(triage("vscode", "", "feature-request")).isEqualTo("""
                1 [bug, picked] | Backlog
                2 [bug, picked] | On Deck
                3 [feature-request] | Backlog Candidates
                4 [*as-designed]
                5 [*out-of-scope]
                6 [*question]
                7 [*not-reproducible]
                8 [*caused-by-extension]
                G [] | kim
                I [] | /needsMoreInfo
                D [] | /duplicate of #100
                """);
    }

    @Test
    void flutter() throws IOException {
        create(
                "flutter/flutter",
                "fyi-engine,P0,P1,P2,P3,will need additional triage,waiting for response,r: duplicate,r: invalid",
                "flutter/devtools");
        assertThat(triage("flutter", "team-engine", "team-engine,triaged-engine"))
                .isEqualTo("""
                0 [P0, team-engine, triaged-engine] | kim
                1 [P1, team-engine, triaged-engine]
                2 [P2, team-engine, triaged-engine]
                3 [P3, team-engine, triaged-engine]
                4 [picked] | Typed.
                5 [team-engine, will need additional triage] | Typed.
                6 in [flutter/devtools]
                I [team-engine, waiting for response] | @lee, could you tell us more? ¶ QUESTIONS ¶ Typed.
                D [r: duplicate, team-engine] | closed as duplicate | Tracked in #100.
                X [r: invalid, team-engine] | closed as not_planned | Typed.
                """);
    }

    @Test
    void aspNetCore() throws IOException {
        create("dotnet/aspnetcore", "Needs: Repro,Needs: Author Feedback,investigate", "dotnet/runtime", "dotnet/sdk");
        List.of(".NET 11 Planning", "10.0.x").forEach(repo.setup::addMilestone);
        assertThat(triage("aspnetcore", "", "")).isEqualTo("""
                1 [picked] | Feature | .NET 11 Planning
                2 [picked] | Bug | 10.0.x
                3 [picked] | Feature | Backlog
                4 [Needs: Repro]
                5 [investigate] | kim
                6 [] | closed as completed | This is fixed in the latest release.
                7 [] | closed as not_planned | This is by design. Typed.
                8 in [dotnet/runtime]
                9 in [dotnet/sdk]
                I [Needs: Author Feedback] | Typed.
                """);
    }

    @Test
    void gitHubCli() throws IOException {
        create("cli/cli", "enhancement,docs,p1,p2,p3,core,help wanted,discuss,invalid,needs-user-input,wontfix");
        assertThat(triage("github-cli", "needs-triage", "bug")).isEqualTo("""
                1 [bug, p1] | Acceptance criteria: ¶ Typed.
                2 [bug, p2] | Acceptance criteria: ¶ Typed.
                3 [bug, p3] | Acceptance criteria: ¶ Typed.
                4 [core, enhancement] | Acceptance criteria: ¶ Typed.
                5 [enhancement, help wanted] | Acceptance criteria: ¶ Typed.
                6 [discuss]
                7 [invalid] | closed as not_planned
                8 [] | closed as not_planned | @lee, please ask this in Discussions.
                I [needs-user-input] | Typed.
                X [wontfix] | closed as not_planned | Typed.
                """);
    }

    private void create(String name, String labels, String... others) {
        repo = world.gitHub.addRepo(name);
        repo.labels.addAll(names(labels + ",picked"));
        List.of("Backlog", "On Deck").forEach(repo.setup::addMilestone);
        List.of("Bug", "Feature").forEach(repo.setup::addType);
        Stream.of(others).map(world.gitHub::addRepo).forEach(elsewhere::add);
    }

    /** The waiting issues have the first labels, and the hundred newer ones the second and a milestone. */
    private String triage(String example, String waiting, String newer) throws IOException {
        String playbook = Files.readString(Path.of("docs/playbooks", example + ".yml"));
        int count = (int)
                playbook.lines().filter(line -> line.matches(".*\\bkey: .*")).count();
        repo.setup.playbook(playbook);
        IntStream.rangeClosed(1, count).forEach(number -> add(number, waiting));
        IntStream.range(100, 200)
                .forEach(number -> add(number, newer)
                        .set("milestone", repo.setup.milestone("Backlog").orElseThrow()));

        ConnectedRepo connected = world.triage
                .repositories()
                .connect(repo.ref(), World.token(), Repositories.Mode.FULL, QueueChoice.FIRST);
        world.time.settle();
        Playbooks.Team team = world.triage.get(Playbooks.class).of(connected.id());
        assertThat(team.problems()).isEmpty();
        assertThat(connected.issues())
                .map(Issue::number)
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.rangeClosed(1, count).boxed().toList());

        List<Outcome> outcomes = team.setup().playbook().outcomes().stream()
                .filter(outcome -> outcome.builtIn() == null)
                .toList();
        assertThat(outcomes).hasSize(count);
        for (int i = 0; i < count; i++) {
            world.triage.meetings().decide(connected.id(), List.of(i + 1), answered(outcomes.get(i)));
        }
        assertThat(world.triage.applying().run(connected.id(), World.token()))
                .allMatch(result -> result.status() == WriteResult.Status.DONE);
        return String.join(
                "",
                IntStream.range(0, count)
                        .mapToObj(i -> outcomes.get(i).key() + " " + state(i + 1) + "\n")
                        .toList());
    }

    private ObjectNode add(int number, String labels) {
        return repo.addIssue(
                number,
                "Issue " + number,
                "",
                "lee",
                names(labels).stream().map(name -> IssueLabel.of(name, null)).toList(),
                world.time.instant().minusSeconds(1_000_000L - number));
    }

    private static Choice answered(Outcome outcome) {
        ChangeSet.Builder filled = ChangeSet.builder();
        outcome.ask().forEach(ask -> {
            switch (ask) {
                case LABELS -> filled.addLabels(List.of("picked"));
                case ASSIGN -> filled.assign(List.of("kim"));
                case MILESTONE -> filled.milestone("On Deck");
                case TYPE -> filled.type("Feature");
                case DUPLICATE_OF -> filled.duplicateOf("100");
                case COMMENT -> {}
            }
        });
        return Choice.of(outcome)
                .filledWith(filled.build())
                .withReply(outcome.ask().contains(Outcome.Ask.COMMENT) ? "Typed." : "");
    }

    private String state(int number) {
        JsonNode issue = repo.entries.get(number);
        if (issue == null) {
            return "in "
                    + elsewhere.stream()
                            .filter(other -> other.entries.values().stream()
                                    .anyMatch(moved -> Json.text(moved, "title").equals("Issue " + number)))
                            .map(other -> other.fullName)
                            .toList();
        }
        List<String> parts = new ArrayList<>(List.of(
                issue.path("labels").findValuesAsText("name").stream()
                        .sorted()
                        .toList()
                        .toString(),
                Json.text(issue.path("type"), "name"),
                Json.text(issue.path("milestone"), "title"),
                String.join(",", issue.path("assignees").findValuesAsText("login")),
                Json.text(issue, "state").equals("open") ? "" : "closed as " + Json.text(issue, "state_reason")));
        repo.comments
                .getOrDefault(number, List.of())
                .forEach(comment -> parts.add(Json.text(comment, "body")
                        .replaceFirst("\n\n<!-- docket:[-\\w]+ -->$", "")
                        .replaceAll("(?m)^- .*\\?$", "QUESTIONS")
                        .replaceAll("\n+", " ¶ ")));
        parts.removeIf(String::isEmpty);
        return String.join(" | ", parts);
    }

    private static List<String> names(String joined) {
        return Stream.of(joined.split(",", -1)).filter(name -> !name.isEmpty()).toList();
    }
}
