package app.docket.meetingfile;

import app.docket.model.Failure;
import app.docket.model.IssueKey;
import app.docket.model.Meeting;
import app.docket.model.RepoId;
import app.docket.model.Secret;
import app.docket.model.Write;
import app.docket.plans.SavedPlans;
import app.docket.triage.Change;
import app.docket.triage.Changes;
import app.docket.triage.Meetings;
import app.docket.triage.Scheduler;
import app.docket.triage.Workspace;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Saves and opens meetings. Once a repository has a file, each change is written to it, until its meeting ends. */
public final class MeetingFiles {
    private final Workspace workspace;
    private final Meetings meetings;
    private final Opening opening;
    private final SavedPlans plans;
    private final Changes changes;
    private final Scheduler scheduler;
    private final Map<RepoId, Keeper> keepers = new ConcurrentHashMap<>();

    /**
     * How a repository's file stands.
     *
     * @param saving whether a change is still on its way to the file
     * @param problem why the last write failed, or empty
     */
    public record Status(Path path, boolean saving, String problem) {}

    public MeetingFiles(
            Workspace workspace,
            Meetings meetings,
            Opening opening,
            SavedPlans plans,
            Changes changes,
            Scheduler scheduler) {
        this.workspace = workspace;
        this.meetings = meetings;
        this.opening = opening;
        this.plans = plans;
        this.changes = changes;
        this.scheduler = scheduler;
        changes.listen(this::follow);
        meetings.beforeSending(this::recordBeforeSending);
    }

    public Optional<Status> status(RepoId repo) {
        return keeper(repo).map(Keeper::status);
    }

    /** Whether closing would lose nothing of the repository's meeting and plans. */
    public boolean isSafe(RepoId repo) {
        return status(repo).filter(status -> status.problem().isEmpty()).isPresent();
    }

    /** The date in the file that was opened. */
    public Optional<Instant> date(RepoId repo) {
        return keeper(repo).flatMap(keeper -> keeper.contents.opened()).flatMap(MeetingFile::date);
    }

    /** Writes the meeting in place of what is at this path. It blocks. After a failure, an earlier file is still kept. */
    public void save(RepoId repo, Path path) {
        meetings.get(repo);
        Contents contents = keeper(repo).map(old -> old.contents).orElseGet(() -> contents(repo, null, List.of()));
        Keeper keeper = new Keeper(path, contents, () -> meetings.find(repo));
        keeper(repo).ifPresent(Keeper::write);
        keeper.write();
        refuseProblem(keeper);
        keep(repo, keeper);
    }

    /** Whether {@link #open} has to ask GitHub, for issues that are not cached or about the repository's name. */
    public boolean needsGitHub(RepoId repo, MeetingFile file) {
        return opening.needsGitHub(repo, file);
    }

    /** As {@link #stage}, and keeps the file current from then on. It closes the token. */
    public List<String> open(RepoId repo, MeetingFile file, @Nullable Secret token) {
        try (token) {
            flush(repo);
            // The file may be the one that is kept, and have changed since it was read.
            MeetingFile fresh = Files.isRegularFile(file.path) ? MeetingFile.read(file.path) : file;
            stage(repo, fresh, token);
            keepCurrent(repo, fresh);
            return Stream.concat(fresh.remarks().stream(), opening.remarks(repo, fresh).stream())
                    .toList();
        }
    }

    /** Puts the file's meeting in the place of the repository's, unless anything in it is wrong. It blocks, and leaves the token open. */
    public void stage(RepoId repo, MeetingFile file, @Nullable Secret token) {
        Meeting meeting = opening.meeting(repo, file, token);
        keeper(repo).ifPresent(old -> retire(repo, old).write());
        meetings.restore(meeting);
    }

    /** For the file that was staged last. */
    public void keepCurrent(RepoId repo, MeetingFile file) {
        if (Files.isRegularFile(file.path)) {
            Keeper keeper = new Keeper(file.path, contents(repo, file, List.of()), () -> meetings.find(repo));
            keeper.adopt(file);
            keep(repo, keeper);
        }
    }

    /** Gives the cached issues their plans from a file. Returns those that had one there. It blocks, and leaves the token open. */
    public List<Integer> takePlans(RepoId repo, MeetingFile file, List<Integer> numbers, @Nullable Secret token) {
        opening.requireOwn(repo, file, token);
        return opening.restorePlans(repo, file, numbers);
    }

    /**
     * Writes these issues' plans as they arrive, and leaves all else in the file as it is. It writes at once, so that a
     * bad place shows before anything is spent.
     *
     * @param earlier what is at the path, if anything is
     */
    public void keepPlans(
            RepoId repo, Path path, @Nullable MeetingFile earlier, List<Integer> numbers, @Nullable Secret token) {
        if (earlier != null) {
            opening.requireOwn(repo, earlier, token);
        }
        Keeper keeper = new Keeper(path, contents(repo, earlier, numbers), Optional::empty);
        keeper.write();
        refuseProblem(keeper);
        keep(repo, keeper);
    }

    /** Blocks until the file is current, and fails if it cannot be. */
    public void flushOrFail(RepoId repo) {
        flush(repo);
        keeper(repo).ifPresent(MeetingFiles::refuseProblem);
    }

    public void flush(RepoId repo) {
        keeper(repo).ifPresent(keeper -> write(repo, keeper));
    }

    public void flushAll() {
        keepers.keySet().forEach(this::flush);
    }

    private Optional<Keeper> keeper(RepoId repo) {
        return Optional.ofNullable(keepers.get(repo));
    }

    private Contents contents(RepoId repo, @Nullable MeetingFile opened, List<Integer> wanted) {
        return new Contents(workspace, meetings, plans, repo, opened, wanted);
    }

    private void keep(RepoId repo, Keeper keeper) {
        keeper(repo).ifPresent(old -> retire(repo, old));
        keepers.put(repo, keeper);
        write(repo, keeper);
        changes.publish(new Change.OfMeeting(repo));
    }

    private Keeper retire(RepoId repo, Keeper keeper) {
        keeper.stop();
        keepers.remove(repo, keeper);
        return keeper;
    }

    private static void refuseProblem(Keeper keeper) {
        if (!keeper.status().problem().isEmpty()) {
            throw new Failure(Failure.Kind.REFUSED, keeper.status().problem());
        }
    }

    /** It runs on the thread that made the change, which may be the window's. */
    private void follow(Change change) {
        if (change instanceof Change.OfRun(IssueKey issue, var _, var _)) {
            keeper(issue.repo()).ifPresent(keeper -> writeSoon(issue.repo(), keeper));
        } else if (change instanceof Change.OfMeeting(RepoId repo)) {
            keeper(repo).ifPresent(keeper -> {
                if (keeper.hasMeeting() && meetings.find(repo).isEmpty()) {
                    retire(repo, keeper);
                } else if (keeper.look()) {
                    writeSoon(repo, keeper);
                }
            });
        }
    }

    private void writeSoon(RepoId repo, Keeper keeper) {
        if (keeper.isDue.compareAndSet(false, true)) {
            scheduler.execute(() -> {
                synchronized (keeper) {
                    keeper.isDue.set(false);
                }
                write(repo, keeper);
            });
        }
    }

    private void write(RepoId repo, Keeper keeper) {
        Status before = keeper.status();
        keeper.write();
        if (before.saving() || !before.equals(keeper.status())) {
            changes.publish(new Change.OfMeeting(repo));
        }
    }

    /** GitHub shows whether any other write arrived. Only the file could say that an agent has been paid for an Execute. */
    private void recordBeforeSending(Meeting meeting) {
        if (meeting.writes().stream()
                .anyMatch(write -> write.kind() == Write.Kind.EXECUTE && write.trace() == Write.Trace.SENDING)) {
            flushOrFail(meeting.repo());
        } else {
            flush(meeting.repo());
        }
    }
}
