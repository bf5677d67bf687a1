package app.docket.importing;

import app.docket.applying.ApplyPass;
import app.docket.applying.WriteResult;
import app.docket.deciding.RealNames;
import app.docket.model.ConnectedRepo;
import app.docket.model.Failure;
import app.docket.model.RepoId;
import app.docket.model.RepoRef;
import app.docket.model.Repository;
import app.docket.model.Secret;
import app.docket.triage.Applying;
import app.docket.triage.GitHubPort;
import app.docket.triage.Lazy;
import app.docket.triage.Scheduler;
import app.docket.userfiles.Faults;
import app.docket.userfiles.Value;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Imports issues into a connected repository: first a plan to look at, then its writes. Each method closes its token. */
public final class Imports {
    private final GitHubPort gitHub;
    private final Applying applying;
    private final Scheduler scheduler;
    private final Set<RepoId> underWay = ConcurrentHashMap.newKeySet();

    public Imports(GitHubPort gitHub, Applying applying, Scheduler scheduler) {
        this.gitHub = gitHub;
        this.applying = applying;
        this.scheduler = scheduler;
    }

    /** Checks every entry against the repository, and fails with all that is wrong. It blocks, and only reads. */
    public ImportPlan plan(
            RepoId id, ImportFiles files, ImportOptions options, @Nullable Secret token, Consumer<String> progress) {
        try (token) {
            ApplyPass.Means means = applying.means(id, token, () -> false);
            ConnectedRepo repo = means.repo();
            Repository repository = repo.repository();
            files.repositories.forEach(named -> requireOwn(named, repository));
            Faults faults = new Faults();
            Set<Integer> numbers = new HashSet<>();
            List<String> titles = new ArrayList<>();
            for (Entry entry : files.entries) {
                faults.check(() -> Planner.number(entry, repository).ifPresentOrElse(numbers::add, () -> {
                    if (entry.title() != null) {
                        titles.add(entry.title());
                    }
                }));
            }
            faults.refuseIfAny();
            GitHubPort.Reader reader = gitHub.read(repo.ref(), token);
            Planner planner = new Planner(
                    repository,
                    new Existing(reader.finder(), scheduler, progress, numbers, titles),
                    means.tracker(),
                    new Differences(
                            new RealNames(repo, reader.setup().catalog()),
                            new Lazy<>(() -> means.tracker().editor().requireMilestones()),
                            options.createLabels()),
                    options.updateExisting());
            List<ImportPlan.Step> steps = new ArrayList<>();
            files.entries.forEach(
                    entry -> faults.attempt(() -> planner.step(entry)).ifPresent(steps::add));
            faults.refuseIfAny();
            planner.refuseRowCounter(files.entries);
            return new ImportPlan(id, steps);
        }
    }

    /** Makes the plan's changes, a second apart. It blocks. */
    public List<WriteResult> apply(
            ImportPlan plan, @Nullable Secret token, Consumer<String> progress, BooleanSupplier isStopped) {
        try (token) {
            return finish(plan, claim(plan, token, isStopped), progress);
        }
    }

    /** As {@link #apply}, but it only tries the token, and then goes on in the background. */
    public CompletableFuture<List<WriteResult>> start(
            ImportPlan plan, @Nullable Secret token, Consumer<String> progress, BooleanSupplier isStopped) {
        try (token) {
            Secret own = token == null ? null : token.copy();
            try {
                ImportRun run = claim(plan, own, isStopped);
                return CompletableFuture.supplyAsync(
                        () -> {
                            try (own) {
                                return finish(plan, run, progress);
                            }
                        },
                        scheduler);
            } catch (RuntimeException notStarted) {
                try (own) {
                    throw notStarted;
                }
            }
        }
    }

    private ImportRun claim(ImportPlan plan, @Nullable Secret token, BooleanSupplier isStopped) {
        ImportRun run = new ImportRun(plan, applying.means(plan.repo, token, isStopped));
        if (Thread.currentThread().isInterrupted()) {
            throw Failure.badInput("The import was cancelled.");
        } else if (!underWay.add(plan.repo)) {
            throw Failure.badInput("Another import into this repository is under way. Wait until it is over.");
        } else if (plan.isUsed.getAndSet(true)) {
            underWay.remove(plan.repo);
            throw Failure.badInput("That import has been started before. Check the files again to see what is left.");
        }
        return run;
    }

    private List<WriteResult> finish(ImportPlan plan, ImportRun run, Consumer<String> progress) {
        try {
            return run.run(progress);
        } finally {
            underWay.remove(plan.repo);
        }
    }

    private static void requireOwn(Value named, Repository repository) {
        RepoRef ref;
        try {
            ref = RepoRef.parse(named.name());
        } catch (Failure unreadable) {
            throw named.problem(unreadable.getMessage());
        }
        if (!repository.isKnownAs(named.onHostOf(repository.ref(), ref))) {
            throw named.problem("This file is for " + ref.fullName() + ", and not for "
                    + repository.ref().fullName() + ".");
        }
    }
}
