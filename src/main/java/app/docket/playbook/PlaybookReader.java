package app.docket.playbook;

import static app.docket.userfiles.Spelling.quoted;

import app.docket.model.Texts;
import app.docket.userfiles.Faults;
import app.docket.userfiles.Fields;
import app.docket.userfiles.Spelling;
import app.docket.userfiles.UserFile;
import app.docket.userfiles.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a playbook, and goes on after a fault, so that one look shows what is wrong with each queue and outcome. */
final class PlaybookReader {
    /** With those that {@code docket playbook --json} adds, so that its output is a playbook too. */
    static final List<String> FIELDS =
            List.of("version", "queues", "clear_labels", "guidance", "outcomes", "$schema", "source", "problems");

    static final List<String> QUEUE_FIELDS = List.of("name", "query");
    static final List<String> OUTCOME_FIELDS = Stream.concat(
                    Stream.of("key", "name", "when", "ask", "built_in"), ChangeFields.OF_AN_OUTCOME.stream())
            .toList();
    static final List<String> PLACEHOLDERS = List.of("author", "number", "duplicate_of", "questions", "reply");
    static final String KEYS = "1234567890EAGIDXL";

    private static final Pattern CODE_OR_PLACEHOLDER = Pattern.compile("`[^`]*+`|(?<![{$])\\{(\\w{3,30})}");
    private static final int MOST_QUEUES = 50;
    private static final int LONGEST_NAME = 60;

    private final Faults faults = new Faults();
    private final List<Mention> mentions = new ArrayList<>();
    private final List<NamedQueue> queues = new ArrayList<>();
    private final List<Outcome> outcomes = new ArrayList<>();

    private PlaybookReader() {}

    static PlaybookFile read(UserFile file) {
        PlaybookReader reader = new PlaybookReader();
        Playbook playbook = reader.playbook(file.tree());
        return reader.faults.messages().isEmpty()
                ? new PlaybookFile(file.name(), playbook, List.of(), reader.mentions)
                : new PlaybookFile(file.name(), Playbook.DEFAULT, reader.faults.messages(), List.of());
    }

    private Playbook playbook(Value root) {
        if (root.isNull()) {
            throw root.problem("The playbook is empty. docket playbook --init drafts one.");
        }
        Fields fields = root.fields(FIELDS);
        fields.get("version").requireVersion(1);
        faults.check(fields::refuseUnknown);
        List<String> cleared = ChangeFields.names(fields.get("clear_labels"));
        mentions.addAll(Mention.of(Mention.Kind.LABEL, cleared, fields.get("clear_labels")));
        atMost(MOST_QUEUES, "queues", fields).forEach(queue -> faults.check(() -> queue(queue)));
        atMost(KEYS.length(), "outcomes", fields).forEach(outcome -> faults.check(() -> outcome(outcome)));
        List<Outcome> kept = Playbook.DEFAULT.outcomes().stream()
                .filter(builtIn -> outcomes.stream().noneMatch(own -> replaces(own, builtIn)))
                .toList();
        return new Playbook(
                queues,
                cleared,
                fields.get("guidance").prose(),
                Stream.concat(outcomes.stream(), kept.stream()).toList());
    }

    /** Advice and meeting files choose an outcome by its name, so two cannot share one. */
    private static boolean replaces(Outcome own, Outcome builtIn) {
        return own.key().equals(builtIn.key()) || own.name().equalsIgnoreCase(builtIn.name());
    }

    private static List<Value> atMost(int most, String name, Fields fields) {
        List<Value> items = fields.get(name).items();
        if (items.size() > most) {
            throw items.get(most).problem("A playbook has at most " + most + " " + name + ".");
        }
        return items;
    }

    private void queue(Value value) {
        Fields fields = value.fields(QUEUE_FIELDS).refuseUnknown();
        String name = name(fields, "queue");
        String query = fields.get("query").name();
        if (query.isEmpty()) {
            throw value.problem("The queue " + quoted(name) + " needs a query, such as label:needs-triage.");
        } else if (queues.stream().anyMatch(other -> other.name().equalsIgnoreCase(name))) {
            throw fields.get("name").problem("Another queue is called " + quoted(name) + ". Rename one.");
        }
        queues.add(new NamedQueue(name, query));
    }

    private void outcome(Value value) {
        Fields fields = value.fields(OUTCOME_FIELDS).refuseUnknown();
        if (fields.get("built_in").flag()) {
            return;
        }
        String name = name(fields, "outcome");
        String key = fields.get("key").name().toUpperCase(Locale.ROOT);
        if (key.length() != 1 || !KEYS.contains(key)) {
            throw fields.get("key")
                    .problem("The key of " + quoted(name) + " must be a digit, or one of E A G I D X L.");
        }
        for (Outcome other : outcomes) {
            if (other.key().equals(key)) {
                throw fields.get("key")
                        .problem("The key " + key + " is taken by " + quoted(other.name()) + ". Choose another.");
            } else if (other.name().equalsIgnoreCase(name)) {
                throw fields.get("name").problem("Another outcome is called " + quoted(name) + ". Rename one.");
            }
        }
        ChangeSet changes = ChangeFields.read(fields);
        checkPlaceholders(fields.get("comment"));
        List<Outcome.Ask> ask = fields.get("ask").choices(Outcome.Ask.class);
        boolean needsOriginal = changes.close() == ChangeSet.Close.DUPLICATE
                || fields.get("comment").text().contains("{duplicate_of}");
        if (needsOriginal && !ask.contains(Outcome.Ask.DUPLICATE_OF)) {
            ask = Stream.concat(Stream.of(Outcome.Ask.DUPLICATE_OF), ask.stream())
                    .toList();
        }
        mentions.addAll(ChangeFields.mentions(changes, fields));
        outcomes.add(new Outcome(key, name, Texts.printable(fields.get("when").name()), changes, ask, null));
    }

    private static String name(Fields fields, String thing) {
        String name = Texts.printable(fields.get("name").name());
        if (name.isEmpty() || name.length() > LONGEST_NAME) {
            throw fields.get("name")
                    .problem("Each " + thing + " needs a name of at most " + LONGEST_NAME + " characters.");
        }
        return name;
    }

    /** A slip would be posted as it is. Other words in braces are the team's own text. */
    private static void checkPlaceholders(Value comment) {
        CODE_OR_PLACEHOLDER
                .matcher(comment.text())
                .results()
                .map(found -> found.group(1))
                .filter(typed -> typed != null && !PLACEHOLDERS.contains(typed))
                .forEach(typed -> Spelling.nearest(typed, PLACEHOLDERS).ifPresent(meant -> {
                    throw comment.problem("There is no placeholder {" + typed + "}. Did you mean {" + meant + "}?");
                }));
    }
}
