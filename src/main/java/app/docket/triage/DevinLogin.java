package app.docket.triage;

import app.docket.model.Secret;
import org.jspecify.annotations.Nullable;

/** The port that takes a Devin key from the user. */
public interface DevinLogin {
    boolean hasKey();

    /**
     * Checks the key and keeps it in memory until exit.
     *
     * @param key null to go on with the key already held
     * @param organisation empty to let Devin name it
     */
    void signIn(@Nullable Secret key, String organisation);
}
