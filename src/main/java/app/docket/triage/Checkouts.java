package app.docket.triage;

import app.docket.model.Failure;
import app.docket.model.RepoId;
import app.docket.model.Repository;
import app.docket.model.Secret;
import app.docket.model.WorkDiff;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The port to temporary git checkouts. Every method may block, and may throw {@link Failure}. */
public interface Checkouts extends AutoCloseable {
    boolean isDownloaded(RepoId repo);

    /** Does nothing when the repository is already there. */
    void download(Repository repository, @Nullable Secret token, Consumer<String> progress);

    /** Makes the next checkout download the repository again. */
    void outdate(RepoId repo);

    Checkout create(Repository repository, int issue);

    Path scratchFolder();

    /** Cleans up after any Docket that was killed, and lists the patches of work that was never pushed. */
    List<Path> recover();

    /** Closes every checkout, and removes the downloads. */
    @Override
    void close();

    /** Who a commit is by. */
    record Author(String name, String email) {}

    /** One run's files. The work outlives the folder, which is filled again when it is next needed. */
    interface Checkout {
        Path folder();

        /**
         * Keeps the repository's files whose paths match out of the folder. Their absence is no change, so they stay in
         * the commit. Call it before {@link #folder}; a later call replaces the rule. Returns the paths, sorted.
         */
        default List<String> withhold(Predicate<String> paths) {
            return List.of();
        }

        /** What git has to read outside the folder. */
        default List<Path> borrowed() {
            return List.of();
        }

        /** Notes the agent's process, so that the next start can end it if Docket is killed. */
        void usedBy(ProcessHandle process);

        /** Puts back whatever changed, ignored or not, and returns those paths. A new folder counts once, with a slash. */
        List<String> undoChanges();

        void switchTo(String branch);

        /** The changes since the default branch, or since the last pull request update. */
        WorkDiff diff();

        /**
         * Leaves files or folders out of the commit, or takes in ones that were left out. The choice holds for every later
         * {@link #diff}, and adds to the earlier ones. Fails, and changes nothing, for a path that names no change.
         */
        default void choose(List<String> leaveOut, List<String> include) {
            throw Failure.badInput("This checkout can only be pushed whole.");
        }

        /** Whether the last look found changes that are neither pushed nor saved. Never blocks. */
        boolean hasWorkAtRisk();

        void savePatch(Path file);

        /** Empty when the repository has none. */
        String pullTemplate();

        /** Commits the reviewed content and pushes it, skipping what an earlier call has done. Never forces. */
        void push(String diffId, String message, Supplier<Author> author, Repository to, String branch, Secret token);

        /** Makes what was pushed the starting point of the next diff. */
        void published();

        /** Keeps the work and removes the folder. */
        void release();

        /** Removes everything. Work at risk is kept as a patch, whose file is returned. */
        Optional<Path> close();
    }
}
