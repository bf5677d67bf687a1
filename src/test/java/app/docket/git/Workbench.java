package app.docket.git;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Repository;
import app.docket.model.WorkDiff;
import app.docket.testing.World;
import app.docket.triage.Checkouts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ProxySelector;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Docket's checkouts of a repository that the real git has built, with a home folder of their own. */
final class Workbench implements AutoCloseable {
    static final String BRANCH = "odd";
    static final String COMMIT = "1234567890123456789012345678901234567890";

    final World world = new World();
    final Path home = world.home;
    final Map<String, String> environment = Map.of(
            "HOME", home.toString(),
            "PATH", "/usr/bin:/bin",
            "GIT_CONFIG_NOSYSTEM", "1",
            "GIT_AUTHOR_NAME", "Agent",
            "GIT_AUTHOR_EMAIL", "agent@example.invalid",
            "GIT_COMMITTER_NAME", "Agent",
            "GIT_COMMITTER_EMAIL", "agent@example.invalid");
    final GitCheckouts checkouts = start();
    final Repository repository = new Repository(
            world.key(1).repo(),
            world.shop.ref(),
            BRANCH,
            false,
            world.connect().repository().access());
    final Path origin = home.resolve("origin.git");

    private final SortedMap<String, String> files = new TreeMap<>();

    /** Docket is given no PATH, so it has no git. */
    GitCheckouts start() {
        return new GitCheckouts(
                home.resolve("cache"),
                ProxySelector.of(null),
                world.time,
                Map.of("HOME", home.toString(), "GIT_CONFIG_NOSYSTEM", "1"));
    }

    /** Paths and content have one character for each byte, and are committed with no conversion. */
    void file(String path, String content) {
        entry(path, Entry.FILE, content);
    }

    void entry(String path, int mode, String content) {
        String name = '"' + octal(path) + '"';
        files.put(
                path,
                mode == Entry.SUBMODULE
                        ? "M 160000 " + content + " " + name + "\n"
                        : "M " + Integer.toOctalString(mode) + " inline " + name + "\ndata " + content.length() + "\n"
                                + content + "\n");
    }

    static String octal(String bytes) {
        return bytes.chars()
                .mapToObj(each -> each < 128 && Character.isLetterOrDigit(each)
                        ? Character.toString(each)
                        : "\\%03o".formatted(each))
                .collect(joining());
    }

    /** Commits the files, and gives the commit to the simulated GitHub. */
    Checkouts.Checkout checkout() {
        write(
                home.resolve("import"),
                "commit refs/heads/odd\ncommitter A <a@example.invalid> 0 +0000\ndata 0\n"
                        + String.join("", files.values()));
        String login = Base64.getEncoder().encodeToString(("x:" + World.TOKEN).getBytes(UTF_8));
        sh(
                home,
                "git init -q --bare -b odd origin.git; cd origin.git; git fast-import --quiet <../import\n"
                        + "git -c 'http.extraHeader=Authorization: Basic " + login + "' push -q "
                        + repository.ref().gitUrl() + " odd");
        checkouts.download(repository, null, _ -> {});
        return checkouts.create(repository, 1);
    }

    /** Runs the script as the agent's work, and returns what Docket would push. */
    WorkDiff work(Checkouts.Checkout checkout, String script) {
        Path folder = checkout.folder();
        checkout.switchTo("fix");
        sh(folder, script);
        return checkout.diff();
    }

    /** Pushes, and returns what the real git says that the branch changes. */
    String push(Checkouts.Checkout checkout, String format) {
        checkout.push(
                checkout.diff().id(),
                "Fix",
                () -> new Checkouts.Author("A", "a@example.invalid"),
                repository,
                "fix",
                World.token());
        checkout.published();
        return sh(
                origin,
                "git -c fetch.fsckObjects=true fetch -q " + repository.ref().gitUrl() + " fix; git diff --no-renames "
                        + format + " odd FETCH_HEAD");
    }

    static List<String> paths(WorkDiff diff) {
        return diff.files().stream().map(WorkDiff.FileChange::path).toList();
    }

    static void write(Path file, String bytes) {
        try {
            Files.createDirectories(file.getParent());
            Files.writeString(file, bytes, ISO_8859_1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Every command must succeed. */
    String sh(Path folder, String script) {
        write(home.resolve("script"), script + "\n");
        ProcessBuilder builder = new ProcessBuilder(
                        "sh", "-e", home.resolve("script").toString())
                .directory(folder.toFile())
                .redirectError(home.resolve("errors").toFile());
        builder.environment().clear();
        builder.environment().putAll(environment);
        try {
            Process process = builder.start();
            process.getOutputStream().close();
            String printed = new String(process.getInputStream().readAllBytes(), ISO_8859_1);
            assertThat(process.waitFor())
                    .as("%s%n%s%s", script, printed, Disk.text(home.resolve("errors")))
                    .isZero();
            return printed;
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    @Override
    public void close() {
        checkouts.close();
        world.close();
    }
}
