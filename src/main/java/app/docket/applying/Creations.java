package app.docket.applying;

import static java.util.Objects.requireNonNullElse;

import app.docket.applying.IssueEditor.Draft;
import app.docket.applying.WriteResult.Status;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.Write.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Creates issues at the pace of Apply, and stops as it does. An issue is known by its title, so none is created twice. */
public final class Creations {
    public static final String CHANGE = "create";

    /** GitHub may list an issue a moment after its answer was lost. */
    private static final int LOOKS = 3;

    private final Pace pace;
    private final IssueEditor editor;
    private @Nullable List<Issue> latest;

    public Creations(ApplyPass.Means means) {
        this.pace = means.pace();
        this.editor = means.tracker().editor();
    }

    /** The milestone's title is for checking the answer. The result has a number whenever the issue is known to exist. */
    public WriteResult create(Draft draft, String milestone) {
        try {
            Optional<Issue> earlier = pace.goesOn() ? find(latest(), draft) : Optional.empty();
            if (earlier.isPresent()) {
                return result(earlier.get().number(), draft, Status.SKIPPED, "Already exists");
            } else if (pace.goesOn()) {
                pace.await();
            }
            if (!pace.goesOn()) {
                return new WriteResult(0, CHANGE, draft.title(), Status.SKIPPED, "Not tried: the import stopped", true);
            }
            Issue issue = send(draft);
            pace.succeeded();
            List<String> dropped = dropped(draft, milestone, issue);
            return dropped.isEmpty()
                    ? result(issue.number(), draft, Status.DONE, "Created")
                    : result(
                            issue.number(),
                            draft,
                            Status.FAILED,
                            "Created, but GitHub left out " + String.join(", ", dropped)
                                    + ". Check that the token's account has write access, then import again and update existing issues.");
        } catch (Failure failure) {
            pace.failed(failure);
            return result(0, draft, Status.FAILED, failure.getMessage());
        }
    }

    /** Somebody may have imported the same file since it was checked. */
    private List<Issue> latest() {
        if (latest == null) {
            latest = editor.latest();
        }
        return latest;
    }

    private Issue send(Draft draft) {
        try {
            return editor.create(draft);
        } catch (Failure failure) {
            if (failure.kind() != Failure.Kind.UNCLEAR && failure.kind() != Failure.Kind.TOO_LARGE) {
                throw failure;
            }
            return lookFor(draft)
                    .orElseThrow(() -> new Failure(
                            failure.kind(),
                            failure.getMessage()
                                    + " The issue may have been created, so the next import looks for it first.",
                            failure.retryAfter()));
        }
    }

    private Optional<Issue> lookFor(Draft draft) {
        Optional<Issue> found = Optional.empty();
        try {
            for (int look = 0; look < LOOKS && found.isEmpty(); look++) {
                pace.await();
                found = find(editor.latest(), draft);
            }
            return found;
        } catch (Failure unseen) {
            return Optional.empty();
        }
    }

    private static Optional<Issue> find(List<Issue> issues, Draft draft) {
        return issues.stream()
                .filter(issue -> Fields.same(Kind.TITLE, issue.title(), draft.title()))
                .findFirst();
    }

    private static List<String> dropped(Draft draft, String milestone, Issue issue) {
        List<String> dropped = new ArrayList<>(Stream.concat(
                        Names.missing(draft.labels(), issue.labelNames()).stream()
                                .map(label -> "the label " + label),
                        Names.missing(draft.assignees(), issue.assignees()).stream()
                                .map(login -> "the assignee " + login))
                .toList());
        if (!Fields.same(Kind.MILESTONE, milestone, Fields.of(issue, Kind.MILESTONE))) {
            dropped.add("the milestone");
        }
        if (!Fields.same(Kind.TYPE, requireNonNullElse(draft.type(), ""), Fields.of(issue, Kind.TYPE))) {
            dropped.add("the type");
        }
        return dropped;
    }

    private static WriteResult result(int number, Draft draft, Status status, String report) {
        return new WriteResult(number, CHANGE, draft.title(), status, report);
    }
}
