package app.docket.acp;

import static java.nio.charset.StandardCharsets.UTF_8;

import app.docket.model.Failure;
import app.docket.model.Secret;
import app.docket.model.Texts;
import app.docket.system.ProcessFamily;
import app.docket.triage.AgentLauncher;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;

/** An agent's process, with the end of what it wrote to stderr. */
final class AgentProcess {
    private static final int KEPT_ERROR_BYTES = 600;
    private static final Duration GRACE = Duration.ofSeconds(1);

    final Process process;

    private final Thread errorReader;
    private final ProcessFamily family;

    private volatile String lastErrors = "";

    AgentProcess(AgentLauncher.Spec spec, Path folder, Map<String, String> environment) {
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
                String text = Secret.redact(lastErrors + new String(buffer, 0, count));
                lastErrors = text.substring(Math.max(0, text.length() - KEPT_ERROR_BYTES));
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

    /** Such as "exit code 1: not logged in". */
    String lastWords() {
        String code = waitForExit(GRACE) ? "exit code " + process.exitValue() : "its output was closed";
        try {
            errorReader.join(GRACE);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        String said = Texts.oneLine(Texts.printable(lastErrors));
        return said.isEmpty() ? code : code + ": " + said;
    }

    /** Gives it a moment to leave once its input is closed, then ends it and all that it started. */
    void kill() {
        waitForExit(GRACE);
        family.end();
        waitForExit(GRACE);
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
