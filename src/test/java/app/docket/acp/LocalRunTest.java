package app.docket.acp;

import static app.docket.testing.World.failureOf;
import static app.docket.testing.World.matching;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Permission;
import app.docket.model.Repository;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.testing.FakeAgent;
import app.docket.testing.LocalAgentTest;
import app.docket.testing.Outside;
import app.docket.testing.World;
import app.docket.triage.Agents;
import app.docket.triage.Transcript;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LocalRunTest extends LocalAgentTest {
    @ParameterizedTest
    @ValueSource(strings = {"plain", "noise", "unknown", "config"})
    void scopesAndFollowsUpInOneSessionWithTheModeSetEachTurn(String trait) {
        assertThat(scope(trait).plan().summary()).isEqualTo("Plan 1 für @everyone");
        runs.followUp(issue, "More");
        assertThat(world.settledLocally(88).plan().summary()).startsWith("Plan 2");
        assertThat(execute().state()).isEqualTo(RunState.READY_TO_PUSH);
        assertThat(logged(trait.equals("config") ? "/params/value" : "/params/modeId"))
                .containsExactly("plan", "plan", "build");
        assertThat(logged("/method")).containsOnlyOnce("session/new");
        assertThat(logged("/error/code"))
                .isEqualTo(trait.equals("unknown") ? Collections.nCopies(3, "-32601") : List.of());
        assertThat(Transcript.of(world.run(88)).toString()).doesNotContain("Replayed", "```");
    }

    @Test
    void anInvalidObjectIsAskedForAgain() {
        assertThat(scope("invalid"))
                .extracting(Run::state, run -> run.turn().number())
                .containsExactly(RunState.PLAN_READY, 2);
    }

    @Test
    void whileScopingOnlyReadingIsAllowed() {
        assertThat(scope("pushy").state()).isEqualTo(RunState.PLAN_READY);
        assertThat(logged("/asked"))
                .containsExactly(
                        "read id-allow_once",
                        "edit id-reject_once",
                        "execute id-reject_once",
                        "switch_mode id-reject_once");
    }

    @Test
    void aChangeMadeWhileScopingIsUndoneAndReportedAndThePlanIsKept() {
        assertThat(scope("sneaky nothing").canExecute()).isTrue();
        assertThat(world.run(88).notes()).singleElement().asString().contains(FakeAgent.FILE, "undid");
        execute();
        assertThat(world.triage.publishing().review(issue).diff().isEmpty()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "die child,exit code 7: out of memory",
        "login,not logged in",
        "flood,'1,000,000 characters'",
        "longline,limit of 8 MB"
    })
    void aBrokenAgentFailsWithItsCauseAndLeavesNothing(String traits, String words) {
        assertThat(scope(traits).message()).contains(words);
        assertThat(world.run(88).state()).isEqualTo(RunState.FAILED);
        assertNothingIsLeft();
    }

    @Test
    void aHangShowsWhatWasBeingReadAndEndsButASleepDoesNot() {
        world.startLocally(88, "hang");
        Outside.eventually(() -> world.run(88), () -> world.run(88).doing().equals("Reading " + FakeAgent.FILE));
        world.time.pause(Duration.ofHours(5));
        world.time.advance(60);
        assertThat(world.run(88).state()).isEqualTo(RunState.SCOPING);
        assertThat(world.settled(88).message()).contains("silent for 15 minutes");
        assertNothingIsLeft();
    }

    @Test
    void stopLeavesNothingAndRetryGoesOnWithTheWork() {
        scope("hang-executing child stubborn");
        runs.execute(issue, "fix/coupon");
        Outside.eventually(() -> world.run(88), () -> !logged("/hanging").isEmpty());
        runs.stop(issue);
        world.until(runs::stopsAreDone);
        assertNothingIsLeft();
        assertThat(local.hasWorkAtRisk(issue)).isTrue();

        runs.retry(issue);
        Outside.eventually(() -> world.run(88), () -> logged("/hanging").size() == 2);
        assertThat(world.home
                        .resolve("cache/docket/checkouts")
                        .resolve(workFolders().getFirst())
                        .resolve(FakeAgent.FILE))
                .content()
                .contains("turn 2", "turn 1");
    }

    @Test
    void eachRequestIsShownAndAnAnswerForTheRunCoversOnlyItsKind() {
        scope("asks");
        Permission edit = execute().permission();
        assertThat(edit.diff()).isEqualTo("@@ " + FakeAgent.FILE + "\n same\n-old\n+new");
        assertThat(failureOf(() -> runs.followUp(issue, "x"))).hasMessageContaining("Answer the agent's request");
        local.answer(issue, edit.id(), Permission.Answer.ALLOW_FOR_RUN);
        Outside.eventually(
                () -> world.run(88),
                () -> world.run(88).permission() != null
                        && world.run(88).permission().command().equals("npm test"));
        local.answer(issue, edit.id(), Permission.Answer.ALLOW_ONCE);
        local.answer(issue, world.run(88).permission().id(), Permission.Answer.REFUSE);
        Outside.eventually(() -> world.run(88), () -> world.run(88).state() == RunState.READY_TO_PUSH);
        assertThat(logged("/asked"))
                .containsExactly("edit id-allow_once", "edit id-allow_once", "execute id-reject_once");
    }

    @Test
    void theAgentGetsNoSecretAndNoIssueTextOnItsCommandLine() {
        world.environment.putAll(Map.of(
                "GITHUB_TOKEN",
                World.TOKEN,
                "COPY",
                "x " + World.TOKEN,
                "OTHER",
                "ghp_MARKER0123456789",
                "ANTHROPIC_API_KEY",
                "its-own"));
        world.shop.isPrivate = true;
        assertThat(scope("").message()).contains("needs a GitHub token");
        Repository repository = world.triage.workspace().repo(issue.repo()).repository();
        assertThat(local.needsToken(repository)).isTrue();
        local.downloadInBackground(repository, World.token());
        runs.retry(issue);
        assertThat(world.settledLocally(88).state()).isEqualTo(RunState.PLAN_READY);
        assertThat(FakeAgent.log(world.home).toString())
                .contains("its-own", "Cart total")
                .doesNotContain("MARKER");
        assertThat(logged("/args").toString()).doesNotContain("Cart");
        Path cache = world.home.resolve("cache");
        assertThat(Outside.namesBelow(cache).stream().map(cache::resolve).filter(Files::isRegularFile))
                .allSatisfy(file ->
                        assertThat(file).content(StandardCharsets.ISO_8859_1).doesNotContain("MARKER"));
    }

    @Test
    void oneDownloadServesManyRunsAndFewAgentsRunAtOnce() {
        List<Integer> numbers = List.of(88, 87, 85, 84, 83);
        numbers.forEach(number -> world.startLocally(number, ""));
        Outside.eventually(runs::all, () -> {
            assertThat(FakeAgent.alive(world.home)).hasSizeLessThanOrEqualTo(3);
            return runs.all().stream().allMatch(Run::canExecute);
        });
        assertThat(matching(world.toGitHub, "GET .*/info/refs"))
                .singleElement()
                .extracting(request -> request.header("Authorization"))
                .isEqualTo("");
    }

    @ParameterizedTest
    @CsvSource({"loads,0,1", "noload,1,0"})
    void anIdleAgentIsReleasedOnlyIfItCanBeLoadedAgain(String trait, int alive, int loads) {
        scope(trait);
        world.time.advance(Duration.ofMinutes(3));
        assertThat(FakeAgent.alive(world.home)).hasSize(alive);
        runs.followUp(issue, "More");
        assertThat(world.settledLocally(88).plan().summary()).startsWith("Plan 2");
        assertThat(logged("/method").stream().filter("session/load"::equals)).hasSize(loads);
        assertThat(logged("/params/modeId")).containsExactly("plan", "plan");
    }

    @Test
    void agentsAreFoundOnTheLoginShellsPathAndTestShowsTheLoginCommand() throws IOException {
        Path bin = Files.createDirectories(world.home.resolve("bin"));
        Path shell = Files.writeString(
                world.home.resolve("shell"), "#!/bin/sh\necho Welcome\nPATH='" + bin + "' exec /bin/sh -c \"$2\"\n");
        Path opencode = Files.writeString(
                bin.resolve("opencode"), "#!/bin/sh\nexec " + FakeAgent.install(world.home, "login") + "\n");
        assertThat(shell.toFile().setExecutable(true) && opencode.toFile().setExecutable(true))
                .isTrue();
        world.environment.putAll(Map.of("SHELL", shell.toString(), "PATH", "/nowhere"));
        Agents agents = world.triage.agents();
        assertThat(agents.choices()).extracting(Agents.Choice::name).containsExactly("Devin", "OpenCode");
        assertThat(failureOf(() -> agents.test("opencode", ""))).hasMessageContaining("opencode auth login");
        assertThat(failureOf(() -> agents.get("codex"))).hasMessageContaining("npm install");
        assertThat(agents.test(Agents.CUSTOM, FakeAgent.install(world.home, "")))
                .contains("works", "has a read-only mode");
        assertNothingIsLeft();
    }

    @Test
    void aCommandIsSplitAsAShellWould() {
        assertThat(AcpAgents.split(" \"C:\\My Tools\\a.cmd\" --x='a b'\u00a0my\\ dir $HOME;x "))
                .containsExactly("C:\\My Tools\\a.cmd", "--x=a b", "my dir", "$HOME;x");
        assertThat(failureOf(() -> AcpAgents.split("agent 'open"))).hasMessageContaining("not closed");
    }
}
