package app.docket.cli;

import app.docket.meetingfile.MeetingFile;
import app.docket.meetingfile.MeetingFiles;
import app.docket.model.Failure;
import app.docket.model.RepoId;
import app.docket.triage.Triage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The meeting files of {@code --from} and {@code --save}. Both are read first, so that a broken one costs nothing. */
final class PlanFiles {
    private final Triage triage;
    private final @Nullable MeetingFile from;
    private final @Nullable Path save;
    private final @Nullable MeetingFile saved;

    PlanFiles(Triage triage, @Nullable Path from, @Nullable Path save) {
        this.triage = triage;
        this.from = from == null ? null : MeetingFile.read(from);
        this.save = save;
        this.saved =
                save != null && Files.isRegularFile(save) && save.toFile().length() > 0 ? MeetingFile.read(save) : null;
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

    /** From now on each plan is written as it arrives. */
    void keep(RepoId repo, List<Integer> numbers, CommandToken token) {
        if (save != null) {
            try (var secret = token.copy()) {
                files().keepPlans(repo, save, saved, numbers, secret);
            }
        }
    }

    /** Brings the file up to date, says how that went, and whether all is well. */
    boolean finish(RepoId repo, Terminal terminal) {
        if (save == null) {
            return true;
        }
        try {
            files().flushOrFail(repo);
            terminal.tell("The plans are in " + save
                    + ". The same command takes them up, and the window opens them with --open.");
            return true;
        } catch (Failure failure) {
            terminal.tell(failure.getMessage());
            return false;
        }
    }
}
