package app.docket.ui.deciding;

import java.util.Arrays;
import java.util.Optional;

/** The changes that can be added one at a time. Their keys are letters, which every layout has. */
public enum ChangeKey {
    ADD_LABELS('B', false, "Add labels", "Labels"),
    REMOVE_LABELS('B', true, "Remove labels", ""),
    TYPE('T', false, "Set the type", "Type"),
    MILESTONE('M', false, "Set the milestone", "Milestone"),
    ASSIGN('P', false, "Assign people", "People"),
    TITLE('H', false, "Change the title", ""),
    COMMENT('C', false, "Comment", "Comment"),
    CLOSE('Z', false, "Close", ""),
    TRANSFER('V', false, "Transfer to another repository", ""),
    EXECUTE('Y', false, "Execute the plan", "");

    public final String title;
    /** Its name in the key bar, or empty when it is not shown there. */
    public final String caption;

    private final char letter;
    private final boolean withShift;

    ChangeKey(char letter, boolean withShift, String title, String caption) {
        this.letter = letter;
        this.withShift = withShift;
        this.title = title;
        this.caption = caption;
    }

    public static Optional<ChangeKey> of(String typed, boolean shift) {
        return Arrays.stream(values())
                .filter(key -> typed.equalsIgnoreCase(String.valueOf(key.letter)) && (shift || !key.withShift))
                .reduce((_, shifted) -> shifted);
    }

    public String cap() {
        return (withShift ? "Shift+" : "") + letter;
    }
}
