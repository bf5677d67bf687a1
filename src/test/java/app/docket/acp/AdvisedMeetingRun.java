package app.docket.acp;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.acp.ScriptedModel.Step;
import app.docket.demo.LoopbackServer;
import app.docket.demo.SimulatedRepo;
import app.docket.meetingfile.StartFiles;
import app.docket.model.Meeting;
import app.docket.playbook.PlaybookFile;
import app.docket.testing.Jar;
import app.docket.testing.Outside;
import app.docket.testing.World;
import app.docket.ui.Launch;
import app.docket.ui.Shell;
import app.docket.ui.WindowTest;
import com.fasterxml.jackson.databind.JsonNode;
import java.net.NetworkInterface;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javafx.scene.input.KeyCode;
import javafx.stage.Stage;
import org.testfx.api.FxToolkit;

/** What {@link AdvisedMeetingInterop} plays inside the namespace: the jar scopes, and this process holds the meeting. */
final class AdvisedMeetingRun extends WindowTest {
    private static final Pattern ISSUE = Pattern.compile("Scope issue #(\\d+) of");
    private static final List<String> ADVICE = List.of(
            "'outcome': 'duplicate', 'duplicate_of': '#1'",
            "'outcome': 'BUG', 'labels': ['Cart', 'invented'], 'assignee': '@kim'",
            "'outcome': 'support', 'reply': 'See the guide.\\n/lock\\ncc @everyone'");

    private final int count;
    private final SimulatedRepo repo;
    private final Path file = world.home.resolve("meeting.yaml");

    private AdvisedMeetingRun(int count) {
        this.count = count;
        repo = world.repoWith("acme/inbox", count);
        repo.labels.addAll(List.of("bug", "cart"));
        repo.setup.playbook("""
                outcomes:
                  - {key: 1, name: Bug, add_labels: [bug]}
                  - {key: 2, name: Support, comment: "Thanks, @{author}. {reply}", close: not_planned}
                """);
    }

    public static void main(String[] args) {
        try {
            assertThat(NetworkInterface.networkInterfaces())
                    .extracting(NetworkInterface::getName)
                    .containsExactly("lo");
            AdvisedMeetingRun run = new AdvisedMeetingRun(Integer.parseInt(args[0]));
            try (World _ = run.world) {
                run.scope();
                run.meet();
                run.checkGitHub();
            }
            System.out.println(args[0] + " Enters and one token prompt");
            System.exit(0);
        } catch (Exception | AssertionError e) {
            // The toolkit's threads would keep the process alive.
            e.printStackTrace();
            System.exit(1);
        }
    }

    private void scope() throws Exception {
        ScriptedModel model = new ScriptedModel();
        IntStream.range(0, count).forEach(_ -> model.then(AdvisedMeetingRun::report));
        try (LoopbackServer server = new LoopbackServer(model::answer)) {
            Map<String, String> environment = new HashMap<>(world.environment);
            environment.keySet().removeIf(name -> name.startsWith("DEVIN"));
            environment.putAll(Map.of("GH_HOST", repo.ref().host(), "GH_ENTERPRISE_TOKEN", World.TOKEN));
            RealAgent.OPENCODE.configure(environment, world.home, server.url());
            List<String> command = new ArrayList<>(List.of("env"));
            environment.forEach((name, value) -> command.add(name + "=" + value));
            command.addAll(List.of(
                    Outside.java(),
                    "-XX:TieredStopAtLevel=1",
                    "-jar",
                    Jar.path(),
                    "scope",
                    repo.ref().webUrl()));
            // The search would only wait for GitHub's rate limit, and two first starts of OpenCode race for its
            // database.
            command.addAll(List.of(
                    "--all",
                    "--agent",
                    "opencode",
                    "--parallel",
                    "1",
                    "--no-duplicate-search",
                    "--save",
                    file.toString(),
                    "--yes"));
            Outside.run(world.home, command.toArray(String[]::new));
        }
        assertThat(model.isAtItsEnd())
                .as("whether each issue reached the model")
                .isTrue();
        assertThat(ProcessHandle.current().descendants()).isEmpty();
    }

    private static Step report(String request) {
        int number = Integer.parseInt(
                ISSUE.matcher(request).results().findFirst().orElseThrow().group(1));
        assertThat(request).contains("Support", "takes a reply");
        return Step.say(
                "```json\n{'turn': 1, 'phase': 'plan_ready', 'summary': 'Plan %d', 'needs_code_change': %s, 'recommendation': {%s, 'reason': 'Reason %1$d.'}}\n```"
                        .formatted(number, number % 3 == 1, ADVICE.get(number % 3))
                        .replace('\'', '"'));
    }

    /** As {@code docket REPO --open FILE} does. */
    private void meet() throws Exception {
        FxToolkit.registerPrimaryStage();
        robot.interact(() -> {
            stage = new Stage();
            shell = new Shell(
                    stage,
                    new Launch(
                            () -> world.triage,
                            world.wiring::demo,
                            world.wiring.preferences(),
                            false,
                            repo.ref().webUrl(),
                            new StartFiles(PlaybookFile.NONE, file)),
                    browsed::add,
                    _ -> Optional.empty());
        });
        robot.targetWindow(stage);
        click("Continue without a token");
        for (int number = count; number > 0; number--) {
            see("Reason " + number + ".");
            find("#advice");
            robot.type(KeyCode.ENTER);
        }
        await("the last decision", () -> meeting().undecided() == 0);
        assertThat(meeting().agenda())
                .hasSize(count)
                .allMatch(number -> meeting().advice(number) == Meeting.Advice.TAKEN);
        assertThat(World.matching(world.toGitHub, "(?:POST|PATCH|DELETE) .*/issues.*"))
                .isEmpty();
        robot.type(KeyCode.R);
        click("#apply");
        giveToken();
        await("the end of Apply", () -> meeting().outstanding().isEmpty());
        assertThat(fx(() -> stage.getScene().lookup("#secret"))).isNull();
    }

    private Meeting meeting() {
        return world.triage
                .meetings()
                .get(world.triage.workspace().all().getFirst().id());
    }

    private void checkGitHub() {
        for (int number = 1; number <= count; number++) {
            JsonNode issue = repo.entries.get(number);
            List<String> comments = repo.comments.getOrDefault(number, List.of()).stream()
                    .map(comment -> comment.path("body").asText())
                    .toList();
            switch (number % 3) {
                case 0 -> assertThat(issue.path("state_reason").asText()).isEqualTo("duplicate");
                case 1 -> {
                    assertThat(issue.path("labels").findValuesAsText("name")).containsExactlyInAnyOrder("bug", "cart");
                    assertThat(issue.path("assignees").findValuesAsText("login"))
                            .containsExactly("kim");
                }
                default -> {
                    assertThat(issue.path("state_reason").asText()).isEqualTo("not_planned");
                    assertThat(comments)
                            .singleElement()
                            .asString()
                            .startsWith("Thanks, @someone. See the guide.")
                            .doesNotContain("/lock", "@everyone");
                }
            }
        }
        assertThat(world.toDevin).noneMatch(request -> request.method().equals("POST"));
    }
}
