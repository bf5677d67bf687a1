package app.docket.git;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import app.docket.git.AgentIndex.Staged;
import app.docket.git.FileRemark.Kind;
import app.docket.git.Manifest.Written;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.jspecify.annotations.Nullable;

/** One look at the folder: the tree that {@code git add --all} would give there, and the remarks on it. */
final class Snapshot {
    private static final long LARGEST_ON_GITHUB = 100 << 20;

    final Map<String, FileRemark> remarks = new HashMap<>();

    private final SealedRepository git;
    private final Path folder;
    private final Manifest manifest;
    private final GitSettings settings;
    private final Selection selection;
    private final NavigableMap<String, Staged> tracked;
    private final Intake intake;
    private final NavigableMap<String, Entry> found = new TreeMap<>();

    Snapshot(
            SealedRepository git,
            ObjectInserter objects,
            Path folder,
            Manifest manifest,
            GitSettings settings,
            Selection selection) {
        this.git = git;
        this.folder = folder;
        this.manifest = manifest;
        this.settings = settings;
        this.selection = selection;
        this.tracked = AgentIndex.read(AgentGit.in(folder).index(), manifest);
        this.intake =
                new Intake(git, objects, folder, settings, new Attributes(settings, this::attributesFile), remarks);
    }

    /** Git falls back on the index for one that is not in the folder. */
    private String attributesFile(String path) {
        Path file = folder.resolve(PathNames.toPath(path));
        return Files.isRegularFile(file, NOFOLLOW_LINKS) ? Disk.text(file) : Blobs.text(git, staged(path));
    }

    private @Nullable Entry staged(String path) {
        Staged staged = tracked.get(path);
        return staged == null ? null : staged.entry();
    }

    /** The changes since the folder was filled. */
    List<Trees.Change> take() throws IOException {
        walk(folder, "", settings.ignores(), null);
        settings.unreadable()
                .forEach(file -> remarks.put(
                        file,
                        FileRemark.onFile(Kind.NOTE, "These git settings could not be read, and were not applied.")));
        if (AgentGit.in(folder).hasStash()) {
            remarks.put(
                    ".git/refs/stash",
                    FileRemark.onFile(
                            Kind.NOTE, "The agent left changes in a stash, which is neither pushed nor kept."));
        }
        for (String branch : AgentGit.in(folder)
                .otherBranches(commit -> !git.getObjectDatabase().has(commit))) {
            remarks.put(
                    ".git/refs/heads/" + branch,
                    FileRemark.onFile(
                            Kind.NOTE,
                            "The agent committed on this branch and left it. Only the files in its folder are pushed or kept."));
        }
        List<Trees.Change> changes = new ArrayList<>();
        manifest.files().forEach((path, written) -> {
            Staged staged = tracked.get(path);
            boolean mayBeAbsent = written.stamp().isAbsent() || (staged != null && staged.frozen());
            if (!found.containsKey(path) && !(mayBeAbsent && !isDisplaced(path))) {
                changes.add(new Trees.Change(path, written.entry(), null));
            }
        });
        found.forEach((path, entry) -> {
            Written written = manifest.files().get(path);
            if (written == null || !written.entry().equals(entry)) {
                changes.add(new Trees.Change(path, written == null ? null : written.entry(), entry));
            }
        });
        changes.stream()
                .map(Trees.Change::path)
                .filter(manifest::isAbsent)
                .forEach(path -> remarks.putIfAbsent(
                        path,
                        FileRemark.onFile(
                                Kind.WARNING,
                                "The agent replaced it without seeing it, because Docket had withheld it.")));
        return changes;
    }

    /** Whether there is now a folder at this file's path, or a file at one of its folders'. */
    private boolean isDisplaced(String path) {
        return !PathNames.below(found, path).isEmpty()
                || Stream.iterate(path, above -> !above.isEmpty(), PathNames::parent)
                        .anyMatch(found::containsKey);
    }

    /** Inside an ignored folder, {@code ignoredBy} names the rule's file, and only tracked files count. */
    private void walk(Path place, String name, Ignores above, @Nullable String ignoredBy) throws IOException {
        Path rules = place.resolve(".gitignore");
        Ignores ignores = Files.isRegularFile(rules, NOFOLLOW_LINKS)
                ? above.with(name, PathNames.shown(PathNames.join(name, ".gitignore")), Disk.text(rules))
                : above;
        for (Path child : Disk.list(place)) {
            String path = PathNames.join(name, PathNames.of(child.getFileName()));
            try {
                FileStamp stamp = FileStamp.of(child);
                if (stamp.mode() != 0 && !PathNames.last(path).equalsIgnoreCase(".git")) {
                    boolean known = tracked.containsKey(path) && (!stamp.isFolder() || isSubmodule(staged(path)));
                    String source =
                            known ? null : ignoredBy != null ? ignoredBy : ignores.ignoredBy(path, stamp.isFolder());
                    if (stamp.isFolder()) {
                        visitFolder(child, path, ignores, source);
                    } else {
                        visitFile(child, path, stamp, source);
                    }
                }
            } catch (NoSuchFileException gone) {
                // A program of the agent's has removed it meanwhile.
            } catch (AccessDeniedException denied) {
                remarks.put(path, FileRemark.onFile(Kind.NOTE, "Docket may not read it, so it counts as unchanged."));
                keep(path);
            }
        }
    }

    private void keep(String path) {
        PathNames.below(manifest.files(), path).forEach((below, written) -> found.put(below, written.entry()));
        found.compute(path, (_, _) -> manifest.entry(path));
    }

    private static boolean isSubmodule(@Nullable Entry entry) {
        return entry != null && entry.mode() == Entry.SUBMODULE;
    }

    private void visitFolder(Path place, String path, Ignores ignores, @Nullable String ignoredBy) throws IOException {
        boolean tracksFiles = !PathNames.below(tracked, path).isEmpty();
        boolean isNew = PathNames.below(manifest.files(), path).isEmpty();
        boolean isRepository = !tracksFiles && AgentGit.in(place).exists();
        Entry before = manifest.entry(path);
        if (ignoredBy != null && !tracksFiles) {
            if (isNew && Disk.holdsFiles(place)) {
                remarks.put(path, FileRemark.ignored(true, ignoredBy));
            }
            if (selection.asksBelow(path)) {
                walk(place, path, new Ignores(List.of(), false), null);
            }
            return;
        } else if (isRepository ? isSubmodule(before) || isDeclared(path) : isSubmodule(staged(path))) {
            visitSubmodule(place, path, before);
            return;
        } else if (isNew && isRepository) {
            remarks.put(
                    path,
                    FileRemark.onFolder(
                            Kind.DOUBTFUL, "It is a git repository of its own. Included, it becomes plain files."));
        } else if (isNew && FileRemark.isGenerated(path, place) && Disk.holdsFiles(place) && !wasMoved(path)) {
            remarks.put(
                    path,
                    FileRemark.onFolder(
                            Kind.DOUBTFUL, "It holds what a tool installed or generated, and no patch keeps it."));
            if (!selection.asksBelow(path)) {
                return;
            }
        }
        walk(place, path, ignores, ignoredBy);
    }

    /** Whether the repository tracked a folder of this name, such as a test's fixture, that is no longer where it was. */
    private boolean wasMoved(String path) {
        String name = "/" + PathNames.last(path) + "/";
        return manifest.files().keySet().stream()
                .map(file -> "/" + file)
                .filter(file -> file.contains(name))
                .map(file -> file.substring(1, file.indexOf(name) + name.length() - 1))
                .distinct()
                .anyMatch(former -> !Files.exists(folder.resolve(PathNames.toPath(former))));
    }

    private boolean isDeclared(String path) {
        return Pattern.compile("(?m)^\\s*path\\s*=\\s*\"?" + Pattern.quote(path) + "/?\"?\\s*$")
                .matcher(Disk.text(folder.resolve(".gitmodules")))
                .find();
    }

    private void visitSubmodule(Path place, String path, @Nullable Entry before) {
        Entry entry = AgentGit.in(place)
                .head()
                .map(commit -> new Entry(Entry.SUBMODULE, commit))
                .orElse(staged(path));
        if (entry != null) {
            found.put(path, entry);
        }
        if (entry != null && !entry.equals(before)) {
            remarks.put(
                    path,
                    FileRemark.onFile(
                            Kind.WARNING,
                            "This submodule's new commit must be in its own repository, which Docket does not push."));
        } else if (Disk.holdsFiles(place)) {
            remarks.put(
                    path,
                    FileRemark.onFolder(
                            Kind.NOTE, "It is a submodule, so no change inside it is pushed or kept in a patch."));
        }
    }

    private void visitFile(Path file, String path, FileStamp stamp, @Nullable String ignoredBy) throws IOException {
        Written written = manifest.files().get(path);
        Staged staged = tracked.get(path);
        if (ignoredBy != null) {
            // One that was checked out has been untracked by the agent, and is simply deleted.
            if (written == null) {
                remarks.put(path, FileRemark.ignored(false, ignoredBy));
            }
            if (!selection.asksBelow(path)) {
                return;
            }
        }
        Entry before = written == null ? null : written.entry();
        int mode = modeOf(stamp, written, staged(path));
        if (written != null
                && staged != null
                && staged.frozen()
                && !written.stamp().isAbsent()
                && staged.entry().equals(before)) {
            found.put(path, written.entry());
        } else if (written != null && manifest.holdsSameBytes(written, file, stamp)) {
            found.put(path, new Entry(mode, untouched(file, path, stamp, written)));
        } else if (stamp.size() > LARGEST_ON_GITHUB && !selection.asksBelow(path)) {
            remarks.put(
                    path,
                    FileRemark.onFile(Kind.DOUBTFUL, "It is over GitHub's limit of 100 MiB, and no patch keeps it."));
            keep(path);
        } else {
            found.put(path, new Entry(mode, intake.store(path, file, stamp, before, staged(path), mode == Entry.LINK)));
        }
    }

    /** Such a file changes only when the agent has staged it anew on purpose, as {@code git add --renormalize} does. */
    private ObjectId untouched(Path file, String path, FileStamp stamp, Written written) throws IOException {
        Entry before = written.entry();
        Entry staged = staged(path);
        boolean restaged = staged != null && !staged.id().equals(before.id()) && stamp.equals(written.stamp());
        return staged != null
                        && restaged
                        && intake.store(path, file, stamp, before, staged, !before.isFile())
                                .equals(staged.id())
                ? staged.id()
                : before.id();
    }

    private int modeOf(FileStamp stamp, @Nullable Written written, @Nullable Entry staged) {
        if (stamp.isLink() || (!FileStamp.UNIX && staged != null && staged.mode() == Entry.LINK)) {
            return Entry.LINK;
        } else if (!settings.trustsModes()) {
            return staged != null && staged.isFile() ? staged.mode() : Entry.FILE;
        }
        // Some file systems give every file the same mode.
        return written != null && written.stamp().mode() == stamp.mode()
                ? written.entry().mode()
                : stamp.mode();
    }
}
