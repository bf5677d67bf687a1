package app.docket.deciding;

import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.Write;
import java.util.List;
import java.util.function.Supplier;

/**
 * An issue that is being decided, with what is known about it.
 *
 * @param participants its author, its assignees, and those who are known to have commented
 * @param questions what to ask the reporter, as a Markdown list
 * @param advised the outcome that the agent advises, or empty
 * @param execute makes the write that executes its plan, and fails when there is none
 */
public record Subject(
        Issue issue, List<String> participants, String questions, String advised, Supplier<Write> execute) {
    /** Makes the write now, and keeps a failure for whoever asks for it. */
    public static Supplier<Write> prepared(Supplier<Write> make) {
        try {
            Write write = make.get();
            return () -> write;
        } catch (Failure failure) {
            return () -> {
                throw failure;
            };
        }
    }

    int number() {
        return issue.number();
    }
}
