package app.docket.triage;

import app.docket.model.Preferences;

/** The port to the preferences file. */
public interface PreferenceStore {
    Preferences current();

    /** Why the file could not be used, or empty. */
    String problem();

    /** Takes effect even when it cannot be written. Returns what the user should be told, or empty. */
    String save(Preferences preferences);
}
