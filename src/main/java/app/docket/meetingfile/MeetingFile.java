package app.docket.meetingfile;

import static app.docket.userfiles.Spelling.quoted;

import app.docket.model.Failure;
import app.docket.model.RepoRef;
import app.docket.playbook.Playbook;
import app.docket.triage.Json;
import app.docket.userfiles.Faults;
import app.docket.userfiles.Fields;
import app.docket.userfiles.UserFile;
import app.docket.userfiles.Value;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** A meeting file as it was read, with all checked that needs no repository. */
public final class MeetingFile {
    private static final List<String> FIELDS = List.of("version", "repo", "date", "current", "agenda", "issues");

    final Path path;
    final String text;
    final Value repo;
    final List<Entry> entries = new ArrayList<>();
    final ObjectNode others = Json.object();
    final List<String> comments;

    private final Fields fields;
    private final Optional<Instant> date;

    private MeetingFile(Path path, UserFile file) {
        this.path = path;
        this.text = file.text();
        UserFile.Document document = file.document();
        Value root = document.root();
        // A bare list is what scope --json prints.
        this.fields = (root.isList() ? root.missing() : root).fields(FIELDS);
        fields.get("version").requireVersion(1);
        Value issues = root.isList() ? root : fields.refuseSlips().get("issues");
        if (issues.isMissing()) {
            throw root.problem("This is not a meeting file: it has no “issues”.");
        }
        this.repo = fields.get("repo");
        this.date = date(fields.get("date"));
        fields.unknown().forEach((name, value) -> others.set(name, value.toJson()));
        this.comments = List.copyOf(document.comments()
                .headMap(issues.line() + (root.isList() ? 0 : 1))
                .values());
        readEntries(issues.issues(), document.comments().tailMap(issues.line() + (root.isList() ? 0 : 1)));
    }

    public static MeetingFile read(Path path) {
        return new MeetingFile(path, UserFile.read(path));
    }

    /** A comment belongs to the entry that it is in, or else to the one below it. */
    private void readEntries(List<Value> items, SortedMap<Integer, String> remarks) {
        Faults faults = new Faults();
        Map<Integer, Integer> lines = new HashMap<>();
        int from = remarks.isEmpty() ? 0 : remarks.firstKey();
        for (int i = 0; i < items.size(); i++) {
            Value item = items.get(i);
            int start = from;
            int end = i + 1 < items.size() ? Math.max(start, item.lastLine() + 1) : Integer.MAX_VALUE;
            from = end;
            faults.check(() -> {
                Entry entry = Entry.read(
                        item,
                        remarks.isEmpty()
                                ? List.of()
                                : List.copyOf(remarks.subMap(start, end).values()));
                Integer earlier = lines.putIfAbsent(entry.number(), item.line());
                if (earlier != null) {
                    throw item.problem(
                            "#" + entry.number() + " is already on line " + earlier + ". Join the two entries.");
                }
                entries.add(entry);
            });
        }
        faults.refuseIfAny();
    }

    private static Optional<Instant> date(Value value) {
        String typed = value.name().replace(' ', 'T').replace('/', '-');
        try {
            if (typed.matches("\\d\\d?T\\p{Alpha}{3}T\\d{4}")) {
                typed = LocalDate.parse(value.name(), DateTimeFormatter.ofPattern("d MMM uuuu", Locale.ENGLISH))
                        .toString();
            }
            if (typed.length() <= "2026-03-02".length()) {
                return typed.isEmpty()
                        ? Optional.empty()
                        : Optional.of(LocalDate.parse(typed).atStartOfDay().toInstant(ZoneOffset.UTC));
            }
            return Optional.of(OffsetDateTime.parse(typed.matches(".*T[\\d:.]+") ? typed + "Z" : typed)
                    .toInstant());
        } catch (DateTimeParseException unreadable) {
            throw value.problem(quoted(value.name()) + " is not a date. Write it as 2026-03-02.");
        }
    }

    public Path path() {
        return path;
    }

    /** When the meeting began, if the file says. */
    public Optional<Instant> date() {
        return date;
    }

    /** The repository that it names, if it does. */
    public Optional<RepoRef> repo() {
        try {
            return repo.isEmpty() ? Optional.empty() : Optional.of(RepoRef.parse(repo.name()));
        } catch (Failure unreadable) {
            throw repo.problem(unreadable.getMessage());
        }
    }

    /** Of every issue in it, in its order. */
    public List<Integer> numbers() {
        return Stream.concat(agenda().stream(), entries.stream().map(Entry::number))
                .distinct()
                .toList();
    }

    /** An issue that has been decided or noted is on it in any case. */
    List<Integer> agenda() {
        Value listed = fields.get("agenda");
        return Stream.concat(
                        listed.issues().stream().map(item -> item.issue().number()),
                        entries.stream()
                                .filter(entry -> listed.isEmpty() || !entry.isUntouched())
                                .map(Entry::number))
                .distinct()
                .toList();
    }

    /** The issue that was on screen, or zero. */
    int current() {
        return fields.get("current").isEmpty()
                ? 0
                : fields.get("current").issue().number();
    }

    /** The issues whose plans applying it would hand to an agent. */
    public List<Integer> executed(Playbook playbook) {
        return entries.stream()
                .filter(entry -> entry.executes(playbook))
                .map(Entry::number)
                .toList();
    }

    public boolean hasPlan(int number) {
        return entries.stream()
                .anyMatch(entry -> entry.number() == number && entry.plan().has("plan"));
    }

    /** Says which fields mean nothing to Docket, or is empty. */
    public List<String> remarks() {
        TreeSet<String> names = new TreeSet<>();
        others.fieldNames().forEachRemaining(names::add);
        entries.forEach(entry -> entry.others().fieldNames().forEachRemaining(names::add));
        return names.isEmpty()
                ? List.of()
                : List.of(path.getFileName() + " has fields that Docket keeps and does not use: "
                        + quoted(String.join(", ", names)) + ".");
    }
}
