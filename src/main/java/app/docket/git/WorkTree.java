package app.docket.git;

import static java.util.Objects.requireNonNull;

import app.docket.system.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.eclipse.jgit.api.Git;
import org.eclipse.jgit.api.errors.GitAPIException;
import org.eclipse.jgit.dircache.DirCacheCheckout;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.util.FileUtils;

/** The folder that an agent works in, and Docket's index of it. */
record WorkTree(Path home, Path download) {
    Path folder() {
        return home.resolve("work");
    }

    private Path index() {
        return home.resolve("index");
    }

    /** The index is written last, so a half-filled folder is never taken for the agent's work. */
    boolean isFilled() {
        return Files.exists(index()) && Files.isDirectory(folder());
    }

    /** Fills the folder with {@code files}, as uncommitted changes on top of the commit. */
    void fill(ObjectId commit, ObjectId files, String branch) throws IOException {
        Files.deleteIfExists(index());
        Files.createDirectories(folder());
        // The folder itself stays, because a running agent may be standing in it.
        try (Stream<Path> entries = Files.list(folder())) {
            for (Path entry : entries.toList()) {
                delete(entry);
            }
        }
        Path own = Files.createDirectories(folder().resolve(".git"));
        Files.writeString(
                Files.createDirectories(own.resolve("objects/info")).resolve("alternates"),
                download.resolve("objects") + "\n");
        Files.writeString(
                own.resolve("config"),
                "[core]\n\trepositoryformatversion = 0\n\tfilemode = " + !Programs.WINDOWS + "\n");
        if (Files.exists(download.resolve("shallow"))) {
            Files.copy(download.resolve("shallow"), own.resolve("shallow"));
        }
        point(branch, commit);
        Path filling = home.resolve("index.new");
        Files.deleteIfExists(filling);
        try (SealedRepository git = SealedRepository.over(download, folder(), filling)) {
            ObjectId committed = git.parseCommit(commit).getTree();
            new DirCacheCheckout(git, git.lockDirCache(), committed).checkout();
            Files.copy(filling, own.resolve("index"));
            if (!files.equals(committed)) {
                new DirCacheCheckout(git, committed, git.lockDirCache(), files).checkout();
            }
        }
        Files.move(filling, index());
    }

    /** Puts the agent's own view on a branch at this commit. */
    void point(String branch, ObjectId commit) throws IOException {
        Path own = folder().resolve(".git");
        Path ref = own.resolve("refs/heads/" + branch);
        Files.createDirectories(requireNonNull(ref.getParent()));
        Files.writeString(ref, commit.name() + "\n");
        Files.writeString(own.resolve("HEAD"), "ref: refs/heads/" + branch + "\n");
    }

    /** Whether the agent's own view is still where {@link #point} put it. */
    boolean isAt(String branch, ObjectId commit) {
        try {
            Path ref = folder().resolve(".git/refs/heads/" + branch);
            return Files.readString(folder().resolve(".git/HEAD")).strip().equals("ref: refs/heads/" + branch)
                    && (!Files.exists(ref) || Files.readString(ref).strip().equals(commit.name()));
        } catch (IOException damaged) {
            return false;
        }
    }

    /** Stores the files as they are, committed by the agent or not, and returns their tree. Ignored files are left out. */
    ObjectId snapshot() throws IOException {
        Files.deleteIfExists(home.resolve("index.lock"));
        try (SealedRepository git = SealedRepository.over(download, folder(), index());
                Git commands = new Git(git);
                ObjectInserter objects = git.newObjectInserter()) {
            commands.add()
                    .setAll(true)
                    .setRenormalize(false)
                    .addFilepattern(".")
                    .call();
            ObjectId tree = git.readDirCache().writeTree(objects);
            objects.flush();
            return tree;
        } catch (GitAPIException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    void remove() throws IOException {
        Files.deleteIfExists(index());
        delete(folder());
    }

    /** Never follows a link. Build tools leave read-only folders, which are opened first. */
    static void delete(Path path) throws IOException {
        if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
            try (Stream<Path> folders =
                    Files.walk(path).filter(each -> Files.isDirectory(each, LinkOption.NOFOLLOW_LINKS))) {
                folders.forEach(folder -> folder.toFile().setWritable(true));
            }
        }
        FileUtils.delete(path.toFile(), FileUtils.RECURSIVE | FileUtils.SKIP_MISSING | FileUtils.RETRY);
    }
}
