package app.docket.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The files that a sandbox shows, each at its own path. Whatever is not named is absent. Name the writable ones before
 * those that may lie inside them.
 */
public final class Mounts {
    private static final int MOST_LINKS = 40;

    private enum Kind {
        READ,
        WRITE,
        EMPTY,
        BLANK_FILE
    }

    /** Sorted, so that a folder is mounted before what is in it. */
    private final NavigableMap<Path, Kind> mounts = new TreeMap<>();

    private final Set<Path> covered = new HashSet<>();
    private final Map<Path, Path> links = new TreeMap<>();

    /** A writable folder that starts empty, and is thrown away. */
    public void empty(Path folder) {
        Optional<Path> real = resolve(folder);
        if (real.isPresent() || kindAt(folder) != Kind.READ) {
            mounts.put(real.orElse(folder.normalize()), Kind.EMPTY);
        }
    }

    public void write(Path path) {
        resolve(path).filter(this::isNarrow).ifPresent(real -> mounts.put(real, Kind.WRITE));
    }

    public void read(Path path) {
        resolve(path)
                .filter(real -> isNarrow(real) && kindAt(real) != Kind.READ)
                .ifPresent(real -> mounts.putIfAbsent(real, Kind.READ));
    }

    /** Shows what the user has asked for by name, even if it was covered. */
    public void grant(Path path) {
        resolve(path).filter(covered::remove).ifPresent(real -> mounts.put(real, Kind.READ));
        read(path);
    }

    /** Covers it, and all that was named inside it so far. */
    public void hide(Path path) {
        resolve(path).filter(this::isNarrow).ifPresent(real -> {
            mounts.keySet().removeIf(inside -> inside.startsWith(real));
            if (isShown(real)) {
                covered.add(real);
                mounts.put(real, Files.isDirectory(real) ? Kind.EMPTY : Kind.BLANK_FILE);
            }
        });
    }

    /** Nothing may take the place of the root, the kernel's folders, or one that is meant to be empty. */
    private boolean isNarrow(Path real) {
        return real.getParent() != null
                && !real.startsWith("/proc")
                && !real.startsWith("/dev")
                && mounts.entrySet().stream()
                        .noneMatch(mount -> mount.getValue() == Kind.EMPTY
                                && !covered.contains(mount.getKey())
                                && mount.getKey().startsWith(real));
    }

    private boolean isShown(Path path) {
        return kindAt(path) == Kind.READ || kindAt(path) == Kind.WRITE;
    }

    private @Nullable Kind kindAt(@Nullable Path path) {
        return path == null ? null : mounts.containsKey(path) ? mounts.get(path) : kindAt(path.getParent());
    }

    /**
     * The real path, noting the links on the way to it. Empty when it is missing, or when the way leads through a link
     * in a writable place, which an earlier sandbox could have aimed at anything.
     */
    private Optional<Path> resolve(Path path) {
        Deque<Path> rest = new ArrayDeque<>();
        path.toAbsolutePath().forEach(rest::add);
        Map<Path, Path> passed = new HashMap<>();
        Path real = Path.of("/");
        for (int followed = 0; !rest.isEmpty(); ) {
            Path next = real.resolve(rest.removeFirst()).normalize();
            if (!Files.isSymbolicLink(next)) {
                real = next;
                continue;
            } else if (followed++ == MOST_LINKS || isInWritable(next)) {
                return Optional.empty();
            }
            try {
                Path target = Files.readSymbolicLink(next);
                passed.put(next, target);
                for (int i = target.getNameCount() - 1; i >= 0; i--) {
                    rest.addFirst(target.getName(i));
                }
                real = target.isAbsolute() ? Path.of("/") : real;
            } catch (IOException gone) {
                return Optional.empty();
            }
        }
        if (!Files.exists(real)) {
            return Optional.empty();
        }
        links.putAll(passed);
        return Optional.of(real);
    }

    private boolean isInWritable(Path path) {
        return mounts.entrySet().stream()
                .anyMatch(mount -> mount.getValue() == Kind.WRITE && path.startsWith(mount.getKey()));
    }

    /** As bubblewrap takes them. */
    List<String> arguments() {
        List<String> arguments = new ArrayList<>();
        mounts.forEach((path, kind) -> {
            String at = path.toString();
            arguments.addAll(
                    switch (kind) {
                        case READ -> List.of("--ro-bind", at, at);
                        case WRITE -> List.of("--bind", at, at);
                        case EMPTY -> List.of(kindAt(path.getParent()) == Kind.EMPTY ? "--dir" : "--tmpfs", at);
                        case BLANK_FILE -> List.of("--ro-bind", "/dev/null", at);
                    });
        });
        links.forEach((link, target) -> {
            if (!isShown(link) && !link.startsWith("/proc") && !link.startsWith("/dev")) {
                arguments.addAll(List.of("--symlink", target.toString(), link.toString()));
            }
        });
        return arguments;
    }
}
