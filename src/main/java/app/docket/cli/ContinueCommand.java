package app.docket.cli;

import static java.util.stream.Collectors.joining;

import app.docket.triage.Errand;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@code docket scope} line that can be pasted into a shell to do what is left of a job. */
final class ContinueCommand {
    private final List<String> words = new ArrayList<>(List.of("docket", "scope"));
    private final boolean windows;

    ContinueCommand(String repo, List<Integer> issues, boolean windows) {
        this.windows = windows;
        words.add(repo);
        issues.forEach(number -> words.add(number.toString()));
    }

    /** Leaves out a flag that has no value. */
    ContinueCommand with(String flag, @Nullable Object value) {
        String text = value == null ? "" : value.toString();
        if (text.startsWith("-")) {
            words.add(flag + "=" + text);
        } else if (!text.isEmpty()) {
            words.addAll(List.of(flag, text));
        }
        return this;
    }

    ContinueCommand withIf(boolean wanted, String flag) {
        if (wanted) {
            words.add(flag);
        }
        return this;
    }

    ContinueCommand with(Errand.Steps steps) {
        steps.followUps().forEach(text -> with("--follow-up", text));
        return withIf(steps.execute(), "--execute")
                .with("--branch", steps.branch())
                .with("--max-acu", steps.maxAcu());
    }

    @Override
    public String toString() {
        return words.stream().map(this::quoted).collect(joining(" "));
    }

    /** PowerShell and the POSIX shells both expand nothing in single quotes. */
    private String quoted(String word) {
        return word.matches("[\\w./:=+-]+") ? word : "'" + word.replace("'", windows ? "''" : "'\\''") + "'";
    }
}
