package app.docket;

import app.docket.cli.Cli;
import app.docket.cli.Host;
import app.docket.mcp.StdioServer;
import app.docket.meetingfile.StartFiles;
import app.docket.model.Failure;
import app.docket.triage.SystemScheduler;
import app.docket.ui.DesktopApp;
import app.docket.ui.Launch;
import java.util.Map;
import java.util.function.BiConsumer;

/** The entry point. JavaFX is touched only when the window is asked for. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        run(args, System.getenv());
    }

    static void run(String[] args, Map<String, String> environment) {
        System.setProperty("java.net.useSystemProxies", "true");
        // SLF4J warns on stderr when two threads are the first to log.
        System.setProperty("slf4j.internal.verbosity", "ERROR");
        Wiring wiring = new Wiring(environment, new SystemScheduler());
        Host.Opener opener = (demo, repo, files) -> DesktopApp.run(
                new Launch(wiring::live, wiring::demo, wiring.preferences(), demo, repo, files), environment);
        BiConsumer<Boolean, String> window = (demo, repo) -> opener.open(demo, repo, StartFiles.NONE);
        if (args.length > 1 && args[0].matches("issues|scope|pr")) {
            wiring.warmUp();
        }
        if (args.length > 0) {
            System.exit(Cli.run(
                    args,
                    new Host(
                            wiring::live,
                            wiring::demo,
                            environment,
                            window,
                            (triage, readOnly, tools) -> StdioServer.serve(triage, readOnly, tools),
                            opener)));
        }
        // A double click has no arguments, and need not wait for their parser.
        try {
            window.accept(false, "");
            System.exit(0);
        } catch (Failure failure) {
            System.err.println(failure.getMessage());
            System.exit(1);
        }
    }
}
