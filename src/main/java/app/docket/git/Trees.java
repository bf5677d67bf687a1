package app.docket.git;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.TreeFormatter;
import org.eclipse.jgit.treewalk.CanonicalTreeParser;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.eclipse.jgit.treewalk.filter.TreeFilter;
import org.jspecify.annotations.Nullable;

/** Reads, compares and edits trees. */
final class Trees {
    /** A path that differs between two trees. Null stands for its absence. */
    record Change(
            String path, @Nullable Entry before, @Nullable Entry after) {}

    private Trees() {}

    /** Everything but folders. */
    static NavigableMap<String, Entry> flatten(SealedRepository git, ObjectId tree) throws IOException {
        NavigableMap<String, Entry> entries = new TreeMap<>();
        try (TreeWalk walk = new TreeWalk(git)) {
            walk.addTree(tree);
            walk.setRecursive(true);
            while (walk.next()) {
                entries.put(PathNames.of(walk.getRawPath()), Entry.of(walk.getRawMode(0), walk.getObjectId(0)));
            }
        }
        return entries;
    }

    static List<Change> changes(SealedRepository git, ObjectId from, ObjectId to) throws IOException {
        List<Change> changes = new ArrayList<>();
        try (TreeWalk walk = new TreeWalk(git)) {
            walk.reset(from, to);
            walk.setRecursive(true);
            walk.setFilter(TreeFilter.ANY_DIFF);
            while (walk.next()) {
                changes.add(new Change(PathNames.of(walk.getRawPath()), side(walk, 0), side(walk, 1)));
            }
        }
        return changes;
    }

    private static @Nullable Entry side(TreeWalk walk, int side) {
        return walk.getRawMode(side) == 0 ? null : Entry.of(walk.getRawMode(side), walk.getObjectId(side));
    }

    /** Stores the tree with these changes. Folders without one stay exactly as they are. */
    static ObjectId edit(SealedRepository git, ObjectId tree, List<Change> changes) throws IOException {
        if (changes.isEmpty()) {
            return tree.copy();
        }
        try (ObjectInserter objects = git.newObjectInserter();
                ObjectReader reader = git.newObjectReader()) {
            ObjectId edited = edit(reader, objects, tree, 0, changes);
            ObjectId result = edited != null ? edited : objects.insert(new TreeFormatter());
            objects.flush();
            return result;
        }
    }

    /** Null when nothing is left in it. The changes' paths count from {@code offset}. */
    private static @Nullable ObjectId edit(
            ObjectReader reader, ObjectInserter objects, @Nullable ObjectId tree, int offset, List<Change> changes)
            throws IOException {
        // Git sorts a folder as if its name ended in a slash.
        SortedMap<String, Entry> entries = new TreeMap<>();
        if (tree != null) {
            for (CanonicalTreeParser at = new CanonicalTreeParser(null, reader, tree); !at.eof(); at.next(1)) {
                byte[] name = new byte[at.getNameLength()];
                at.getName(name, 0);
                entries.put(
                        PathNames.of(name) + (at.getEntryRawMode() == Entry.FOLDER ? "/" : ""),
                        new Entry(at.getEntryRawMode(), at.getEntryObjectId()));
            }
        }
        Map<String, List<Change>> deeper = new HashMap<>();
        for (Change change : changes) {
            int slash = change.path().indexOf('/', offset);
            if (slash < 0) {
                entries.compute(change.path().substring(offset), (_, _) -> change.after());
            } else {
                deeper.computeIfAbsent(change.path().substring(offset, slash + 1), _ -> new ArrayList<>())
                        .add(change);
            }
        }
        for (Map.Entry<String, List<Change>> folder : deeper.entrySet()) {
            Entry old = entries.remove(folder.getKey());
            int next = offset + folder.getKey().length();
            ObjectId edited = edit(reader, objects, old == null ? null : old.id(), next, folder.getValue());
            if (edited != null) {
                entries.put(folder.getKey(), new Entry(Entry.FOLDER, edited));
            }
        }
        TreeFormatter result = new TreeFormatter();
        entries.forEach((name, entry) ->
                result.append(PathNames.bytes(name.replace("/", "")), FileMode.fromBits(entry.mode()), entry.id()));
        return entries.isEmpty() ? null : objects.insert(result);
    }
}
