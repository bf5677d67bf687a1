package app.docket.ui.meeting;

import java.util.Arrays;
import java.util.Optional;

/** The meeting's keys besides outcomes and single changes. They go by the character typed, so they hold on any layout. */
enum MeetingKey {
    ADVICE('\0', "Enter", "Take the agent's advice"),
    CHANGE(' ', "Space", "List every change"),
    TAKE_OFF('\0', "Backspace", "Take a staged change off"),
    NEXT('j', "J", "Next issue"),
    PREVIOUS('k', "K", "Previous issue"),
    AGENDA('/', "/", "Search the agenda"),
    NOTE('n', "N", "Write a note for the minutes"),
    SCOPE('s', "S", "Have an agent scope it"),
    FOLLOW_UP('f', "F", "Send the agent a follow-up"),
    UNDO('u', "U", "Undo the last step"),
    OPEN('o', "O", "Open it with all controls"),
    DIGEST('w', "W", "Since last time"),
    REVIEW('r', "R", "Review and apply"),
    HELP('?', "?", "Show these keys");

    final String cap;
    final String help;
    /** Zero for a key that types nothing. */
    private final char character;

    MeetingKey(char character, String cap, String help) {
        this.character = character;
        this.cap = cap;
        this.help = help;
    }

    static Optional<MeetingKey> of(String typed) {
        return Arrays.stream(values())
                .filter(key -> key.character != 0 && typed.equalsIgnoreCase(String.valueOf(key.character)))
                .findFirst();
    }
}
