package app.docket.git;

import app.docket.model.Failure;
import app.docket.model.Repository;
import app.docket.model.Secret;
import app.docket.model.WorkDiff;
import app.docket.triage.Checkouts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.CommitBuilder;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.PersonIdent;
import org.jspecify.annotations.Nullable;

/** One run's work. Docket reads the files alone, so it does not matter whether or where the agent committed. */
final class GitCheckout implements Checkouts.Checkout {
    private final GitCheckouts owner;
    private final WorkTree tree;
    private final String name;
    private final Map<String, ObjectId> pushed = new HashMap<>();
    private final Selection selection = new Selection();
    private final ObjectId downloaded;
    private Map<String, Entry> withheld = Map.of();
    private Map<String, FileRemark> remarks = Map.of();
    /** A refilled folder no longer shows why a file was doubtful. */
    private Map<String, FileRemark> carried = Map.of();

    private String branch;
    private ObjectId base;
    private ObjectId tip;
    private @Nullable ObjectId unpushedCommit;
    private volatile ObjectId files;
    private volatile ObjectId safe;
    private volatile boolean executing;
    private String process = "";
    private boolean closed;

    private interface Work<T> {
        T with(SealedRepository git) throws IOException;
    }

    GitCheckout(GitCheckouts owner, WorkTree tree, String branch, CheckoutNote note) {
        this.owner = owner;
        this.tree = tree;
        this.branch = branch;
        this.name = note.name();
        this.base = note.base();
        this.tip = note.base();
        this.downloaded = note.files();
        this.files = note.files();
        this.safe = note.safe();
        this.executing = note.executing();
    }

    private synchronized <T> T locked(Work<T> work) {
        if (closed) {
            throw new Failure(Failure.Kind.SESSION_ENDED, "The checkout has been removed.");
        }
        try (SealedRepository git = SealedRepository.bare(tree.download())) {
            T result = work.with(git);
            new CheckoutNote(name, tree.download().getFileName().toString(), base, files, safe, executing, process)
                    .write(tree.home());
            return result;
        } catch (IOException | UncheckedIOException | org.eclipse.jgit.api.errors.JGitInternalException e) {
            throw new Failure(
                    Failure.Kind.REFUSED,
                    "Docket could not work with the checkout in " + tree.home() + " (" + e.getMessage()
                            + "). Check the disk's free space.");
        }
    }

    private interface Step {
        void with(SealedRepository git) throws IOException;
    }

    private void change(Step step) {
        locked(git -> {
            step.with(git);
            return git;
        });
    }

    private ObjectId look(SealedRepository git) throws IOException {
        if (executing && tree.isFilled()) {
            WorkTree.Look look = tree.look(git, files, selection);
            files = look.tree();
            remarks = new HashMap<>(carried);
            look.sinceFilled().forEach(change -> remarks.remove(change.path()));
            remarks.putAll(look.remarks());
        }
        return files;
    }

    private List<Trees.Change> changes(SealedRepository git) throws IOException {
        return Trees.changes(git, git.parseCommit(base).getTree(), look(git));
    }

    private void fill(SealedRepository git) throws IOException {
        Set<String> kept = Trees.changes(git, downloaded, files).stream()
                .flatMap(change -> Stream.iterate(change.path(), path -> !path.isEmpty(), PathNames::parent))
                .collect(Collectors.toSet());
        carried = new HashMap<>(remarks);
        carried.keySet().retainAll(kept);
        tree.fill(git, tip, files, branch, withheld);
    }

    @Override
    public Path folder() {
        return locked(git -> {
            if (!tree.isFilled()) {
                fill(git);
            }
            return tree.folder();
        });
    }

    @Override
    public List<String> withhold(Predicate<String> paths) {
        return locked(git -> {
            Map<String, Entry> earlier = withheld;
            withheld = Withheld.find(git, downloaded, paths);
            if (tree.isFilled() && withheld.equals(earlier)) {
                tree.withholdAgain(withheld);
            } else if (tree.isFilled()) {
                look(git);
                fill(git);
            }
            return withheld.keySet().stream().map(PathNames::shown).toList();
        });
    }

    @Override
    public List<Path> borrowed() {
        return List.of(tree.download().resolve("objects"));
    }

    @Override
    public void usedBy(ProcessHandle agent) {
        change(_ -> process = CheckoutNote.identify(agent));
    }

    @Override
    public List<String> undoChanges() {
        return locked(git -> {
            if (!tree.isFilled()) {
                return List.of();
            }
            WorkTree.Undone undone = tree.undoAdditions(git, tip, files, branch, selection);
            if (undone.needsRefill()) {
                fill(git);
            }
            return undone.paths();
        });
    }

    @Override
    public void switchTo(String wanted) {
        change(_ -> {
            if (!wanted.equals(branch)) {
                branch = wanted;
                tree.agentGit().point(branch, tip);
            }
            executing = true;
        });
    }

    @Override
    public WorkDiff diff() {
        return locked(git -> selection.divide(git, git.parseCommit(base).getTree(), look(git), remarks));
    }

    @Override
    public void choose(List<String> leaveOut, List<String> include) {
        change(git -> selection.choose(leaveOut, include, changes(git), remarks));
    }

    @Override
    public boolean hasWorkAtRisk() {
        return executing && !files.equals(safe);
    }

    @Override
    public void savePatch(Path file) {
        change(git -> {
            List<Trees.Change> changes = changes(git);
            try {
                Diffs.patch(git, changes, file);
            } catch (IOException e) {
                throw Failure.badInput("The patch could not be written to " + file + ". Choose another place.");
            }
            safe = files;
        });
    }

    @Override
    public String pullTemplate() {
        return locked(git -> PullTemplate.in(git, git.parseCommit(base).getTree()));
    }

    @Override
    public void push(
            String diffId,
            String message,
            Supplier<Checkouts.Author> author,
            Repository to,
            String target,
            Secret token) {
        change(git -> {
            ObjectId reviewed = ObjectId.fromString(diffId);
            // The commit of an attempt whose outcome is unclear may be on GitHub, so later work goes on top of it.
            ObjectId commit = unpushedCommit != null ? unpushedCommit : tip;
            if (!git.parseCommit(commit).getTree().equals(reviewed)) {
                commit = commit(git, reviewed, commit, message, author.get());
            }
            if (!commit.equals(pushed.get(target))) {
                Set<ObjectId> ours = Stream.of(pushed.get(target), unpushedCommit)
                        .filter(Objects::nonNull)
                        .collect(Collectors.toSet());
                try {
                    owner.remote(to, token).push(git, commit, target, ours);
                } catch (Failure failure) {
                    // A refused commit is dropped, so that a secret which was then removed stays out of the history.
                    unpushedCommit = failure.kind() == Failure.Kind.UNCLEAR ? commit : unpushedCommit;
                    throw failure;
                }
            }
            unpushedCommit = null;
            pushed.put(target, commit);
            safe = files.equals(safe) ? safe : reviewed;
            tip = commit;
        });
    }

    private ObjectId commit(
            SealedRepository git, ObjectId content, ObjectId parent, String message, Checkouts.Author author)
            throws IOException {
        PersonIdent person =
                new PersonIdent(author.name(), author.email(), owner.clock.instant(), ZoneId.systemDefault());
        CommitBuilder commit = new CommitBuilder();
        commit.setTreeId(content);
        commit.setParentId(parent);
        commit.setAuthor(person);
        commit.setCommitter(person);
        commit.setMessage(message + "\n");
        try (ObjectInserter objects = git.newObjectInserter()) {
            ObjectId id = objects.insert(commit);
            objects.flush();
            return id;
        }
    }

    @Override
    public void published() {
        change(_ -> base = tip);
    }

    @Override
    public synchronized void release() {
        if (!closed) {
            change(git -> {
                look(git);
                tree.remove();
                process = "";
            });
        }
    }

    @Override
    public synchronized Optional<Path> close() {
        if (closed) {
            return Optional.empty();
        }
        Optional<Path> kept = locked(git -> {
            List<Trees.Change> changes = look(git).equals(safe)
                    ? List.of()
                    : Trees.changes(git, git.parseCommit(base).getTree(), files);
            if (changes.isEmpty()) {
                return Optional.<Path>empty();
            }
            Path patch = owner.newPatch(name);
            Diffs.patch(git, changes, patch);
            return Optional.of(patch);
        });
        closed = true;
        owner.closed(this, tree.home());
        return kept;
    }
}
