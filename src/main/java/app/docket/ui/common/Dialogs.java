package app.docket.ui.common;

/** How a view-model tells or asks the user something, without knowing the window. */
public interface Dialogs {
    enum Level {
        INFO,
        SUCCESS,
        WARNING,
        DANGER
    }

    /** A passing message that needs no answer. */
    void tell(Level level, String message);

    void askForToken(TokenRequest<?> request);

    void askForKey(KeyRequest request);
}
