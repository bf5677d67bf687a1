package app.docket.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import app.docket.demo.Quirk;
import app.docket.demo.Script;
import app.docket.testing.FakeAgent;
import app.docket.testing.Jar;
import app.docket.testing.JarTest;
import app.docket.testing.Outside;
import app.docket.testing.World;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineIT extends JarTest {
    @Test
    void theWholeFlowRunsWithoutJavaFx() {
        jar.javaOptions.add("-Xlog:class+load:file=classes.log");
        JsonNode run = jar.start(
                        "scope",
                        jar.repo + "/issues/88",
                        "--context",
                        "Start here",
                        "--follow-up",
                        "One",
                        "--follow-up",
                        "@Two",
                        "--execute",
                        "--branch",
                        "fix/it",
                        "--max-acu",
                        "3",
                        "--json")
                .exits(0)
                .json()
                .get(0);
        assertThat(run.fieldNames())
                .toIterable()
                .contains("number", "status", "session_id", "session_url", "plan", "pr_url", "error");
        assertThat(run.path("status").asText()).isEqualTo("pr_submitted");
        assertThat(run.path("pr_url").asText()).isEqualTo(jar.demo.shop.pulls.get(90).url);
        assertThat(run.at("/plan/action_plan").toString()).containsSubsequence("One", "@Two");
        assertThat(jar.demo.shop.pulls.get(90).head).isEqualTo("fix/it");
        assertThat(jar.demo.devin.sessions())
                .singleElement()
                .extracting(session -> session.request.path("max_acu_limit").asInt())
                .isEqualTo(3);
        assertThat(jar.home.resolve("classes.log"))
                .content()
                .contains("okhttp3.")
                .doesNotContain(" javafx.");
    }

    @Test
    void theDemoNeedsNothingAndPrintsAReadablePlan() {
        jar.environment.keySet().retainAll(Set.of("HOME"));
        Jar.Running run = jar.start("scope", "--demo", "acme/shop#82").exits(0);
        assertThat(run.out()).contains("🎁 Gift wrapping", "Confidence    Medium", "1. Add the option to cart lines");
        assertThat(run.err()).contains("simulated", "#82 Scoping").doesNotContain("\u001b");
    }

    @Test
    void aQuestionExitsWithThreeAndTheSessionCanBeContinued() {
        Jar.Running asked = jar.start("scope", jar.repo, "85", "--json").exits(3);
        String session = asked.json().at("/0/session_id").asText();
        assertThat(asked.err()).contains("--session " + session);
        assertThat(jar.start("scope", jar.repo, "88", "--session", session)
                        .exits(2)
                        .err())
                .contains("acme/shop#85");
        JsonNode answered = jar.start(
                        "scope", jar.repo, "--session", "devin-" + session, "--follow-up", "Safari 14", "--json")
                .exits(0)
                .json();
        assertThat(answered.at("/0/status").asText()).isEqualTo("plan_ready");
        assertThat(jar.demo.devin.sessions()).hasSize(1);
    }

    @Test
    void oneFailureExitsWithOneAndStopsNoOtherRun() {
        JsonNode runs = jar.start("scope", jar.repo, "70,81", "--json").exits(1).json();
        assertThat(runs.findValuesAsText("status")).containsExactly("failed", "plan_ready");
        assertThat(runs.at("/0/error").asText()).contains("out of credits");
    }

    @Test
    void nothingIsSpentWhenTheRunCouldNotFinish() {
        assertThat(jar.start("scope", jar.repo, "88", "89").exits(1).err()).contains("is a pull request");
        jar.environment.remove("GH_ENTERPRISE_TOKEN");
        jar.environment.put("GITHUB_TOKEN", World.TOKEN);
        assertThat(jar.start("scope", jar.repo, "88", "--execute").exits(1).err())
                .contains("GH_ENTERPRISE_TOKEN");
        jar.environment.remove("DEVIN_API_KEY");
        assertThat(jar.start("scope", jar.repo, "88").exits(1).err()).contains("DEVIN_API_KEY");
        assertThat(jar.demo.devin.sessions()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "issues",
                "issues REPO --page 0",
                "issues REPO --format xml",
                "scope REPO",
                "scope REPO x",
                "scope REPO 1 --max-acu 0",
                "scope REPO 1 --execute --branch a..b",
                "scope REPO 1 --agent nobody",
                "issues REPO --token=MARKER",
                "isues",
                "mcp --tools nothing*"
            })
    void wrongUsageExitsWithTwo(String line) {
        Jar.Running run =
                jar.start(line.replace("REPO", jar.repo).split(" ", -1)).exits(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("--help");
    }

    @Test
    void aBulkRunNeedsConsentAndDoesNotPayTwice() {
        assertThat(jar.start("scope", jar.repo, "--label", "a11y").exits(2).err())
                .contains("3 issues", "at most 30 ACUs", "--yes");
        for (int night = 0; night < 2; night++) {
            assertThat(jar.start("scope", jar.repo, "--label", "A11Y", "--parallel", "2", "--yes", "--json")
                            .exits(0)
                            .json()
                            .findValuesAsText("number"))
                    .containsExactly("79", "65", "47");
        }
        assertThat(jar.demo.devin.sessions()).hasSize(3);
    }

    @Test
    void anInterruptSaysHowToContinue() {
        jar.demo.devin.scripts.put(88, Script.generic(88, Quirk.ENDLESS));
        Jar.Running run = jar.start("scope", jar.repo, "88");
        Outside.eventually(run::err, () -> run.err().contains("Scoping"));
        run.process().toHandle().destroy();
        assertThat(run.exits(143).err())
                .contains("docket scope " + jar.repo + " 88 --session "
                        + jar.demo.devin.sessions().getFirst().id);
        assertThat(jar.demo.devin.sessions().getFirst().status).isEqualTo("running");
    }

    @Test
    void listsInEachFormatAndKeepsOutsideTextHarmless() throws IOException {
        String title = "=SUM(A1) \u001b[31m\"red\",\u009b é";
        jar.demo.shop.entries.get(88).put("title", title);
        JsonNode page = jar.start("issues", jar.repo, "--label", "bug", "--page", "2", "--page-size", "2", "--json")
                .exits(0)
                .json();
        assertThat(page.findValuesAsText("number")).containsExactly("83", "81");
        assertThat(page.get(0).fieldNames())
                .toIterable()
                .containsExactly("number", "title", "status", "labels", "author", "created_at", "url");
        assertThat(jar.start("issues", jar.repo).exits(0).out())
                .contains("=SUM(A1) \"red\", é")
                .doesNotContain("\u001b", "\u009b");
        assertThat(jar.start("issues", jar.repo, "--format", "csv").exits(0).out())
                .startsWith("\ufeff\"number\"")
                .contains("\r\n\"88\",\"'=SUM(A1) \"\"red\"\", é\",");
        String yaml = jar.start("issues", jar.repo, "--format", "YAML", "--search", "#88")
                .exits(0)
                .out();
        JsonNode first = new YAMLMapper().readTree(yaml).at("/issues/0");
        assertThat(yaml).doesNotContain("\u001b", "\u009b");
        assertThat(first.path("title").asText()).isEqualTo(title);
        assertThat(first.fieldNames())
                .toIterable()
                .contains("number", "body", "labels", "assignees", "milestone", "state", "created_at", "updated_at");
    }

    @Test
    void aPullRequestsChecksAndTasksArePrinted() {
        JsonNode pull = jar.start(
                        "pr", jar.demo.shop.addPull("Fix", "Closes #88", "ana", "fix", "main").url + "/files", "--json")
                .exits(0)
                .json();
        assertThat(Stream.of(
                                "/state",
                                "/checks",
                                "/review",
                                "/ready",
                                "/failing_checks/0/name",
                                "/tasks/1/path",
                                "/tasks/1/line")
                        .map(field -> pull.at(field).asText()))
                .containsExactly(
                        "open", "failing", "changes_requested", "false", "CI / test", "src/cart/totals.ts", "31");
        assertThat(jar.start("pr", "--demo").exits(0).out()).contains("Checks failing", "1 review thread is open");
        assertThat(jar.start("pr", jar.repo + "/pull/404").exits(1).out()).isEmpty();
    }

    @Test
    void helpVersionDoctorAndAMissingDisplay() {
        assertThat(jar.start("scope", "--help").exits(0).out()).contains("Examples:");
        assertThat(jar.start("--version").exits(0).out()).matches("Docket \\d+\\.\\d+\\.\\d+\\R");
        assertThat(jar.start("doctor", jar.repo).exits(0).out())
                .contains("The token can open pull requests", "Devin accepts the key");
        jar.demo.devin.keys.clear();
        assertThat(jar.start("doctor", "--json").exits(1).json().findValuesAsText("status"))
                .containsOnlyOnce("broken");
        assumeTrue(System.getProperty("os.name").equals("Linux"));
        assertThat(jar.start().exits(1).err()).contains("needs a display");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--json", "--yes"})
    void aTokenThatTheAgentQuotesIsNotPrinted(String flag) {
        Script script = Script.generic(88, Quirk.NONE);
        ((ObjectNode) script.plan()).put("summary", "The tests need\nghp_" + "a1B2".repeat(9) + " to pass.");
        jar.demo.devin.scripts.put(88, script);
        assertThat(jar.start("scope", jar.repo, "88", flag).exits(0).out())
                .contains("[hidden] to pass.")
                .doesNotContain("a1B2");
    }

    @Test
    void aLocalAgentNeedsConsentAndThenReachesAPullRequest() {
        String agent = FakeAgent.install(jar.home, "");
        assertThat(jar.start("scope", jar.repo, "88", "--agent-command", agent, "--execute")
                        .exits(3)
                        .err())
                .contains("Pull request: Cart total", "Closes #88", "add --yes", "is saved as");
        assertThat(jar.demo.shop.pulls).hasSize(1);
        assertThat(jar.start("scope", jar.repo, "88", "--agent-command", agent + " asks", "--execute", "--yes")
                        .exits(0)
                        .out())
                .contains(jar.repo + "/pull/90");
        assertThat(FakeAgent.alive(jar.home)).isEmpty();
        assertThat(FakeAgent.log(jar.home).toString()).doesNotContain("MARKER");
    }

    @Test
    void theNextStartCleansUpAfterAKilledDocket() {
        Jar.Running killed = jar.start(
                "scope",
                jar.repo,
                "88",
                "--agent-command",
                FakeAgent.install(jar.home, "hang-executing child"),
                "--execute",
                "--yes");
        Outside.eventually(killed::err, () -> FakeAgent.log(jar.home).stream().anyMatch(line -> line.has("hanging")));
        killed.process().destroyForcibly();
        killed.exits(137);
        assertThat(FakeAgent.alive(jar.home)).hasSize(2);
        String told = jar.start("scope", jar.repo, "87", "--agent-command", FakeAgent.install(jar.home, ""))
                .exits(0)
                .err();
        assertThat(Path.of(told.replaceFirst("(?s).*earlier run is in (\\S+).*", "$1")))
                .content()
                .contains("+// fixed");
        assertThat(FakeAgent.alive(jar.home)).isEmpty();
        assertThat(Outside.namesBelow(jar.home.resolve("cache/docket/checkouts")))
                .isEmpty();
    }
}
