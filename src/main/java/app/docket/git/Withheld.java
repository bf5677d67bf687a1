package app.docket.git;

import java.io.IOException;
import java.util.HashSet;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** Finds the paths to keep out of a folder. A link that leads to such a path under another name is one of them. */
final class Withheld {
    private static final int MOST_LINKS = 8;
    private static final int MOST_ALIASES = 200_000;

    private final SealedRepository git;
    private final NavigableMap<String, Entry> entries;
    private final Predicate<String> rule;
    private int aliases;

    private Withheld(SealedRepository git, NavigableMap<String, Entry> entries, Predicate<String> rule) {
        this.git = git;
        this.entries = entries;
        this.rule = rule;
    }

    static SortedMap<String, Entry> find(SealedRepository git, ObjectId tree, Predicate<String> rule)
            throws IOException {
        Withheld search = new Withheld(git, Trees.flatten(git, tree), rule);
        SortedMap<String, Entry> found = new TreeMap<>();
        search.entries.forEach((path, entry) -> {
            search.aliases = 0;
            if (search.matches(path, path, entry, Set.of())) {
                found.put(path, entry);
            }
        });
        return found;
    }

    private boolean matches(String alias, String path, Entry entry, Set<String> followed) {
        if (rule.test(PathNames.shown(alias))) {
            return true;
        } else if (entry.mode() != Entry.LINK || followed.contains(path) || followed.size() == MOST_LINKS) {
            return false;
        }
        String target = resolve(path, MOST_LINKS);
        Set<String> deeper = new HashSet<>(followed);
        deeper.add(path);
        return target != null
                && PathNames.below(entries, target).entrySet().stream()
                        .takeWhile(_ -> aliases++ < MOST_ALIASES)
                        .anyMatch(below -> matches(
                                alias + "/" + below.getKey().substring(target.isEmpty() ? 0 : target.length() + 1),
                                below.getKey(),
                                below.getValue(),
                                deeper));
    }

    /** Where the path leads, or null when that is outside the tree. */
    private @Nullable String resolve(String path, int links) {
        Entry entry = entries.get(path);
        if (entry == null || entry.mode() != Entry.LINK) {
            return path;
        }
        String target = Blobs.text(git, entry);
        String at = links == 0 || target.startsWith("/") ? null : PathNames.parent(path);
        for (String step : target.split("/", -1)) {
            if (at != null && step.equals("..")) {
                at = at.isEmpty() ? null : PathNames.parent(at);
            } else if (at != null && !step.isEmpty() && !step.equals(".")) {
                at = ++aliases > MOST_ALIASES ? null : resolve(PathNames.join(at, step), links - 1);
            }
        }
        return at;
    }
}
