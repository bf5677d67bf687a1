package app.docket.importing;

import static app.docket.userfiles.Spelling.quoted;

import app.docket.model.Failure;
import app.docket.model.Texts;
import app.docket.userfiles.Faults;
import app.docket.userfiles.Fields;
import app.docket.userfiles.UserFile;
import app.docket.userfiles.Value;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The issues in some files. Reading them needs no network, and fails with every fault that it finds. */
public final class ImportFiles {
    private static final Pattern TREE =
            Pattern.compile("(?m)\\A(?:\\h*(?:#.*)?\\n)*+\\h*(?:[\\[{]|---|- |[\\w-]+:(?:\\s|\\z))");

    final List<Entry> entries = new ArrayList<>();
    /** Where a file says which repository it is for. */
    final List<Value> repositories = new ArrayList<>();

    private final Set<String> remarks = new LinkedHashSet<>();

    private ImportFiles() {}

    public static ImportFiles read(List<Path> paths, FieldNames names, @Nullable Path template) {
        return of(
                paths.stream().distinct().map(UserFile::read).toList(),
                names,
                template == null ? null : UserFile.read(template));
    }

    public static ImportFiles of(List<UserFile> files, FieldNames names, @Nullable UserFile template) {
        ImportFiles all = new ImportFiles();
        BodyTemplate body = template == null ? null : new BodyTemplate(template);
        Faults faults = new Faults();
        for (UserFile file : files) {
            boolean isTable = isTable(file);
            EntryReader reader = new EntryReader(file.name(), isTable, names, body);
            List<Value> values = faults.attempt(
                            () -> isTable ? file.rows(names.columns()) : all.listed(file.tree(), names))
                    .orElse(List.of());
            values.forEach(value -> faults.attempt(() -> reader.read(value)).ifPresent(all.entries::add));
            all.remarks.addAll(reader.remarks());
            if (all.entries.size() > UserFile.MAX_ISSUES) {
                throw Failure.badInput(
                        "The files have more than Docket's limit of 1,000 issues together. Import fewer at a time.");
            }
        }
        faults.refuseIfAny();
        return all;
    }

    /** What was passed over, a sentence each. */
    public List<String> remarks() {
        return List.copyOf(remarks);
    }

    public boolean isEmpty() {
        return entries.isEmpty();
    }

    private static boolean isTable(UserFile file) {
        String name = Texts.lower(file.name());
        return name.matches(".*\\.[ct]sv")
                || (!name.matches(".*\\.(?:ya?ml|json)")
                        && !file.text().isBlank()
                        && !TREE.matcher(file.text()).find());
    }

    /** Below {@code issues}, or a bare list, or one issue alone. */
    private List<Value> listed(Value root, FieldNames names) {
        if (root.isList() || root.isEmpty()) {
            return root.issues();
        }
        Fields top = root.fields(List.of("issues", "version", "repo"));
        if (top.get("issues").isMissing()
                && root.entries().keySet().stream()
                        .anyMatch(typed -> names.meaning(typed).isPresent())) {
            return List.of(root);
        } else if (top.get("issues").isMissing()) {
            top.refuseSlips();
            throw root.problem("There are no issues here. List them below “issues:”.");
        }
        top.unknown().forEach((typed, value) -> {
            if (names.meaning(typed).isPresent()) {
                throw value.problem(quoted(typed) + " belongs to an issue. Indent it below that issue's “- ”.");
            }
        });
        top.get("version").requireVersion(1);
        if (!top.get("repo").isEmpty()) {
            repositories.add(top.get("repo"));
        }
        return top.get("issues").issues();
    }
}
