package app.docket.cli;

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
        Mcp mcp) {
    /** Serves MCP until the client leaves. */
    public interface Mcp {
        void serve(Triage triage, boolean readOnly, List<String> toolGlobs);
    }
}
