package app.docket.triage;

import app.docket.model.Preferences;

/** The port to the preferences file. */
public interface PreferenceStore {
    Preferences current();

    /** What in the file could not be used, or empty. */
    String problem();

    /** False when the file may hold a cap that could not be read. {@link #current} then has the lowest one. */
    default boolean knowsSpendCap() {
        return true;
    }

    /** Takes effect even when it cannot be written. Returns what the user should be told, or empty. */
    String save(Preferences preferences);
}
