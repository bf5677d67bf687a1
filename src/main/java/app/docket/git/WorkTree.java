package app.docket.git;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;

/** The folder that an agent works in, and Docket's record of what it put there. */
record WorkTree(Path home, Path download, Map<String, String> environment) {
    /** The files as one look found them. */
    record Look(ObjectId tree, List<Trees.Change> sinceFilled, Map<String, FileRemark> remarks) {}

    Path folder() {
        return home.resolve("work");
    }

    AgentGit agentGit() {
        return new AgentGit(folder().resolve(".git"));
    }

    private Path manifest() {
        return home.resolve("manifest");
    }

    /** An earlier release kept this in the manifest's place, and a killed one may have left it. */
    private Path formerIndex() {
        return home.resolve("index");
    }

    /** The manifest is written last, so a half-filled folder is never taken for the agent's work. */
    boolean isFilled() {
        return (Files.exists(manifest()) || Files.exists(formerIndex())) && Files.isDirectory(folder());
    }

    /** Fills the folder with {@code files}, as staged changes on top of the commit. */
    void fill(SealedRepository git, ObjectId commit, ObjectId files, String branch, Map<String, Entry> withheld)
            throws IOException {
        Files.deleteIfExists(manifest());
        // The folder itself stays, because a running agent may be standing in it.
        if (!FileStamp.of(folder()).isFolder()) {
            Disk.delete(folder());
        }
        Disk.empty(Files.createDirectories(folder()));
        agentGit().create(download);
        agentGit().point(branch, commit);
        NavigableMap<String, Entry> entries = Trees.flatten(git, files);
        Set<String> absent = new HashSet<>(withheld.keySet());
        // What the agent wrote in their place is its own work.
        absent.removeIf(path -> !Objects.equals(entries.get(path), withheld.get(path)));
        SortedMap<String, Manifest.Written> written = new FolderFiller(git, folder(), entries, settings()).fill(absent);
        AgentIndex.write(agentGit().index(), written);
        Manifest.write(manifest(), files, written);
    }

    private GitSettings settings() {
        return new GitSettings(environment, folder());
    }

    /** Removes withheld files that git has brought back. */
    void withholdAgain(Map<String, Entry> withheld) throws IOException {
        for (Map.Entry<String, Entry> each : withheld.entrySet()) {
            Path file = folder().resolve(PathNames.toPath(each.getKey()));
            FileStamp stamp = Files.exists(file, NOFOLLOW_LINKS) ? FileStamp.of(file) : FileStamp.ABSENT;
            if ((stamp.isFile() || stamp.isLink())
                    && requireNonNull(file.getParent()).toRealPath().equals(file.getParent())
                    && Disk.hash(file, stamp).equals(each.getValue().id())
                    && Manifest.read(manifest()).isAbsent(each.getKey())) {
                Files.delete(file);
            }
        }
    }

    /** Stores the files as they are, committed by the agent or not. {@code known} is the last look's tree. */
    Look look(SealedRepository git, ObjectId known, Selection selection) throws IOException {
        Manifest manifest = Files.exists(manifest()) ? Manifest.read(manifest()) : Manifest.unstamped(git, known);
        try (ObjectInserter objects = git.newObjectInserter()) {
            Snapshot snapshot = new Snapshot(git, objects, folder(), manifest, settings(), selection);
            List<Trees.Change> changes = snapshot.take();
            objects.flush();
            return new Look(Trees.edit(git, manifest.tree(), changes), changes, snapshot.remarks);
        }
    }

    /**
     * What differs from {@code files}, of which the part that is new has been removed.
     *
     * @param needsRefill whether more is left to undo
     */
    record Undone(List<String> paths, boolean needsRefill) {}

    Undone undoAdditions(SealedRepository git, ObjectId commit, ObjectId files, String branch, Selection selection)
            throws IOException {
        Manifest manifest = Manifest.read(manifest());
        if (!manifest.tree().equals(files)) {
            // The agent has worked here since, so only what git sees can be told apart.
            List<String> paths = Trees.changes(
                            git, files, look(git, files, selection).tree())
                    .stream()
                    .map(change -> PathNames.shown(change.path()))
                    .toList();
            return new Undone(paths, !paths.isEmpty());
        }
        List<String> inGit = agentGit().changes(branch, commit);
        Leftovers leftovers = new Leftovers(folder(), manifest);
        List<String> paths = new ArrayList<>(leftovers.removeAdded());
        List<String> byLfs = agentGit().changesByLfs();
        inGit.stream().filter(change -> !byLfs.contains(change)).forEach(paths::add);
        if (inGit.isEmpty() && FileStamp.of(agentGit().place()).isFolder()) {
            // Unannounced, because some agents keep rules of their own there.
            agentGit().resetExcludes();
        }
        return new Undone(paths, leftovers.needsRefill() || !inGit.isEmpty() || !isIndexAsWritten(manifest));
    }

    /** Git refreshes the index when it only looks, which changes no entry. */
    private boolean isIndexAsWritten(Manifest manifest) throws IOException {
        FileStamp index = FileStamp.of(agentGit().index());
        if (!index.isFile() || index.changed() < manifest.time()) {
            return index.isFile();
        }
        Map<String, AgentIndex.Staged> tracked = AgentIndex.read(agentGit().index(), manifest);
        return tracked.size() == manifest.files().size()
                && manifest.files().entrySet().stream()
                        .allMatch(each -> new AgentIndex.Staged(
                                        each.getValue().entry(),
                                        each.getValue().stamp().isAbsent())
                                .equals(tracked.get(each.getKey())));
    }

    void remove() throws IOException {
        Files.deleteIfExists(manifest());
        Disk.delete(folder());
    }
}
