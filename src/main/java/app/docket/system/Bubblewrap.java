package app.docket.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import app.docket.model.Failure;
import app.docket.model.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;

/** Runs a command in namespaces of its own, with the network left as it is. */
public final class Bubblewrap {
    private static final Duration LONGEST_TRIAL = Duration.ofSeconds(20);
    private static final String NOBODY = "65534";
    private static final List<String> SYSTEM = List.of(
            "/usr",
            "/bin",
            "/sbin",
            "/lib",
            "/lib32",
            "/lib64",
            "/etc",
            "/opt",
            "/sys",
            "/snap",
            "/nix/store",
            "/gnu/store",
            "/home/linuxbrew/.linuxbrew",
            // These are often links that lead out of /etc.
            "/etc/resolv.conf",
            "/etc/hosts",
            "/etc/ssl/certs",
            "/etc/ssl/ca-bundle.pem");
    /** Root owns these, and so reads them even without its capabilities. */
    private static final List<String> OF_ROOT =
            List.of("/etc/shadow", "/etc/shadow-", "/etc/gshadow", "/etc/gshadow-", "/etc/ssh", "/etc/ssl/private");

    private final Path program;

    private Bubblewrap(Path program) {
        this.program = program;
    }

    /** Finds it and tries it. Fails with the reason, and with what would put it right. */
    public static Bubblewrap find(Map<String, String> environment) {
        if (!System.getProperty("os.name", "").equals("Linux")) {
            throw new Failure(Failure.Kind.NOT_FOUND, "Docket has a sandbox only on Linux.");
        }
        Bubblewrap found = new Bubblewrap(Programs.find("bwrap", environment)
                .orElseThrow(() -> new Failure(
                        Failure.Kind.NOT_FOUND,
                        "The sandbox needs bubblewrap, and bwrap is not on the PATH. Install it, for example with:"
                                + " sudo apt install bubblewrap.")));
        found.trial().ifPresent(said -> {
            throw new Failure(
                    Failure.Kind.REFUSED,
                    "The sandbox cannot start (" + Texts.shorten(Texts.oneLine(said), 300)
                            + "). It needs user namespaces, which a container or an AppArmor rule may forbid.");
        });
        return found;
    }

    /** What went wrong, if anything did. */
    private Optional<String> trial() {
        ProcessBuilder builder = new ProcessBuilder(command(system(), Path.of("/tmp"), List.of("/bin/sh", "-c", ":")))
                .redirectErrorStream(true);
        builder.environment().clear();
        try {
            Process process = builder.start();
            process.getOutputStream().close();
            if (!process.waitFor(LONGEST_TRIAL)) {
                process.destroyForcibly();
                return Optional.of("bwrap did not end");
            }
            String said = new String(process.getInputStream().readNBytes(2000), UTF_8);
            return process.exitValue() == 0
                    ? Optional.empty()
                    : Optional.of(said.isBlank() ? "exit code " + process.exitValue() : said);
        } catch (IOException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    /** The system's programs and settings, read-only, and empty temporary folders. */
    public static Mounts system() {
        Mounts mounts = new Mounts();
        SYSTEM.forEach(path -> mounts.read(Path.of(path)));
        OF_ROOT.forEach(path -> mounts.hide(Path.of(path)));
        Stream.of("/tmp", "/var/tmp", "/run").forEach(path -> mounts.empty(Path.of(path)));
        return mounts;
    }

    /** The sandbox ends with the thread that starts this command, so that must be one that stays. */
    public List<String> command(Mounts mounts, Path folder, List<String> inside) {
        List<String> words = new ArrayList<>(List.of(program.toString(), "--unshare-pid", "--unshare-ipc"));
        words.addAll(List.of("--new-session", "--die-with-parent", "--cap-drop", "ALL"));
        words.addAll(mounts.arguments());
        words.addAll(List.of("--proc", "/proc", "--dev", "/dev"));
        if (isRoot()) {
            // Root without capabilities may not nest a user namespace, which Codex's own sandbox does.
            words.addAll(List.of("--unshare-user", "--uid", NOBODY, "--gid", NOBODY));
            words.addAll(List.of("--ro-bind", "/proc/sys", "/proc/sys"));
        }
        words.addAll(List.of("--remount-ro", "/", "--chdir", folder.toString(), "--"));
        words.addAll(inside);
        return words;
    }

    private static boolean isRoot() {
        try {
            return Files.getAttribute(Path.of("/proc/self"), "unix:uid").equals(0);
        } catch (IOException unknown) {
            return true;
        }
    }
}
