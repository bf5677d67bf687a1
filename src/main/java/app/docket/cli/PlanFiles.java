package app.docket.cli;

import app.docket.meetingfile.FileDecisions;
import app.docket.meetingfile.MeetingFile;
import app.docket.meetingfile.MeetingFiles;
import app.docket.model.Failure;
import app.docket.model.RepoId;
import app.docket.triage.Triage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The meeting files of {@code --from} and {@code --save}. Both are read first, so that a broken one costs nothing. */
final class PlanFiles {
    private final Triage triage;
    private final @Nullable MeetingFile from;
    private final @Nullable MeetingFile saved;
    private volatile @Nullable Path save;
    private volatile List<Integer> kept = List.of();
    private boolean hasMoved;

    PlanFiles(Triage triage, @Nullable Path from, @Nullable Path save) {
        this.triage = triage;
        this.from = from == null ? null : MeetingFile.read(from);
        this.save = save;
        this.saved = save == null ? null : contentsOf(save);
    }

    private static @Nullable MeetingFile contentsOf(Path path) {
        return Files.isRegularFile(path) && path.toFile().length() > 0 ? MeetingFile.read(path) : null;
    }

    /** What the files' meetings decided in place of executing, by issue. */
    Map<Integer, String> decidedOtherwise(RepoId repo) {
        Map<Integer, String> decisions = new HashMap<>();
        Stream.concat(Stream.ofNullable(saved), Stream.ofNullable(from))
                .forEach(file -> decisions.putAll(FileDecisions.otherThanExecuting(
                        file, triage.workspace().setup(repo).playbook())));
        return decisions;
    }

    /** Whether {@code --from} has one. */
    boolean givesPlanFor(int number) {
        return from != null && from.hasPlan(number);
    }

    private MeetingFiles files() {
        return triage.get(MeetingFiles.class);
    }

    /** The open issues of {@code --from}, which are cached for it. */
    List<Integer> issues(RepoId repo, CommandToken token) {
        if (from == null) {
            return List.of();
        }
        try (var secret = token.copy()) {
            // With no numbers it only checks that the file is this repository's.
            files().takePlans(repo, from, List.of(), secret);
            triage.applying().include(repo, from.numbers(), secret);
        }
        return from.numbers().stream()
                .filter(number -> triage.workspace()
                        .repo(repo)
                        .issue(number)
                        .filter(issue -> issue.isOpen())
                        .isPresent())
                .toList();
    }

    void takeGiven(RepoId repo, List<Integer> numbers, CommandToken token) {
        take(from, repo, numbers, token);
    }

    void takeSaved(RepoId repo, List<Integer> numbers, CommandToken token) {
        take(saved, repo, numbers, token);
    }

    private void take(@Nullable MeetingFile file, RepoId repo, List<Integer> numbers, CommandToken token) {
        if (file != null) {
            try (var secret = token.copy()) {
                files().takePlans(repo, file, numbers, secret);
            }
        }
    }

    /** From now on each plan is written as it arrives. The file is read again, since a confirmation can take a while. */
    void keep(RepoId repo, List<Integer> numbers, CommandToken token) {
        Path path = save;
        kept = numbers;
        if (path != null) {
            try (var secret = token.copy()) {
                files().keepPlans(repo, path, contentsOf(path), numbers, secret);
            }
        }
    }

    /** Acts at once when a plan could not be written, as when somebody has edited the file or opened it in the window. */
    void mend(RepoId repo, Terminal terminal) {
        if (save != null
                && files().status(repo)
                        .filter(status -> !status.problem().isEmpty())
                        .isPresent()) {
            merge(repo, terminal);
        }
    }

    /** Puts the plans into the file as it is now or, failing that, into a new one beside it. Says whether they are in one. */
    private synchronized boolean merge(RepoId repo, Terminal terminal) {
        Path path = save;
        if (path == null) {
            return true;
        }
        try {
            files().keepPlans(repo, path, contentsOf(path), kept, null);
            return true;
        } catch (Failure failure) {
            if (hasMoved) {
                return false;
            }
            hasMoved = true;
            save = path.resolveSibling(path.getFileName().toString().replaceFirst("(\\.\\w+)?$", ".plans$1"));
            terminal.tell(failure.getMessage() + " The plans go to " + save + " instead.");
            return merge(repo, terminal);
        }
    }

    /** Brings the file up to date, says how that went, and whether the plans are where they were asked for. */
    synchronized boolean finish(RepoId repo, Terminal terminal) {
        if (save == null) {
            return true;
        }
        boolean written = merge(repo, terminal);
        terminal.tell(
                !written
                        ? save + " could not be written either, so not all of the plans are saved."
                        : "The plans are in " + save + ". " + (hasMoved ? "--from" : "The same command")
                                + " takes them up, and the window opens them with --open.");
        return written && !hasMoved;
    }
}
