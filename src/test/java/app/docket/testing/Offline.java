package app.docket.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs a test's main class with an empty environment, in a network namespace that has only loopback. */
public final class Offline {
    private Offline() {}

    /** Returns what it printed. A window that it opens is headless. */
    public static String run(Class<?> main, String... arguments) {
        List<String> command = new ArrayList<>(List.of("unshare", "--net"));
        if (!System.getProperty("user.name").equals("root")) {
            command.add("--map-root-user");
        }
        command.addAll(List.of("sh", "-c", "ip link set lo up && exec env -i PATH=/usr/bin:/bin \"$@\"", "sh"));
        command.addAll(List.of(
                Outside.java(),
                "-XX:TieredStopAtLevel=1",
                "-Dglass.platform=Headless",
                "-Dtestfx.robot=glass",
                "-Dprism.order=sw",
                "-Djava.awt.headless=true"));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(List.of(arguments));
        return Outside.run(Path.of("."), command.toArray(String[]::new));
    }
}
