package app.docket.git;

import app.docket.model.Failure;
import app.docket.model.Repository;
import app.docket.model.Secret;
import app.docket.system.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Downloads with the system's git, which unpacks several times faster. It is given no configuration. */
final class SystemGit {
    private static final String NOWHERE = Programs.WINDOWS ? "NUL" : "/dev/null";

    /**
     * A token reaches git through a pipe, since other processes can read a command line or an environment. Git's
     * transport has a standard input of its own, so a shell moves the pipe to a descriptor that is passed down.
     */
    private static final List<String> PIPE_AS_DESCRIPTOR_3 =
            List.of("/bin/sh", "-c", "exec \"$@\" 3<&0 </dev/null", "sh");

    private static final String HELPER = "!f() { if [ \"$1\" = get ]; then cat <&3; fi; }; f";

    private final Map<String, String> environment;
    private final Map<Thread, CountDownLatch> running = new ConcurrentHashMap<>();

    SystemGit(Map<String, String> environment) {
        this.environment = environment;
    }

    /** Whether the empty folder now holds the default branch's tip. If not, it is empty again. */
    boolean download(Repository repository, @Nullable Secret token, Path folder) throws IOException {
        Optional<Path> git = Programs.find("git", environment).filter(SystemGit::isInstalled);
        if (git.isEmpty() || (token != null && Programs.WINDOWS)) {
            return false;
        }
        List<String> command = new ArrayList<>(List.of(git.get().toString()));
        if (token != null) {
            command.addAll(0, PIPE_AS_DESCRIPTOR_3);
            command.addAll(List.of("-c", "credential." + repository.ref().siteUrl() + ".helper=" + HELPER));
        }
        Stream.of(
                        "core.hooksPath=" + NOWHERE,
                        "http.followRedirects=false",
                        "http.lowSpeedLimit=1",
                        "http.lowSpeedTime=" + Remote.TIMEOUT_SECONDS)
                .forEach(setting -> command.addAll(List.of("-c", setting)));
        command.addAll(List.of("clone", "--quiet", "--bare", "--template=", "--depth=1", "--no-tags"));
        command.addAll(List.of(
                "--branch=" + repository.defaultBranch(), "--", repository.ref().gitUrl(), folder.toString()));
        Map<String, String> sealed = Map.of(
                "PATH",
                Programs.variable(environment, "PATH"),
                "SystemRoot",
                Programs.variable(environment, "SystemRoot"),
                "HOME",
                folder.toString(),
                "GIT_CONFIG_NOSYSTEM",
                "1",
                "GIT_CONFIG_GLOBAL",
                NOWHERE,
                "GIT_TERMINAL_PROMPT",
                "0",
                "GIT_DEFAULT_REF_FORMAT",
                "files");
        String credentials = token == null ? "" : "username=x-access-token\npassword=" + token.reveal() + "\n";
        if (run(command, sealed, credentials) && Files.exists(folder.resolve("HEAD"))) {
            return true;
        }
        Disk.empty(folder);
        return false;
    }

    private boolean run(List<String> command, Map<String, String> variables, String input) {
        CountDownLatch ended = new CountDownLatch(1);
        running.put(Thread.currentThread(), ended);
        try {
            boolean succeeded = Programs.output(command, variables, input, Duration.ofHours(1))
                    .isPresent();
            if (Thread.currentThread().isInterrupted()) {
                throw new Failure(Failure.Kind.SESSION_ENDED, "The download was stopped.");
            }
            return succeeded;
        } finally {
            running.remove(Thread.currentThread());
            ended.countDown();
        }
    }

    /** Returns when no git is left running. */
    void stop() {
        running.forEach((thread, ended) -> {
            thread.interrupt();
            try {
                ended.await();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
    }

    /** Without the developer tools, the git of macOS only opens a dialog that offers them. */
    private static boolean isInstalled(Path git) {
        return !System.getProperty("os.name", "").startsWith("Mac")
                || !git.equals(Path.of("/usr/bin/git"))
                || Stream.of("/Library/Developer/CommandLineTools/usr/bin/git", "/Applications/Xcode.app")
                        .anyMatch(tools -> Files.exists(Path.of(tools)));
    }
}
