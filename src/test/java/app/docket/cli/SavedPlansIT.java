package app.docket.cli;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.testing.FakeAgent;
import app.docket.testing.Jar;
import app.docket.testing.JarTest;
import app.docket.testing.Outside;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Queues, advice and files of plans on the command line. */
class SavedPlansIT extends JarTest {
    private Jar.Running scope(String... more) {
        return jar.start(Stream.concat(Stream.of("scope", jar.repo, "--json"), Stream.of(more))
                .toArray(String[]::new));
    }

    private static List<Integer> numbers(Jar.Running run) {
        return run.json().valueStream().map(each -> each.path("number").asInt()).toList();
    }

    @Test
    void aLocalAgentsPlansAreSavedTakenUpAndExecutedByAnother() throws IOException {
        Files.writeString(
                jar.home.resolve("team.yml"), "queues: [{name: Access, query: 'label:a11y sort:created-asc'}]");
        jar.demo.shop.setup.head = "a".repeat(40);
        jar.demo.shop.addPull("Alt text", "Fixes #65", "kim", "alt", "main");
        String[] nightly = {
            "--playbook",
            "team.yml",
            "--queue",
            "access",
            "--save",
            "m.yaml",
            "--agent-command",
            FakeAgent.install(jar.home, ""),
            "--yes"
        };
        Jar.Running first = scope(nightly).exits(0);
        assertThat(numbers(first)).containsExactly(47, 79);
        assertThat(first.err()).contains("#65 is left out: pull request", "Scope 2 issues");
        assertThat(jar.home.resolve("m.yaml"))
                .content()
                .contains("number: 65", "commit:")
                .doesNotContain("MARKER");

        int logged = FakeAgent.log(jar.home).size();
        jar.demo.shop.entries.get(79).put("updated_at", "2099-01-01T00:00:00Z");
        Jar.Running second = scope(nightly).exits(0);
        assertThat(second.err()).contains("Nothing new to scope. Take up 2 saved plans");
        assertThat(second.json().findValues("plan")).isEqualTo(first.json().findValues("plan"));
        assertThat(second.json().findValues("outdated"))
                .extracting(JsonNode::size)
                .containsExactly(0, 1);
        assertThat(FakeAgent.log(jar.home)).hasSize(logged);

        assertThat(scope("65", "--from", "m.yaml", "--execute").exits(2).err()).contains("has no plan for #65");
        assertThat(scope("--from", "m.yaml", "--execute").exits(2).err())
                .contains("Execute 2 issues with Devin, at most 20 ACUs");
        assertThat(scope("47", "--from", "m.yaml", "--execute")
                        .exits(0)
                        .json()
                        .at("/0/status")
                        .asText())
                .isEqualTo("pr_submitted");
        assertThat(jar.demo.devin.sessions())
                .singleElement()
                .satisfies(session ->
                        assertThat(session.messages.getFirst().text()).contains("Plan 1 für"));
    }

    @Test
    void executeLeavesAloneWhatNeedsNoCodeAndAdviceWritesNothing() {
        Jar.Running run = scope("77", "83", "--execute").exits(0);
        assertThat(run.err()).contains("needs no code change");
        assertThat(run.json().findValuesAsText("status")).containsOnly("plan_ready");
        assertThat(run.json().at("/1/plan/recommendation/duplicate_of").asInt()).isEqualTo(61);
        assertThat(run.json().at("/1/notes/0").asText()).startsWith("Not executed");
        assertThat(jar.demo.shop.entries.get(83).path("state").asText()).isEqualTo("open");
    }

    @Test
    void copilotIsHandedAPlanOnceAndOnlyWhereItIsOffered() throws IOException {
        Files.writeString(
                jar.home.resolve("m.yaml"),
                "issues: [{number: 88, plan: {summary: Keep the coupon}}, {number: 77, plan: {summary: A question, needs_code_change: no}}]");
        jar.demo.shop.offersCopilot = false;
        assertThat(scope("88", "--to-copilot").exits(1).err()).contains("Copilot cannot be assigned");
        jar.demo.shop.offersCopilot = true;
        assertThat(scope("--from", "m.yaml", "--to-copilot", "--yes")
                        .exits(0)
                        .json()
                        .findValuesAsText("with_copilot"))
                .containsExactly("true", "false");
        assertThat(scope("88", "--from", "m.yaml", "--execute").exits(0).err()).contains("Copilot already has");
        assertThat(jar.demo.devin.sessions()).isEmpty();
    }

    @Test
    void inBulkNothingIsExecutedThatTheTeamOrTheAgentPutOff() throws IOException {
        Files.writeString(jar.home.resolve("m.yaml"), """
                issues:
                  - {number: 88, outcome: defer, plan: {summary: A}}
                  - {number: 87, plan: {summary: B, recommendation: Needs information}}
                  - {number: 81, outcome: E, plan: {summary: C, recommendation: Execute}}
                """);
        assertThat(scope("--from", "m.yaml", "--execute").exits(2).err())
                .contains("#88 is left out: the file's decision is \"Defer\"", "Execute 1 issue with");
        assertThat(jar.start("scope", jar.repo, "81", "--from", "m.yaml")
                        .exits(0)
                        .out())
                .contains("Would stage   execute the plan");
    }

    @Test
    void aFileThatIsEditedMeanwhileKeepsBothTheEditAndThePlan() throws IOException {
        Path file = jar.home.resolve("m.yaml");
        Jar.Running run = scope("88", "--save", "m.yaml");
        Outside.eventually(run::err, () -> !jar.demo.devin.sessions().isEmpty());
        Files.writeString(file, "issues: [{number: 88, note: Kim saw this too}]");
        run.exits(0);
        assertThat(file).content().contains("Kim saw this too", "forgets the discounts");

        Jar.Running next = scope("87", "--save", "m.yaml");
        Outside.eventually(next::err, () -> jar.demo.devin.sessions().size() == 2);
        Files.writeString(file, "issues: [half");
        assertThat(next.exits(1).err()).contains("go to m.plans.yaml");
        assertThat(file).hasContent("issues: [half");
        assertThat(jar.home.resolve("m.plans.yaml")).content().contains("orders.csv");
    }

    @Test
    void aBadFileOrALinksSearchIsNamedBeforeAnythingIsSpent() throws IOException {
        Files.writeString(jar.home.resolve("other.yaml"), "repo: other/place\nissues: []\n");
        assertThat(scope("88", "--save", "other.yaml").exits(2).err()).contains("other/place");
        assertThat(scope("88", "--save", "no/such/folder.yaml").exits(1).err()).contains("folder.yaml");
        assertThat(jar.start("scope", jar.repo + "/issues?q=label%3Abug", "--all")
                        .exits(2)
                        .err())
                .contains("--query 'label:bug'", "30 issues");
        assertThat(jar.demo.devin.sessions()).isEmpty();
    }
}
