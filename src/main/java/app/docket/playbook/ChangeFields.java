package app.docket.playbook;

import static app.docket.userfiles.Spelling.quoted;
import static java.util.Objects.requireNonNullElse;

import app.docket.model.Failure;
import app.docket.model.RepoRef;
import app.docket.model.Texts;
import app.docket.userfiles.Fields;
import app.docket.userfiles.Value;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A {@link ChangeSet} as fields, which are the same in a playbook, a meeting file and a tool's arguments. */
public final class ChangeFields {
    static final List<String> OF_AN_OUTCOME = List.of(
            "add_labels", "remove_labels", "type", "milestone", "assign", "comment", "close", "transfer", "execute");
    public static final List<String> OF_AN_ISSUE = Stream.concat(
                    OF_AN_OUTCOME.stream(), Stream.of("title", "duplicate_of"))
            .toList();

    private static final int MOST_NAMES = 100;
    private static final int LONGEST_TITLE = 256;

    /** GitHub's limit, less room for Docket's marker. */
    private static final int LONGEST_COMMENT = 65_000;

    private ChangeFields() {}

    public static ChangeSet read(Fields fields) {
        ChangeSet changes = ChangeSet.builder()
                .addLabels(names(fields.get("add_labels")))
                .removeLabels(names(fields.get("remove_labels")))
                .type(fields.get("type").isNull() ? null : fields.get("type").name())
                .milestone(
                        fields.get("milestone").isNull()
                                ? null
                                : fields.get("milestone").name())
                .assign(logins(fields.get("assign")))
                .title(within(
                        LONGEST_TITLE, fields.get("title"), fields.get("title").name()))
                .comment(within(
                        LONGEST_COMMENT,
                        fields.get("comment"),
                        fields.get("comment").prose()))
                .close(close(fields.get("close")))
                .duplicateOf(original(fields.get("duplicate_of")))
                .transfer(target(fields.get("transfer")))
                .execute(fields.get("execute").flag())
                .build();
        for (String label : changes.addLabels()) {
            if (changes.removeLabels().stream().anyMatch(label::equalsIgnoreCase)) {
                throw fields.get("remove_labels").problem(quoted(label) + " is both added and removed. Keep one.");
            }
        }
        if (changes.execute() && (changes.close() != null || changes.transfer() != null)) {
            throw fields.get("execute")
                    .problem("An issue that is closed or transferred cannot be executed too. Keep one.");
        }
        return changes;
    }

    /** The names in these changes, each with the line of its field. */
    public static List<Mention> mentions(ChangeSet changes, Fields fields) {
        return Stream.of(
                        Mention.of(Mention.Kind.LABEL, changes.addLabels(), fields.get("add_labels")),
                        Mention.of(Mention.Kind.LABEL, changes.removeLabels(), fields.get("remove_labels")),
                        Mention.of(
                                Mention.Kind.TYPE, List.of(requireNonNullElse(changes.type(), "")), fields.get("type")),
                        Mention.of(
                                Mention.Kind.MILESTONE,
                                List.of(requireNonNullElse(changes.milestone(), "")),
                                fields.get("milestone")),
                        Mention.of(Mention.Kind.PERSON, changes.assign(), fields.get("assign")))
                .flatMap(List::stream)
                .toList();
    }

    /** Only what changes. */
    public static ObjectNode write(ChangeSet changes) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        changes.addLabels().forEach(name -> json.withArrayProperty("add_labels").add(name));
        changes.removeLabels()
                .forEach(name -> json.withArrayProperty("remove_labels").add(name));
        json.put("type", changes.type()).put("milestone", changes.milestone());
        changes.assign().forEach(name -> json.withArrayProperty("assign").add(name));
        json.put("title", changes.title())
                .put("comment", changes.comment())
                .put(
                        "close",
                        changes.close() == null
                                ? null
                                : Texts.lower(changes.close().name()))
                .put("duplicate_of", changes.duplicateOf())
                .put("transfer", changes.transfer())
                .put("execute", changes.execute() ? Boolean.TRUE : null);
        return json.removeNulls();
    }

    static List<String> names(Value value) {
        List<String> names = value.texts();
        if (names.size() > MOST_NAMES) {
            throw value.problem("An issue takes at most " + MOST_NAMES + " of these.");
        }
        return names;
    }

    private static List<String> logins(Value value) {
        List<String> logins = names(value).stream()
                .flatMap(typed -> Arrays.stream(typed.split(",|\\s+(?=@)", -1)))
                .map(String::strip)
                .map(typed -> typed.equalsIgnoreCase("@me") ? "@me" : typed.replaceFirst("^@", ""))
                .filter(login -> !login.isEmpty())
                .distinct()
                .toList();
        for (String login : logins) {
            if (login.equals("@me")) {
                throw value.problem("“@me” would be somebody else for each person who uses this. Write the login.");
            } else if (!login.matches("\\w[\\w-]{0,99}(?:\\[bot])?")) {
                throw value.problem(
                        quoted(login) + " is not a GitHub login. Write it as in the person's address there.");
            }
        }
        return logins;
    }

    private static @Nullable String within(int limit, Value value, String text) {
        if (text.codePointCount(0, text.length()) > limit) {
            throw value.problem(String.format(Locale.ROOT, "This is longer than the limit of %,d characters.", limit));
        }
        return text.isEmpty() ? null : text;
    }

    private static ChangeSet.@Nullable Close close(Value value) {
        return value.name().matches("(?i)|false|no") ? null : value.choice(ChangeSet.Close.class);
    }

    private static @Nullable String original(Value value) {
        if (value.isEmpty()) {
            return null;
        }
        return value.issue().repo() == null ? "#" + value.issue().number() : value.name();
    }

    private static @Nullable String target(Value value) {
        String typed = value.name();
        try {
            return typed.isEmpty() ? null : RepoRef.parse(typed).fullName();
        } catch (Failure unreadable) {
            throw value.problem("Name the repository to transfer to as owner/name.");
        }
    }
}
