package app.docket.cli;

import app.docket.meetingfile.StartFiles;
import app.docket.triage.Triage;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/**
 * What the command line is given by {@code Main}.
 *
 * @param window opens the window, given whether to start the demo and what to connect
 */
public record Host(
        Supplier<Triage> live,
        Supplier<Triage> demo,
        Map<String, String> environment,
        BiConsumer<Boolean, String> window,
        Mcp mcp,
        Opener opener) {
    public Host(
            Supplier<Triage> live,
            Supplier<Triage> demo,
            Map<String, String> environment,
            BiConsumer<Boolean, String> window,
            Mcp mcp) {
        this(live, demo, environment, window, mcp, (inDemo, repo, _) -> window.accept(inDemo, repo));
    }

    /** Opens the window with a playbook or a meeting. */
    public interface Opener {
        void open(boolean demo, String repo, StartFiles files);
    }

    /** Serves MCP until the client leaves. */
    public interface Mcp {
        void serve(Triage triage, boolean readOnly, List<String> toolGlobs);
    }
}
