package app.docket.guard;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import app.docket.model.Failure;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Keeps an agent from loading the {@link AgentFiles} that it wrote itself. They are its work, so they cannot be withheld
 * as the repository's are. They bear another name while it runs, and their own when the work is reviewed.
 */
public final class SetAside {
    public static final String SUFFIX = ".withheld";

    private final Path folder;
    private final List<String> renamed = new ArrayList<>();

    public SetAside(Path folder) {
        this.folder = folder;
    }

    /** Returns the paths that were renamed. */
    public synchronized List<String> hide() {
        try {
            for (String path : loadable()) {
                Files.move(folder.resolve(path), folder.resolve(path + SUFFIX));
                renamed.add(path);
            }
            return List.copyOf(renamed);
        } catch (IOException e) {
            restore();
            throw failure(e);
        }
    }

    /** Whether a process that goes on running here would find any, now or after {@link #restore}. */
    public synchronized boolean isNeeded() {
        return !renamed.isEmpty() || !loadable().isEmpty();
    }

    /** A file that the agent has written anew wins, and one that it has deleted stays deleted. */
    public synchronized void restore() {
        try {
            while (!renamed.isEmpty()) {
                String path = renamed.removeLast();
                Path aside = folder.resolve(path + SUFFIX);
                if (Files.exists(folder.resolve(path), NOFOLLOW_LINKS)) {
                    Files.deleteIfExists(aside);
                } else if (Files.exists(aside, NOFOLLOW_LINKS)) {
                    Files.move(aside, folder.resolve(path));
                }
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** For a checkout whose Docket was killed during a turn. */
    public synchronized void restoreAbandoned() {
        find(path -> path.endsWith(SUFFIX)).stream()
                .map(path -> path.substring(0, path.length() - SUFFIX.length()))
                .filter(AgentFiles::canRunCommands)
                .forEach(renamed::add);
        restore();
    }

    private List<String> loadable() {
        return find(path -> AgentFiles.canRunCommands(path) && !path.endsWith(SUFFIX));
    }

    private List<String> find(Predicate<String> wanted) {
        List<String> found = new ArrayList<>();
        for (String root : AgentFiles.roots().stream()
                .flatMap(name -> Stream.of(name, name + SUFFIX))
                .toList()) {
            if (Files.exists(folder.resolve(root), NOFOLLOW_LINKS)) {
                try (Stream<Path> below = Files.walk(folder.resolve(root))) {
                    below.filter(file -> !Files.isDirectory(file, NOFOLLOW_LINKS))
                            .map(file -> folder.relativize(file).toString().replace(File.separatorChar, '/'))
                            .filter(wanted)
                            .sorted()
                            .forEach(found::add);
                } catch (IOException | UncheckedIOException e) {
                    throw failure(e);
                }
            }
        }
        return found;
    }

    private static Failure failure(Exception cause) {
        return new Failure(
                Failure.Kind.REFUSED,
                "Docket could not set aside the hook files in the checkout (" + cause.getMessage()
                        + "). Retry, or scope again.");
    }
}
