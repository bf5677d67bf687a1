package app.docket.model;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;

/**
 * Where each reviewer stands, and what they have asked for.
 *
 * @param openThreads all of them, also when the tasks are only some
 */
public record Reviews(
        List<String> approvedBy,
        List<String> changesRequestedBy,
        List<String> awaited,
        List<Finding> tasks,
        int openThreads,
        List<LeftOut> leftOut) {
    /** A bot's post that gave no task, with the rules that left it out. */
    public record LeftOut(String author, String reason, String url) {}

    public enum Verdict {
        APPROVED,
        CHANGES_REQUESTED,
        REQUESTED,
        NONE
    }

    public Reviews(
            List<String> approvedBy, List<String> changesRequestedBy, List<String> awaited, List<Finding> tasks) {
        this(approvedBy, changesRequestedBy, awaited, tasks, List.of());
    }

    public Reviews(
            List<String> approvedBy,
            List<String> changesRequestedBy,
            List<String> awaited,
            List<Finding> tasks,
            List<LeftOut> leftOut) {
        this(
                approvedBy,
                changesRequestedBy,
                awaited,
                tasks,
                (int) tasks.stream()
                        .filter(task -> task.source() == Finding.Source.THREAD)
                        .count(),
                leftOut);
    }

    public Verdict verdict() {
        if (!changesRequestedBy.isEmpty()) {
            return Verdict.CHANGES_REQUESTED;
        } else if (!awaited.isEmpty()) {
            return Verdict.REQUESTED;
        }
        return approvedBy.isEmpty() ? Verdict.NONE : Verdict.APPROVED;
    }

    public String summary() {
        return verdict() == Verdict.NONE
                ? "None yet"
                : Stream.of(
                                part("Changes requested by ", changesRequestedBy),
                                part("Waiting for ", awaited),
                                part("Approved by ", approvedBy))
                        .filter(part -> !part.isEmpty())
                        .collect(joining(". "));
    }

    private static String part(String words, List<String> people) {
        return people.isEmpty() ? "" : words + String.join(", ", people);
    }
}
