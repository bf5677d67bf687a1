package app.docket.ui;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.demo.Received;
import app.docket.demo.Reply;
import app.docket.model.Preferences;
import app.docket.testing.World;
import app.docket.triage.Agents;
import app.docket.triage.Json;
import app.docket.triage.Resources;
import app.docket.ui.common.Ui;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.input.Clipboard;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

/** Runs the flow and its failures with marker secrets, against services that echo them back. */
class SecretsTest extends WindowTest {
    private static final String ISSUE_TEXT = "CONFIDENTIAL";

    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
    private final StringBuilder shown = new StringBuilder();

    private final StringBuilder copied = new StringBuilder();

    @Test
    void secretsReachNoLogMessageFileOrOtherService() throws IOException {
        PrintStream out = System.out;
        PrintStream err = System.err;
        Logger root = Logger.getLogger("");
        StreamHandler handler = new StreamHandler(printed, new SimpleFormatter());
        handler.setLevel(Level.ALL);
        root.addHandler(handler);
        root.setLevel(Level.FINE);
        System.setOut(new PrintStream(printed, true, UTF_8));
        System.setErr(System.out);
        try {
            play();
        } finally {
            handler.flush();
            root.removeHandler(handler);
            root.setLevel(Level.INFO);
            System.setOut(out);
            System.setErr(err);
        }
        assertThat(shown
                        + printed.toString(UTF_8)
                        + world.runs.all()
                        + world.triage.workspace().all())
                .contains("[hidden]")
                .doesNotContain("MARKER");
        assertThat(copied)
                .contains("Docket " + Resources.version(), "/issues", "/sessions", "422", "NumberFormatException")
                .doesNotContain("MARKER", ISSUE_TEXT);
        assertThat(world.told().getFirst())
                .contains(ISSUE_TEXT + " title", ISSUE_TEXT + " body", ISSUE_TEXT + " comment");
        assertThat(world.toDevin.toString()).contains(World.KEY).doesNotContain(World.TOKEN);
        assertThat(world.toGitHub.toString()).contains(World.TOKEN).doesNotContain(World.KEY);
        assertThat(Stream.concat(world.toGitHub.stream(), world.toDevin.stream()))
                .noneMatch(request -> (request.path() + request.query() + request.body()).contains("MARKER"));
        try (Stream<Path> files = Files.walk(world.home)) {
            assertThat(files.filter(Files::isRegularFile))
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(file).content().doesNotContain("MARKER"));
        }
    }

    private void play() {
        world.shop.entries.get(88).put("title", ISSUE_TEXT + " title").put("body", ISSUE_TEXT + " body");
        world.shop.comments.get(88).forEach(comment -> comment.put("body", ISSUE_TEXT + " comment"));
        click("#connect");
        fill("#url", world.shop.ref().webUrl());
        fill("#secret", World.KEY);
        robot.type(KeyCode.ENTER);
        note("That is a Devin key");
        seeNo("Copy diagnostics");
        for (int status : List.of(400, 403)) {
            world.gitHub.server.failWhen(request -> echo(status, request));
            giveToken();
            note(status == 400 ? "HTTP 400" : "GitHub refused: ");
            copyDiagnostics();
            click("#secret");
        }
        world.gitHub.server.failWhen(_ -> Optional.empty());
        giveToken();
        click(ISSUE_TEXT + " title");
        world.triage.agents().get(Agents.DEVIN).checkReady();
        world.devin.server.failWhen(request -> echo(422, request));
        world.scope(88);
        note("Devin refused");
        copyDiagnostics();
        world.devin.server.failWhen(_ -> Optional.empty());
        world.runs.retry(world.key(88));
        world.settled(88);
        world.devin.server.failNext("POST .*", Fault.Wire.LOST_ANSWER);
        world.execute(88);
        note("PR Submitted");
        robot.interact(() -> shell.report(new NumberFormatException(ISSUE_TEXT + " body " + World.TOKEN)));
        Node error = find("#unexpected-error");
        assertThat(fx(() -> textOf(error))).doesNotContain("MARKER", ISSUE_TEXT);
        copyDiagnostics();
        robot.type(KeyCode.ESCAPE, KeyCode.ESCAPE);
        click("#settings");
        copyDiagnostics();
        world.wiring.preferences().save(Preferences.DEFAULTS);
    }

    private static Optional<Fault> echo(int status, Received request) {
        String text = "You sent " + request.header("Authorization");
        return Optional.of(new Fault.Instead(
                Reply.json(status, Json.object().put("message", text).put("detail", text))));
    }

    private void note(String expected) {
        see(expected);
        shown.append(fx(() -> textOf(stage.getScene().getRoot())));
    }

    private void copyDiagnostics() {
        robot.interact(() -> Ui.copy(""));
        click("#copy-diagnostics");
        see("Copied");
        String report = fx(() -> Clipboard.getSystemClipboard().getString());
        assertThat(report).startsWith("Docket ");
        copied.append(report);
    }
}
