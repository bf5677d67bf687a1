package app.docket.screenshots;

import app.docket.model.RepoRef;
import app.docket.model.Secret;

/** The port that loads a private repository's attachments during one action. */
public interface AttachmentHost {
    interface Source {
        AttachmentHost open(RepoRef repo, Secret token);
    }

    /** Throws a {@code Failure} when it is refused, missing, too large or no image. */
    byte[] fetch(int issue, String url);
}
