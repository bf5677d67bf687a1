package app.docket.importing;

import app.docket.applying.Creations;
import app.docket.applying.IssueEditor;
import app.docket.applying.WriteResult;
import app.docket.applying.WriteResult.Status;
import app.docket.model.RepoId;
import app.docket.model.Write;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an import would do, as of the moment that it was checked. It can be carried out once. */
public final class ImportPlan {
    final RepoId repo;
    final List<Step> steps;
    final AtomicBoolean isUsed = new AtomicBoolean();

    /** What one entry comes to. */
    sealed interface Step {
        Stream<WriteResult> preview();
    }

    /** {@code close} is null for an issue that stays open. */
    record Create(IssueEditor.Draft draft, String milestone, Write.@Nullable Kind close, String summary)
            implements Step {
        @Override
        public Stream<WriteResult> preview() {
            return Stream.concat(
                    Stream.of(new WriteResult(0, Creations.CHANGE, draft.title(), Status.PLANNED, summary)),
                    Stream.ofNullable(close)
                            .map(kind -> WriteResult.of(Write.pending(0, kind, ""), Status.PLANNED, "")));
        }
    }

    record Update(int number, List<Write> writes) implements Step {
        @Override
        public Stream<WriteResult> preview() {
            return writes.stream().map(write -> WriteResult.of(write, Status.PLANNED, Differences.remark(write)));
        }
    }

    record Skip(WriteResult why) implements Step {
        @Override
        public Stream<WriteResult> preview() {
            return Stream.of(why);
        }
    }

    ImportPlan(RepoId repo, List<Step> steps) {
        this.repo = repo;
        this.steps = List.copyOf(steps);
    }

    /** In the files' order. */
    public List<WriteResult> preview() {
        return steps.stream().flatMap(Step::preview).toList();
    }

    public long creations() {
        return steps.stream().filter(Create.class::isInstance).count();
    }

    public long updates() {
        return steps.stream().filter(Update.class::isInstance).count();
    }
}
