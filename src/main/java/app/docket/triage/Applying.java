package app.docket.triage;

import app.docket.model.Comment;
import app.docket.model.Failure;
import app.docket.model.IssueKey;
import app.docket.model.Meeting;
import app.docket.model.RepoId;
import app.docket.model.RepoRef;
import app.docket.model.Run;
import app.docket.model.Secret;
import app.docket.model.Write;
import app.docket.model.Write.Status;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Carries out a meeting's writes, one at a time. It looks at each issue first, so a retry repeats nothing that arrived. */
public final class Applying {
    /** GitHub asks for a second between writes. */
    static final Duration PACE = Duration.ofSeconds(1);

    private static final String PLAN_MARKER = "<!-- docket:plan -->";
    private static final Set<Failure.Kind> STOPS_ALL = Set.of(
            Failure.Kind.BAD_TOKEN,
            Failure.Kind.RATE_LIMIT,
            Failure.Kind.SSO,
            Failure.Kind.OFFLINE,
            Failure.Kind.TLS,
            Failure.Kind.PROXY,
            Failure.Kind.ARCHIVED);

    private final GitHubPort gitHub;
    private final Workspace workspace;
    private final Meetings meetings;
    private final Runs runs;
    private final Changes changes;
    private final Scheduler scheduler;
    private final Map<RepoId, AtomicBoolean> stopRequests = new ConcurrentHashMap<>();

    public Applying(
            GitHubPort gitHub,
            Workspace workspace,
            Meetings meetings,
            Runs runs,
            Changes changes,
            Scheduler scheduler) {
        this.gitHub = gitHub;
        this.workspace = workspace;
        this.meetings = meetings;
        this.runs = runs;
        this.changes = changes;
        this.scheduler = scheduler;
    }

    public boolean isRunning(RepoId repo) {
        return stopRequests.containsKey(repo);
    }

    /** Stops after the write that is under way. */
    public void stop(RepoId repo) {
        stopRequests.getOrDefault(repo, new AtomicBoolean()).set(true);
    }

    /** Tries the token, then goes on in the background and closes it. A second call meanwhile does nothing. */
    public Meeting start(RepoId repo, @Nullable Secret token) {
        AtomicBoolean stop = new AtomicBoolean();
        boolean started = false;
        try {
            RepoRef ref = workspace.repo(repo).ref();
            gitHub.read(ref, token).repository();
            if (!Thread.currentThread().isInterrupted() && stopRequests.putIfAbsent(repo, stop) == null) {
                started = true;
                changes.publish(new Change.OfMeeting(repo));
                scheduler.execute(() -> {
                    try (token) {
                        new Pass(repo, gitHub.write(ref, token), stop).run();
                    } finally {
                        stopRequests.remove(repo);
                        changes.publish(new Change.OfMeeting(repo));
                    }
                });
            }
            return meetings.get(repo);
        } finally {
            if (!started && token != null) {
                token.close();
            }
        }
    }

    private final class Pass {
        private final RepoId repo;
        private final GitHubPort.Writer writer;
        private final AtomicBoolean stop;
        private boolean hasWritten;

        Pass(RepoId repo, GitHubPort.Writer writer, AtomicBoolean stop) {
            this.repo = repo;
            this.writer = writer;
            this.stop = stop;
        }

        void run() {
            List<Write> outstanding =
                    meetings.find(repo).map(Meeting::outstanding).orElse(List.of());
            for (List<Write> writes : outstanding.stream()
                    .collect(Collectors.groupingBy(Write::issue, LinkedHashMap::new, Collectors.toList()))
                    .values()) {
                applyToIssue(writes);
            }
        }

        /** After a failure the issue's later writes wait, so that it is never closed without its comment. */
        private void applyToIssue(List<Write> writes) {
            GitHubPort.IssueNow issue = null;
            for (Write write : writes) {
                if (stop.get() || meetings.find(repo).isEmpty()) {
                    return;
                }
                try {
                    issue = issue != null ? issue : writer.look(write.issue());
                    record(apply(write, issue));
                } catch (RuntimeException e) {
                    Failure failure = Failure.of(e);
                    record(write.with(Status.FAILED, failure.getMessage()));
                    stop.compareAndSet(false, STOPS_ALL.contains(failure.kind()));
                    return;
                }
            }
        }

        private void record(Write outcome) {
            meetings.find(repo)
                    .ifPresent(_ -> meetings.revise(repo, meeting -> meeting.change(outcome.id(), _ -> outcome)));
        }

        private Write apply(Write write, GitHubPort.IssueNow issue) {
            if (!write.problem().isEmpty()) {
                throw Failure.badInput(write.problem());
            } else if (!issue.open()) {
                return write.kind().closes() && write.status() == Status.FAILED
                        ? write.with(Status.DONE, "Closed")
                        : write.with(Status.SKIPPED, "Skipped: the issue was closed or moved meanwhile");
            }
            int number = write.issue();
            return write.with(
                    Status.DONE,
                    switch (write.kind()) {
                        case LABEL -> add(write.names(), issue.labels(), missing -> writer.addLabels(number, missing));
                        case ASSIGN -> add(write.names(), issue.assignees(), missing -> writer.assign(number, missing));
                        case COMMENT ->
                            comment(write, "<!-- docket:" + write.id() + " -->", write.status() == Status.FAILED);
                        case PLAN_COMMENT -> comment(write, PLAN_MARKER, true);
                        case CLOSE_DUPLICATE, CLOSE_NOT_PLANNED ->
                            paced(() -> writer.close(number, write.kind() == Write.Kind.CLOSE_DUPLICATE), "Closed");
                        case EXECUTE -> execute(new IssueKey(repo, number), write.value());
                    });
        }

        private String add(List<String> wanted, List<String> present, Consumer<List<String>> request) {
            List<String> missing = wanted.stream()
                    .filter(name -> present.stream().noneMatch(name::equalsIgnoreCase))
                    .toList();
            return missing.isEmpty() ? "Already there" : paced(() -> request.accept(missing), "Added");
        }

        private String comment(Write write, String marker, boolean mayExist) {
            String body = marker + "\n" + write.value().strip();
            Comment earlier =
                    mayExist ? writer.findComment(write.issue(), marker).orElse(null) : null;
            if (earlier == null) {
                return paced(() -> writer.comment(write.issue(), body), "Posted");
            }
            return earlier.body().strip().equals(body)
                    ? "Already posted"
                    : paced(() -> writer.updateComment(earlier.id(), body), "Updated the earlier comment");
        }

        private String execute(IssueKey key, String branch) {
            Run run = runs.get(key).branch() == null ? runs.execute(key, branch) : runs.get(key);
            if (run.canRetry()) {
                throw new Failure(
                        Failure.Kind.SESSION_ENDED, ("Open the issue to retry its run. " + run.message()).strip());
            }
            return "Started";
        }

        private String paced(Runnable request, String report) {
            if (hasWritten) {
                scheduler.pause(PACE);
            }
            hasWritten = true;
            request.run();
            return report;
        }
    }
}
