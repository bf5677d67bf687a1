package app.docket.git;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.eclipse.jgit.lib.ObjectLoader;
import org.jspecify.annotations.Nullable;

/** Reads what a tree's entries hold. */
final class Blobs {
    private Blobs() {}

    /** One character for each byte. Empty for what is absent, too large to convert, or not a file. */
    static String text(SealedRepository git, @Nullable Entry entry) {
        try {
            if (entry == null
                    || entry.mode() == Entry.SUBMODULE
                    || !git.getObjectDatabase().has(entry.id())) {
                return "";
            }
            ObjectLoader blob = git.open(entry.id());
            return blob.getSize() > Conversion.LARGEST ? "" : PathNames.of(blob.getCachedBytes(Conversion.LARGEST));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
