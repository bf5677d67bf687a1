package app.docket.guard;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells whether a path, as an agent spells it, lies in its checkout. What cannot be told does not. */
public record CheckoutBoundary(Path folder) {
    /** Home folders, variables, addresses and glob alternatives, which the agent expands and Docket cannot. */
    private static final Pattern EXPANDED = Pattern.compile(
            "^(?:~|\\$(?:[{(]|[A-Z_]+\\b|env:|home\\b)|%\\w+%|[A-Za-z][\\w+.-]+://)|[{,]\\s*(?:/|~|\\.\\.)");

    public boolean holds(String path) {
        return locate(path).isPresent();
    }

    /** Where the path leads, from the checkout's root and with links followed. Empty when that is outside. */
    public Optional<String> locate(String path) {
        try {
            String plain = path.startsWith("file:") ? Path.of(URI.create(path)).toString() : path.strip();
            if (EXPANDED.matcher(plain).find()) {
                return Optional.empty();
            }
            Path root = folder.toRealPath();
            Path given = root.resolve(plain);
            Path real = follow(given);
            // After a link, ".." means one thing to the system and another to a program that tidies the path first.
            return real.startsWith(root) && follow(given.normalize()).startsWith(root)
                    ? Optional.of(root.relativize(real).toString().replace(File.separatorChar, '/'))
                    : Optional.empty();
        } catch (IOException | IllegalArgumentException danglingOrNoPath) {
            return Optional.empty();
        }
    }

    /** A file that is yet to be made is judged by the folders above it. */
    private static Path follow(Path path) throws IOException {
        Path existing = path;
        int names = path.getNameCount();
        while (!Files.exists(existing, NOFOLLOW_LINKS) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        return existing.getNameCount() == names
                ? existing.toRealPath()
                : existing.toRealPath()
                        .resolve(path.subpath(existing.getNameCount(), names))
                        .normalize();
    }
}
