package app.docket;

import app.docket.model.Failure;
import app.docket.triage.SystemScheduler;
import app.docket.ui.DesktopApp;
import app.docket.ui.Launch;
import java.util.List;

/** The entry point. It does not extend a JavaFX class, so it starts from the class path. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        System.setProperty("java.net.useSystemProxies", "true");
        Wiring wiring = new Wiring(System.getenv(), new SystemScheduler());
        List<String> words = List.of(args);
        String repo =
                words.stream().filter(word -> !word.startsWith("-")).findFirst().orElse("");
        try {
            DesktopApp.run(
                    new Launch(wiring::live, wiring::demo, wiring.preferences(), words.contains("--demo"), repo),
                    System.getenv());
            System.exit(0);
        } catch (Failure failure) {
            System.err.println(failure.getMessage());
            System.exit(1);
        }
    }
}
