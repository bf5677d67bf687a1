package app.docket;

import static java.util.Objects.requireNonNullElse;

import app.docket.ui.Driver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Walks through the demo once, so that packaging can record what a session loads into the start-up cache. */
public final class Rehearsal {
    private Rehearsal() {}

    public static void main(String[] args) throws IOException {
        // A home of its own, so that it reads none of the builder's preferences or keys.
        Path home = Files.createTempDirectory("docket-rehearsal");
        Map<String, String> environment =
                Map.of("HOME", home.toString(), "DISPLAY", requireNonNullElse(System.getenv("DISPLAY"), ""));
        Thread.ofPlatform()
                .daemon()
                .uncaughtExceptionHandler((_, error) -> {
                    System.err.println("The rehearsal failed: " + error);
                    System.exit(1);
                })
                .start(() -> {
                    tour();
                    System.exit(home.toFile().delete() ? 0 : 1);
                });
        Main.run(new String[0], environment);
    }

    private static void tour() {
        Driver.press("#connect");
        Driver.fill("#url", "acme/shop");
        Driver.press("#close");
        Driver.press("#try-demo");
        Driver.press("#restore");
        Driver.fill("#search", "coupon");
        Driver.press("#reset");
        Driver.run(() -> Driver.openRow(0));
        Driver.press("#scope");
        Driver.press("#confirm");
        Driver.press("#execute");
        Driver.press("#confirm");
        Driver.press("#refresh-pulls");
        Driver.press("#confirm");
        Driver.find("#tick-all");
        Driver.await("the end of the token prompt", () -> Driver.top("#secret") == null);
        Driver.press("#close");
        Driver.press("#start-meeting");
        "aijjxjjjjlr".chars().forEach(key -> Driver.run(() -> Driver.type((char) key)));
        Driver.find("#apply");
    }
}
