package app.docket.git;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;

/** Everything in a folder that is not as Docket wrote it, ignored by git or not. */
final class Leftovers {
    /** What is new, by its path. A folder's ends in a slash. */
    private final SortedMap<String, Path> added = new ConcurrentSkipListMap<>();

    private final Set<String> changed = ConcurrentHashMap.newKeySet();
    private final Set<String> seen = ConcurrentHashMap.newKeySet();
    private final Manifest manifest;

    Leftovers(Path folder, Manifest manifest) throws IOException {
        this.manifest = manifest;
        walk(folder, "");
        manifest.files().forEach((path, written) -> {
            if (!seen.contains(path) && !written.stamp().isAbsent()) {
                changed.add(path);
            }
        });
    }

    private void walk(Path place, String name) throws IOException {
        Disk.inParallel(Disk.list(place), child -> {
            String path = PathNames.join(name, PathNames.of(child.getFileName()));
            try {
                if (!path.equals(".git")) {
                    visit(child, path, FileStamp.of(child));
                }
            } catch (NoSuchFileException | AccessDeniedException noLongerAsWritten) {
                changed.add(path);
            }
        });
    }

    private void visit(Path child, String path, FileStamp stamp) throws IOException {
        Manifest.Written written = manifest.files().get(path);
        if (written != null && !written.stamp().isAbsent()) {
            seen.add(path);
            if (stamp.mode() != written.stamp().mode()
                    || !(stamp.isFolder() || manifest.holdsSameBytes(written, child, stamp))) {
                changed.add(path);
            } else if (stamp.isFolder()) {
                walk(child, path);
            }
        } else if (stamp.isFolder() && !PathNames.below(manifest.files(), path).isEmpty()) {
            walk(child, path);
        } else {
            added.put(path + (stamp.isFolder() ? "/" : ""), child);
        }
    }

    /** Whether removing what is new would not be enough. */
    boolean needsRefill() {
        return !changed.isEmpty();
    }

    /** Removes what is new, and returns all the paths. Empty folders are not worth a mention. */
    List<String> removeAdded() throws IOException {
        NavigableSet<String> all = new TreeSet<>(changed);
        for (Map.Entry<String, Path> each : added.entrySet()) {
            if (Disk.holdsFiles(each.getValue())) {
                all.add(each.getKey());
            }
            Disk.delete(each.getValue());
        }
        return all.stream().map(PathNames::shown).toList();
    }
}
