package app.docket.acp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import app.docket.model.Failure;
import app.docket.model.Texts;
import app.docket.system.ProcessFamily;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;

/** An agent's process, with the end of what it wrote to stderr. */
final class AgentProcess {
    private static final int SHOWN_ERROR_CHARS = 600;
    /** Far more than is shown, so that a key which spans two reads is still whole when it is hidden. */
    private static final int RAW_ERROR_CHARS = 8_000;

    private static final Duration GRACE = Duration.ofSeconds(1);
    /** Linux ends a sandbox with the thread that started it, and a virtual thread's carrier ends when it is idle. */
    private static final Executor STARTER = Executors.newSingleThreadExecutor(
            Thread.ofPlatform().daemon().name("docket-agent-starter").factory());

    final Process process;

    private final Thread errorReader;
    private final ProcessFamily family;

    private final Map<String, String> environment;

    private volatile String lastErrors = "";
    private volatile BiConsumer<String, String> onEnd = (_, _) -> {};
    private final AtomicBoolean reported = new AtomicBoolean();

    /** @param keepsSessions false in a sandbox that throws away all that the agent stores */
    record Start(List<String> command, Map<String, String> environment, boolean keepsSessions) {}

    AgentProcess(String name, Path folder, Start start) {
        this.environment = start.environment();
        try {
            family = CompletableFuture.supplyAsync(() -> family(folder, start), STARTER)
                    .join();
            process = family.leader();
        } catch (CompletionException e) {
            Throwable cause = requireNonNullElse(e.getCause(), e);
            throw new Failure(Failure.Kind.SESSION_ENDED, name + " could not be started. " + cause.getMessage());
        }
        errorReader = Thread.ofPlatform().daemon().name("docket-acp-err").start(this::drainErrors);
        Thread.ofVirtual().name("docket-acp-children").start(this::watchChildren);
    }

    private static ProcessFamily family(Path folder, Start start) {
        try {
            return ProcessFamily.start(start.command(), folder, start.environment());
        } catch (IOException e) {
            throw new CompletionException(e);
        }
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
