package app.docket.ui.importing;

import static java.util.stream.Collectors.joining;

import app.docket.applying.WriteResult;
import app.docket.applying.WriteResult.Status;
import app.docket.importing.FieldNames;
import app.docket.importing.ImportFiles;
import app.docket.importing.ImportOptions;
import app.docket.importing.ImportPlan;
import app.docket.importing.Imports;
import app.docket.model.Repository;
import app.docket.model.Texts;
import app.docket.ui.common.Action;
import app.docket.ui.common.Dialogs;
import app.docket.ui.common.TokenRequest;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.jspecify.annotations.Nullable;

/** An import in two actions: a preview, and then exactly what it showed. Changing anything drops the preview. */
public final class ImportViewModel {
    final Action action;
    final ObservableList<Path> files = FXCollections.observableArrayList();
    final ObjectProperty<@Nullable Path> template = new SimpleObjectProperty<>();
    final StringProperty mapping = new SimpleStringProperty("");
    final BooleanProperty updateExisting = new SimpleBooleanProperty();
    final BooleanProperty createLabels = new SimpleBooleanProperty();

    private final Imports imports;
    private final Dialogs dialogs;
    private final Repository repository;
    private final ReadOnlyObjectWrapper<Shown> shown = new ReadOnlyObjectWrapper<>(Shown.NOTHING);
    private volatile String progress = "";
    private volatile boolean isStopped;

    /** A preview or a result. The plan is there while it can be carried out. */
    record Shown(
            String summary,
            String remarks,
            List<WriteResult> rows,
            @Nullable ImportPlan plan,
            boolean isImporting) {
        static final Shown NOTHING = new Shown("", "", List.of(), null, false);
    }

    public ImportViewModel(Imports imports, Dialogs dialogs, Repository repository, Action action) {
        this.imports = imports;
        this.dialogs = dialogs;
        this.repository = repository;
        this.action = action;
        files.subscribe(this::dropPreview);
        List.of(template, mapping, updateExisting, createLabels)
                .forEach(input -> input.subscribe((_, _) -> dropPreview()));
    }

    private void dropPreview() {
        action.clear();
        shown.set(Shown.NOTHING);
    }

    ReadOnlyObjectProperty<Shown> shown() {
        return shown.getReadOnlyProperty();
    }

    /** What the running import is doing. It changes in the background, so ask again. */
    String progress() {
        return isStopped ? "Stopping…" : progress;
    }

    void add(Path file) {
        if (!files.contains(file)) {
            files.add(file);
        }
    }

    /** Previews, or with a preview on screen imports. */
    void proceed() {
        ImportPlan plan = shown.get().plan();
        if (plan != null) {
            askToImport(plan);
        } else if (!files.isEmpty()) {
            List<Path> paths = List.copyOf(files);
            String pairs = mapping.get();
            Path body = template.get();
            ImportOptions options = new ImportOptions(updateExisting.get(), createLabels.get());
            action.run(
                    () -> ImportFiles.read(paths, new FieldNames(List.of(pairs)), body),
                    read -> askToPreview(read, options));
        }
    }

    private void askToPreview(ImportFiles read, ImportOptions options) {
        dialogs.askForToken(new TokenRequest<ImportPlan>(
                repository.ref(),
                "Preview the import",
                "Docket will compare the files with the issues of "
                        + repository.ref().fullName() + ", and change nothing.",
                "Preview",
                !repository.isPrivate(),
                token -> imports.plan(repository.id(), read, options, token, _ -> {}),
                plan -> shown.set(new Shown(
                        isIdle(plan) ? "There is nothing to change." : "Docket will " + work(plan) + ".",
                        String.join("\n", read.remarks()),
                        plan.preview(),
                        isIdle(plan) ? null : plan,
                        false))));
    }

    private void askToImport(ImportPlan plan) {
        isStopped = false;
        progress = "";
        dialogs.askForToken(new TokenRequest<CompletableFuture<List<WriteResult>>>(
                repository.ref(),
                "Import the issues",
                "Docket will " + work(plan) + " in " + repository.ref().fullName() + ", one change a second.",
                "Import",
                false,
                token -> imports.start(plan, token, line -> progress = line, () -> isStopped),
                running -> {
                    shown.set(new Shown(shown.get().summary(), "", shown.get().rows(), null, true));
                    action.run(running::join, results -> finish(plan, results), _ -> shown.set(Shown.NOTHING));
                }));
    }

    private void finish(ImportPlan plan, List<WriteResult> results) {
        String counts = Stream.of(Status.DONE, Status.FAILED, Status.SKIPPED)
                .filter(status -> count(results, status) > 0)
                .map(status -> count(results, status) + " " + Texts.lower(status.name()))
                .collect(joining(", ", "", "."));
        boolean isIncomplete = isStopped || count(results, Status.FAILED) > 0;
        shown.set(new Shown(
                counts
                        + (isIncomplete ? " Preview again to see what is left." : "")
                        + (plan.creations() > 0 ? " New issues show after a re-sync." : ""),
                "",
                results,
                null,
                false));
    }

    /** Stops after the change that is under way. */
    void stop() {
        isStopped = true;
    }

    /** No import goes on where nobody sees how it ends. */
    void close() {
        stop();
        if (shown.get().isImporting()) {
            dialogs.tell(Dialogs.Level.WARNING, "The import was stopped. Import the same files again to finish it.");
        }
        action.cancel();
    }

    private static long count(List<WriteResult> results, Status status) {
        return results.stream().filter(result -> result.status() == status).count();
    }

    private static boolean isIdle(ImportPlan plan) {
        return plan.creations() + plan.updates() == 0;
    }

    private static String work(ImportPlan plan) {
        return Stream.of(
                        plan.creations() == 0 ? "" : "create " + Texts.count(plan.creations(), "issue"),
                        plan.updates() == 0 ? "" : "update " + Texts.count(plan.updates(), "issue"))
                .filter(part -> !part.isEmpty())
                .collect(joining(" and "));
    }
}
