package app.docket.triage;

import app.docket.model.RepoRef;

/** The port that gives the window the images in issues. It never sends a token. */
public interface ImageSource {
    /** Whether the address is on one of GitHub's own hosts, or the repository's. */
    boolean isTrusted(String url, RepoRef repo);

    /** Whether it is a private repository's upload that no action has loaded. */
    default boolean needsToken(String url, RepoRef repo) {
        return false;
    }

    /** Throws {@link Failure} when the image is refused, missing or too large. */
    byte[] fetch(String url, RepoRef repo);
}
