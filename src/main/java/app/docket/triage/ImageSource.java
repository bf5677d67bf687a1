package app.docket.triage;

import app.docket.model.RepoRef;

/** The port that gives the window the images in issues. It never sends a token. */
public interface ImageSource {
    /** Whether the address is on one of GitHub's own hosts, or the repository's. */
    boolean isTrusted(String url, RepoRef repo);

    /** Throws {@link Failure} when the image is refused, missing or too large. */
    byte[] fetch(String url, RepoRef repo);
}
