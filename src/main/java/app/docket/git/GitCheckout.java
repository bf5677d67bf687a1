package app.docket.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import app.docket.model.Failure;
import app.docket.model.Repository;
import app.docket.model.Secret;
import app.docket.model.Texts;
import app.docket.model.WorkDiff;
import app.docket.triage.Checkouts;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.CommitBuilder;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.jspecify.annotations.Nullable;

/** One run's work. Docket reads the files alone, so it does not matter whether or where the agent committed. */
final class GitCheckout implements Checkouts.Checkout {
    private static final Pattern TEMPLATE =
            Pattern.compile("(?i)(?:\\.github/|docs/)?pull_request_template(?:\\.md|\\.txt|/[^/]+\\.md)?");
    private static final int MAX_TEMPLATE_BYTES = 65_536;

    private final GitCheckouts owner;
    private final WorkTree tree;
    private final String name;
    private final Map<String, ObjectId> pushed = new HashMap<>();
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

    private ObjectId look() throws IOException {
        if (executing && tree.isFilled()) {
            files = tree.snapshot();
        }
        return files;
    }

    @Override
    public Path folder() {
        return locked(_ -> {
            if (!tree.isFilled()) {
                tree.fill(tip, files, branch);
            }
            return tree.folder();
        });
    }

    @Override
    public void usedBy(ProcessHandle agent) {
        change(_ -> process = CheckoutNote.identify(agent));
    }

    @Override
    public List<String> undoChanges() {
        return locked(git -> {
            List<String> changed = new ArrayList<>(Diffs.between(git, files, tree.snapshot()).files().stream()
                    .map(WorkDiff.FileChange::path)
                    .toList());
            if (!tree.isAt(branch, tip)) {
                changed.add("the checked-out commit");
            }
            if (!changed.isEmpty()) {
                tree.fill(tip, files, branch);
            }
            return changed;
        });
    }

    @Override
    public void switchTo(String wanted) {
        change(_ -> {
            if (!wanted.equals(branch)) {
                branch = wanted;
                tree.point(branch, tip);
            }
            executing = true;
        });
    }

    @Override
    public WorkDiff diff() {
        return locked(git -> Diffs.between(git, git.parseCommit(base).getTree(), look()));
    }

    private byte[] patch(SealedRepository git) throws IOException {
        return Diffs.patch(git, git.parseCommit(base).getTree(), look());
    }

    @Override
    public boolean hasWorkAtRisk() {
        return executing && !files.equals(safe);
    }

    @Override
    public void savePatch(Path file) {
        change(git -> {
            byte[] patch = patch(git);
            try {
                Files.write(file, patch);
            } catch (IOException e) {
                throw Failure.badInput("The patch could not be written to " + file + ". Choose another place.");
            }
            safe = files;
        });
    }

    @Override
    public String pullTemplate() {
        return locked(git -> {
            SortedMap<String, ObjectId> found = new TreeMap<>(
                    Comparator.comparing((String path) -> Texts.lower(path).contains("template/"))
                            .thenComparing(path -> path.startsWith("docs/"))
                            .thenComparing(Comparator.naturalOrder()));
            try (TreeWalk walk = new TreeWalk(git)) {
                walk.addTree(git.parseCommit(base).getTree());
                while (walk.next()) {
                    if (walk.isSubtree()
                            && walk.getPathString()
                                    .matches("(?i)\\.github|docs|(?:\\.github/|docs/)?pull_request_template")) {
                        walk.enterSubtree();
                    } else if (!walk.isSubtree()
                            && TEMPLATE.matcher(walk.getPathString()).matches()) {
                        found.put(walk.getPathString(), walk.getObjectId(0));
                    }
                }
            }
            if (found.isEmpty()) {
                return "";
            }
            try (InputStream content = git.open(found.firstEntry().getValue()).openStream()) {
                return new String(content.readNBytes(MAX_TEMPLATE_BYTES), UTF_8);
            }
        });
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
            safe = reviewed;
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
            change(_ -> {
                look();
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
            byte[] patch = look().equals(safe) ? new byte[0] : patch(git);
            return patch.length == 0 ? Optional.<Path>empty() : Optional.of(owner.keep(name, patch));
        });
        closed = true;
        owner.closed(this, tree.home());
        return kept;
    }
}
