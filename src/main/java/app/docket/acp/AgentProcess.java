package app.docket.acp;

import static java.nio.charset.StandardCharsets.UTF_8;

import app.docket.model.Failure;
import app.docket.model.Texts;
import app.docket.system.ProcessFamily;
import app.docket.triage.AgentLauncher;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;

/** An agent's process, with the end of what it wrote to stderr. */
final class AgentProcess {
    private static final int SHOWN_ERROR_CHARS = 600;
    /** Far more than is shown, so that a key which spans two reads is still whole when it is hidden. */
    private static final int RAW_ERROR_CHARS = 8_000;

    private static final Duration GRACE = Duration.ofSeconds(1);

    final Process process;

    private final Thread errorReader;
    private final ProcessFamily family;

    private final Map<String, String> environment;

    private volatile String lastErrors = "";
    private volatile BiConsumer<String, String> onEnd = (_, _) -> {};
    private final AtomicBoolean reported = new AtomicBoolean();

    AgentProcess(AgentLauncher.Spec spec, Path folder, Map<String, String> environment) {
        this.environment = environment;
        try {
            family = ProcessFamily.start(spec.command(), folder, environment);
            process = family.leader();
        } catch (IOException e) {
            throw new Failure(Failure.Kind.SESSION_ENDED, spec.name() + " could not be started. " + e.getMessage());
        }
        errorReader = Thread.ofPlatform().daemon().name("docket-acp-err").start(this::drainErrors);
        Thread.ofVirtual().name("docket-acp-children").start(this::watchChildren);
    }

    private void drainErrors() {
        try (Reader errors = new InputStreamReader(process.getErrorStream(), UTF_8)) {
            char[] buffer = new char[4096];
            for (int count = errors.read(buffer); count >= 0; count = errors.read(buffer)) {
                String text = lastErrors + new String(buffer, 0, count);
                lastErrors = text.substring(Math.max(0, text.length() - RAW_ERROR_CHARS));
            }
        } catch (IOException closed) {
            // The process has ended.
        }
    }

    private void watchChildren() {
        while (!waitForExit(Duration.ofSeconds(2))) {
            noteChildren();
        }
    }

    void noteChildren() {
        family.noteChildren();
    }

    /** The listener hears once how the process ended, and the end of its stderr without secrets. */
    void onEnd(BiConsumer<String, String> listener) {
        onEnd = listener;
    }

    /** Such as "exit code 1: not logged in". */
    String lastWords() {
        String code = waitForExit(GRACE) ? "exit code " + process.exitValue() : "its output was closed";
        try {
            errorReader.join(GRACE);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        String errors = errorTail();
        if (reported.compareAndSet(false, true)) {
            onEnd.accept(code, errors);
        }
        String said = Texts.oneLine(errors);
        return said.isEmpty() ? code : code + ": " + said;
    }

    private String errorTail() {
        String text = AgentEnvironment.hideKeys(environment, Texts.printable(lastErrors));
        return text.substring(Math.max(0, text.length() - SHOWN_ERROR_CHARS));
    }

    /** Gives it a moment to leave once its input is closed, then ends it and all that it started. */
    void kill() {
        waitForExit(GRACE);
        family.end();
        lastWords();
    }

    private boolean waitForExit(Duration longest) {
        try {
            return process.waitFor(longest);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return !process.isAlive();
        }
    }
}
