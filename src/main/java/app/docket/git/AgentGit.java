package app.docket.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import app.docket.guard.SetAside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;

/** A {@code .git} that an agent can write to. Docket makes the checkout's own, and reads any of them only as data. */
record AgentGit(Path place) {
    private static final String CONFIG = "[core]\n\trepositoryformatversion = 0\n\tfilemode = " + FileStamp.UNIX + "\n"
            + (FileStamp.UNIX ? "" : "\tsymlinks = false\n");

    /** A submodule's {@code .git} is a file that names the real one. */
    static AgentGit in(Path folder) {
        String pointer = Disk.text(folder.resolve(".git")).strip();
        try {
            return new AgentGit(
                    folder.resolve(PathNames.toPath(pointer.startsWith("gitdir: ") ? pointer.substring(8) : ".git")));
        } catch (IllegalArgumentException notAPath) {
            return new AgentGit(folder.resolve(".git"));
        }
    }

    /** It borrows the download's objects, and has no remote. */
    void create(Path download) throws IOException {
        Files.writeString(
                Files.createDirectories(place.resolve("objects/info")).resolve("alternates"),
                download.resolve("objects") + "\n");
        resetExcludes();
        Files.writeString(place.resolve("config"), CONFIG);
        if (Files.exists(download.resolve("shallow"))) {
            Files.copy(download.resolve("shallow"), place.resolve("shallow"));
        }
    }

    /** Files that are set aside must survive the agent's {@code git clean}, and stay out of its commits. */
    void resetExcludes() throws IOException {
        Disk.delete(place.resolve("info"));
        Files.writeString(
                Files.createDirectory(place.resolve("info")).resolve("exclude"), "*" + SetAside.SUFFIX + "\n");
    }

    /** The branches, other than the checked-out one, that stand at a commit which passes the test. */
    List<String> otherBranches(Predicate<ObjectId> test) throws IOException {
        Path heads = place.resolve("refs/heads");
        if (!Files.isDirectory(heads)) {
            return List.of();
        }
        try (Stream<Path> refs = Files.walk(heads)) {
            return refs.filter(ref -> Optional.of(Disk.text(ref).strip())
                            .filter(ObjectId::isId)
                            .map(ObjectId::fromString)
                            .filter(commit -> !head().equals(Optional.of(commit)) && test.test(commit))
                            .isPresent())
                    .map(ref -> PathNames.of(heads.relativize(ref)))
                    .toList();
        }
    }

    /** Git LFS adds its section and its hooks on any git command, which is not the agent's doing. */
    List<String> changesByLfs() throws IOException {
        List<String> changes = new ArrayList<>();
        if (Disk.text(place.resolve("config")).equals(CONFIG + "[lfs]\n\trepositoryformatversion = 0\n")) {
            changes.add(".git/config");
        }
        if (Files.isDirectory(place.resolve("hooks"))
                && Disk.list(place.resolve("hooks")).stream()
                        .allMatch(hook -> Disk.text(hook).contains("git lfs "))) {
            changes.add(".git/hooks/");
        }
        return changes;
    }

    Path index() {
        return place.resolve("index");
    }

    boolean hasStash() {
        return !Disk.text(place.resolve("logs/refs/stash")).isEmpty();
    }

    boolean exists() {
        return Files.isRegularFile(place.resolve("HEAD"));
    }

    /** Puts the agent's own view on a branch at this commit. */
    void point(String branch, ObjectId commit) throws IOException {
        replace(place.resolve(PathNames.toPath(ref(branch))), commit.name() + "\n");
        replace(place.resolve("HEAD"), "ref: refs/heads/" + branch + "\n");
    }

    /** Follows no link, through which a sandboxed agent could have Docket write elsewhere. */
    private void replace(Path file, String text) throws IOException {
        Path step = requireNonNull(place.getParent());
        for (Path name : step.relativize(file)) {
            step = step.resolve(name);
            if (Files.isSymbolicLink(step)) {
                Files.delete(step);
            }
        }
        Files.createDirectories(requireNonNull(file.getParent()));
        Files.writeString(file, text);
    }

    private static String ref(String branch) {
        return PathNames.of(("refs/heads/" + branch).getBytes(UTF_8));
    }

    /** The checked-out commit, if there is one. */
    Optional<ObjectId> head() {
        String head = Disk.text(place.resolve("HEAD")).strip();
        if (head.matches("ref: refs/[^\\x00-\\x1f:*?\"<>|]+")) {
            String ref = head.substring(5);
            String loose = Disk.text(place.resolve(PathNames.toPath(ref))).strip();
            head = !loose.isEmpty()
                    ? loose
                    : Disk.text(place.resolve("packed-refs"))
                            .lines()
                            .filter(line -> line.endsWith(" " + ref))
                            .map(line -> line.substring(0, line.indexOf(' ')))
                            .findFirst()
                            .orElse("");
        }
        return Optional.of(head).filter(ObjectId::isId).map(ObjectId::fromString);
    }

    /** What is no longer as {@link #create} and {@link #point} left it. */
    List<String> changes(String branch, ObjectId commit) {
        List<String> changes = new ArrayList<>();
        if (!Disk.text(place.resolve("HEAD")).strip().equals("ref: " + ref(branch))
                || !head().equals(Optional.of(commit))) {
            changes.add("the checked-out commit");
        }
        if (!Disk.text(place.resolve("config")).equals(CONFIG)) {
            changes.add(".git/config");
        }
        if (Disk.holdsFiles(place.resolve("hooks"))) {
            changes.add(".git/hooks/");
        }
        if (hasStash()) {
            changes.add(".git/refs/stash");
        }
        return changes;
    }
}
