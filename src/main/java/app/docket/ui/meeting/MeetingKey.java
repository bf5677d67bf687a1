package app.docket.ui.meeting;

import java.util.Arrays;
import java.util.Optional;

/** The meeting's keys. They go by the character typed, so they hold on any keyboard layout. */
enum MeetingKey {
    EXECUTE('e', "Execute", "Execute the plan"),
    ACCEPT('a', "Accept", "Accept, with the labels used last. Shift+A chooses the labels"),
    ASSIGN('g', "Assign", "Give it to somebody"),
    NEEDS_INFORMATION('i', "Needs info", "Ask the plan's open questions in a comment. Shift+I edits it first"),
    DUPLICATE('d', "Duplicate", "Duplicate of the suggested issue. Shift+D names another"),
    DECLINE('x', "Decline", "Close as not planned. Shift+X adds a comment"),
    DEFER('l', "Later", "Defer to the next meeting"),
    NOTE('n', "Note", "Write a note for the minutes"),
    SCOPE('s', "Scope", "Have an agent scope the issue"),
    FOLLOW_UP('f', "Follow up", "Send the agent a follow-up or an answer"),
    UNDO('u', "Undo", "Undo the last decision or note"),
    NEXT('j', "", "Next issue"),
    PREVIOUS('k', "", "Previous issue"),
    OPEN('o', "", "Open the issue with all of its controls"),
    REVIEW('r', "", "Review and apply the decisions"),
    HELP('?', "", "Show these keys");

    final char character;
    /** Its name in the bar, or empty when it is not shown there. */
    final String caption;

    final String help;

    MeetingKey(char character, String caption, String help) {
        this.character = character;
        this.caption = caption;
        this.help = help;
    }

    static Optional<MeetingKey> of(String typed) {
        return Arrays.stream(values())
                .filter(key -> typed.equalsIgnoreCase(String.valueOf(key.character)))
                .findFirst();
    }

    String cap() {
        return String.valueOf(Character.toUpperCase(character));
    }

    boolean decides() {
        return compareTo(DEFER) <= 0;
    }
}
