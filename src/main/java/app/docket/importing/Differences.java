package app.docket.importing;

import static java.util.Objects.requireNonNullElse;

import app.docket.applying.Fields;
import app.docket.applying.IssueEditor;
import app.docket.applying.Names;
import app.docket.deciding.RealNames;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.Texts;
import app.docket.model.Write;
import app.docket.model.Write.Kind;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The writes that would make an issue as its entry says. */
final class Differences {
    private static final int SHOWN_LINES = 5;
    private static final Issue BLANK =
            new Issue(0, "", "", "", List.of(), List.of(), null, 0, Instant.EPOCH, Instant.EPOCH);
    private static final Map<Kind, String> FIELDS = Map.of(
            Kind.TITLE,
            "title",
            Kind.BODY,
            "body",
            Kind.TYPE,
            "type",
            Kind.MILESTONE,
            "milestone",
            Kind.LABEL,
            "labels",
            Kind.ASSIGN,
            "assignees");

    private final RealNames names;
    private final Supplier<Map<String, Integer>> milestones;
    private final boolean createsLabels;

    /** {@code milestones} are the open and the closed ones, with their numbers. */
    Differences(RealNames names, Supplier<Map<String, Integer>> milestones, boolean createsLabels) {
        this.names = names;
        this.milestones = milestones;
        this.createsLabels = createsLabels;
    }

    /** With the names as the file spells them, in the order in which they would be applied. */
    static List<Write> between(Issue issue, Entry entry) {
        List<Write> writes = new ArrayList<>();
        if (entry.state() == Kind.REOPEN && !issue.isOpen()) {
            writes.add(Write.pending(issue.number(), Kind.REOPEN, ""));
        }
        field(writes, issue, Kind.TITLE, entry.title());
        field(writes, issue, Kind.BODY, entry.body());
        writes.removeIf(write ->
                entry.isRow() && write.kind().setsField() && SpreadsheetDamage.explains(old(write), write.value()));
        field(writes, issue, Kind.TYPE, entry.type());
        field(writes, issue, Kind.MILESTONE, entry.milestone());
        List<String> labels = entry.labels() == null ? issue.labelNames() : rejoined(entry.labels(), issue);
        List<String> assignees = requireNonNullElse(entry.assignees(), issue.assignees());
        list(writes, issue, Kind.LABEL, Names.missing(labels, issue.labelNames()));
        list(writes, issue, Kind.UNASSIGN, Names.missing(issue.assignees(), assignees));
        list(writes, issue, Kind.ASSIGN, Names.missing(assignees, issue.assignees()));
        list(writes, issue, Kind.UNLABEL, Names.missing(issue.labelNames(), labels));
        if (entry.state() != null && entry.state().closes() && issue.isOpen()) {
            writes.add(Write.pending(issue.number(), entry.state(), ""));
        }
        return writes;
    }

    /** Whether the entry's title or text differs from the issue's by what a spreadsheet lost. */
    static boolean isDamaged(Issue issue, Entry entry) {
        return entry.isRow()
                && ((entry.title() != null && SpreadsheetDamage.shows(Texts.printable(issue.title()), entry.title()))
                        || (entry.body() != null
                                && SpreadsheetDamage.shows(Texts.printable(issue.body()), entry.body())));
    }

    private static String old(Write write) {
        return Texts.printable(requireNonNullElse(write.basis().replaces(), ""));
    }

    /** What a person needs to judge the write, or empty. */
    static String remark(Write write) {
        String old = old(write);
        if (write.kind() != Kind.BODY) {
            List<String> fresh = write.approval().newLabels().stream().sorted().toList();
            return !old.isEmpty()
                    ? "Replaces “" + old + "”"
                    : fresh.isEmpty() ? "" : "New: " + String.join(", ", fresh);
        }
        return old.isBlank()
                ? ""
                : Stream.concat(linesOnlyIn(old, write.value(), "− "), linesOnlyIn(write.value(), old, "+ "))
                        .collect(Collectors.joining("\n", "Changed lines:\n", ""));
    }

    private static Stream<String> linesOnlyIn(String text, String other, String sign) {
        Set<String> kept = other.lines().collect(Collectors.toSet());
        List<String> lines = text.lines()
                .filter(line -> !line.isBlank() && !kept.contains(line))
                .toList();
        return Stream.concat(
                lines.stream().limit(SHOWN_LINES).map(line -> sign + Texts.shorten(line, 200)),
                lines.size() > SHOWN_LINES
                        ? Stream.of(sign + "and " + (lines.size() - SHOWN_LINES) + " more")
                        : Stream.of());
    }

    /** A plain CSV export does not quote a label that has a comma, so it was read as several. */
    private static List<String> rejoined(List<String> read, Issue issue) {
        List<String> labels = new ArrayList<>(read);
        for (String label : issue.labelNames()) {
            List<String> pieces = List.of(label.strip().split("\\s*[,;]\\s*"));
            int at = pieces.size() > 1 ? Collections.indexOfSubList(labels, pieces) : -1;
            if (at >= 0) {
                labels.subList(at, at + pieces.size()).clear();
                labels.add(at, label);
            }
        }
        return labels;
    }

    private static void field(List<Write> writes, Issue issue, Kind kind, @Nullable String wanted) {
        String now = Fields.of(issue, kind);
        if (wanted != null && !readsAs(kind, now, wanted)) {
            writes.add(Write.pending(issue.number(), kind, wanted).replacing(now));
        }
    }

    /** A CSV export drops control codes, and reading one drops an apostrophe before a formula. */
    private static boolean readsAs(Kind kind, String now, String wanted) {
        String old = kind == Kind.BODY ? Texts.printable(now) : Existing.key(now);
        String read = kind == Kind.BODY ? Texts.printable(wanted) : Existing.key(wanted);
        return Fields.same(kind, old, read) || (read.matches("(?s)\\s*[=+@-].*") && Fields.same(kind, old, "'" + read));
    }

    private static void list(List<Write> writes, Issue issue, Kind kind, List<String> names) {
        if (!names.isEmpty()) {
            writes.add(Write.pending(issue.number(), kind, "").withNames(names));
        }
    }

    /** With the repository's own names. A fault names the file and the line. */
    List<Write> checked(List<Write> writes, Issue issue, Entry entry) {
        return writes.stream()
                .map(write -> {
                    try {
                        Write real = spelled(write, issue);
                        if (!real.problem().isEmpty()) {
                            throw Failure.badInput(real.problem());
                        }
                        return real;
                    } catch (Failure failure) {
                        throw failure.kind() == Failure.Kind.BAD_INPUT
                                ? entry.at(FIELDS.getOrDefault(write.kind(), ""))
                                        .problem(failure.getMessage())
                                : failure;
                    }
                })
                .toList();
    }

    private Write spelled(Write write, Issue issue) {
        return switch (write.kind()) {
            case TYPE -> write.withValue(names.type(write.value()));
            case MILESTONE ->
                write.value().isEmpty()
                        ? write
                        : write.withValue(Names.real(
                                "milestone",
                                write.value(),
                                List.copyOf(milestones.get().keySet())));
            case ASSIGN ->
                write.withNames(write.names().stream()
                        .map(login -> names.person(login, List.of(issue.author())))
                        .toList());
            case LABEL -> labels(write);
            default -> write;
        };
    }

    private Write labels(Write write) {
        List<String> fresh = write.names().stream()
                .filter(label -> createsLabels && names.findLabel(label).isEmpty())
                .toList();
        Write real = write.withNames(write.names().stream()
                .map(label -> fresh.contains(label) ? label : label(label))
                .toList());
        for (String label : fresh) {
            real = real.creating(label);
        }
        return real;
    }

    /** Creating an issue creates its labels too, so even a list that is not known to be complete has to have it. */
    private String label(String typed) {
        try {
            return names.findLabel(typed).orElseGet(() -> Names.real("label", typed, names.labels()));
        } catch (Failure unknown) {
            throw Failure.badInput(unknown.getMessage().replace(" Check it on GitHub.", "")
                    + " To create it, allow new labels (--create-labels).");
        }
    }

    ImportPlan.Create creation(Entry entry) {
        List<Write> writes = checked(between(BLANK, entry), BLANK, entry);
        Map<Kind, Write> byKind = writes.stream().collect(Collectors.toMap(Write::kind, write -> write));
        String milestone = value(byKind, Kind.MILESTONE);
        String type = value(byKind, Kind.TYPE);
        IssueEditor.Draft draft = new IssueEditor.Draft(
                value(byKind, Kind.TITLE),
                value(byKind, Kind.BODY),
                write(byKind, Kind.LABEL).names(),
                write(byKind, Kind.ASSIGN).names(),
                milestone.isEmpty() ? null : milestones.get().get(milestone),
                type.isEmpty() ? null : type);
        if (draft.title().isEmpty()) {
            throw entry.source().problem("A new issue needs a title.");
        }
        List<String> fresh = write(byKind, Kind.LABEL).approval().newLabels().stream()
                .sorted()
                .toList();
        String summary = writes.stream()
                        .filter(write -> write.kind() != Kind.TITLE
                                && write.kind() != Kind.BODY
                                && !write.kind().closes())
                        .map(Write::brief)
                        .collect(Collectors.joining("; "))
                + (fresh.isEmpty() ? "" : "; new: " + String.join(", ", fresh))
                + (draft.body().isBlank() ? "" : "; text “" + draft.body().strip() + "”");
        return new ImportPlan.Create(
                draft, milestone, entry.state() == Kind.REOPEN ? null : entry.state(), summary.replaceFirst("^; ", ""));
    }

    private static Write write(Map<Kind, Write> byKind, Kind kind) {
        return byKind.getOrDefault(kind, Write.pending(0, kind, ""));
    }

    private static String value(Map<Kind, Write> byKind, Kind kind) {
        return write(byKind, kind).value();
    }
}
