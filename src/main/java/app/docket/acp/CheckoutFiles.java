package app.docket.acp;

import app.docket.guard.CheckoutBoundary;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Reads and names files of the agent's checkout, and no others. */
record CheckoutFiles(Path folder) {
    private static final int MAX_BYTES = 1 << 20;

    /** Empty for what is missing, outside, large or no text. */
    Optional<String> read(String path) {
        return new CheckoutBoundary(folder).locate(path).map(folder::resolve).flatMap(file -> {
            try {
                return Files.isRegularFile(file) && Files.size(file) <= MAX_BYTES
                        ? Optional.of(Files.readString(file))
                        : Optional.empty();
            } catch (IOException noText) {
                return Optional.empty();
            }
        });
    }

    /** Shortens the checkout's paths in a text. Some agents drop the first slash. */
    String relative(String text) {
        String prefix = folder + File.separator;
        return text.replace(prefix, "").replace(prefix.substring(1), "");
    }
}
