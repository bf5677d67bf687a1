package app.docket.triage;

import app.docket.model.Failure;
import app.docket.model.Permission;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The port to agents that run on this machine. Every method may block, and may throw {@link Failure}. */
public interface AgentLauncher {
    /** An agent that can be started. The login command is empty when it is not known. */
    record Spec(String id, String name, List<String> command, String loginCommand) {}

    /** The known agents that are on the login shell's PATH. */
    List<Spec> installed();

    /** An agent whose own program is on the PATH, without the adapter through which Docket speaks to it. */
    record MissingAdapter(String id, String name, String installCommand) {}

    default List<MissingAdapter> missingAdapters() {
        return List.of();
    }

    /** A known agent. Fails with how to install it when it is missing. */
    Spec known(String id);

    Spec custom(String commandLine);

    /** Hides the keys that agents are started with, which one may repeat in its report. */
    default String hideKeys(String text) {
        return text;
    }

    /** Starts the process, and says nothing to it yet. */
    Running launch(Spec spec, Path folder, Listener listener);

    /** Also tells the agent whether it may load the folder's own hooks and MCP servers. */
    default Running launch(Spec spec, Path folder, boolean trustsRepository, Listener listener) {
        return launch(spec, folder, listener);
    }

    /** Also names what the folder needs to read elsewhere, which a sandbox would hide. */
    default Running launch(Spec spec, Path folder, List<Path> borrowed, boolean trustsRepository, Listener listener) {
        return launch(spec, folder, trustsRepository, listener);
    }

    /** Says that the sandbox works, or fails with why it does not. */
    default String trySandbox() {
        throw new Failure(Failure.Kind.NOT_FOUND, "These agents have no sandbox.");
    }

    /** From now on every agent starts in the sandbox or not at all, whatever the preferences say. */
    default void requireSandbox() {
        throw new Failure(Failure.Kind.NOT_FOUND, "These agents have no sandbox.");
    }

    /** Fails when the sandbox is asked for and cannot start. */
    default void checkSandbox() {}

    interface Listener {
        /** Any sign of life. */
        void heard();

        void said(String chunk);

        void doing(String activity);

        /** A plan that was handed in through a tool, and not said. */
        default void planned(String plan) {}

        /** Something about the agent that the user should know. */
        default void note(String sentence) {}

        void cost(String cost);

        CompletableFuture<Boolean> allows(Permission request);
    }

    interface Running extends AutoCloseable {
        ProcessHandle process();

        /** Opens a new session, or the earlier one, and returns its id. */
        String open(@Nullable String earlierSession);

        boolean canReopen();

        /** Says whether the agent has such a mode. */
        boolean setReadOnly(boolean readOnly);

        /** Blocks until the turn has ended, and fails when it was cut short. */
        void prompt(String text);

        /** Asks the agent to end its turn, and returns at once. */
        default void endTurn() {}

        /** How to log in, if the agent has let on that it is not. Else empty. */
        default String loginAdvice() {
            return "";
        }

        /** Ends the process and all that it started. */
        @Override
        void close();
    }
}
