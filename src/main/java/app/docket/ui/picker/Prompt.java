package app.docket.ui.picker;

/** One thing that the room is asked. Its answer may lead to another. */
public sealed interface Prompt permits Question, Picker, Comparison {
    String title();
}
