package app.docket.agents;

import app.docket.model.Secret;
import org.jspecify.annotations.Nullable;

/** How an agent's service takes an API key from the user. */
public interface KeyLogin {
    /**
     * The words for asking.
     *
     * @param variable the environment variable that saves typing the key
     * @param organisationHint where the organisation's id is shown
     */
    record Wording(String keyName, String variable, String organisationHint) {}

    default Wording wording() {
        return new Wording("API key", "", "");
    }

    boolean hasKey();

    /**
     * Checks the key and keeps it in memory until exit.
     *
     * @param key null to go on with the key already held
     * @param organisation empty to let the service name it
     */
    void signIn(@Nullable Secret key, String organisation);
}
