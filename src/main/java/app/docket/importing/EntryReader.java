package app.docket.importing;

import static app.docket.userfiles.Spelling.quoted;

import app.docket.model.Texts;
import app.docket.model.Write.Kind;
import app.docket.userfiles.Spelling;
import app.docket.userfiles.Value;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one file's entries. */
final class EntryReader {
    private static final Pattern NAME_IN_CELL =
            Pattern.compile("\\h*\"((?:[^\"]|\"\")++)\"\\h*(?=[,;\n]|\\z)|[^,;\n]+");

    private final String file;
    private final boolean isTable;
    private final FieldNames names;
    private final @Nullable BodyTemplate template;
    private final Set<String> ignored = new LinkedHashSet<>();
    private boolean hasIdleData;

    EntryReader(String file, boolean isTable, FieldNames names, @Nullable BodyTemplate template) {
        this.file = file;
        this.isTable = isTable;
        this.names = names;
        this.template = template;
    }

    List<String> remarks() {
        String fields = ignored.stream().limit(10).map(Spelling::quoted).collect(Collectors.joining(", "));
        return Stream.of(
                        fields.isEmpty()
                                ? ""
                                : file + ": " + fields + (ignored.size() == 1 ? " is" : " are")
                                        + " not imported. A mapping such as Summary=title makes a field count.",
                        hasIdleData ? file + ": “data” is not imported, because there is no template to fill." : "")
                .filter(remark -> !remark.isEmpty())
                .toList();
    }

    Entry read(Value source) {
        Map<String, Value> values = known(source);
        // A spreadsheet cannot leave a cell out. Only in an export does an empty one mean that the value was taken off.
        boolean emptyClears = !isTable
                || (values.containsKey("updated_at")
                        && !values.get("updated_at").isEmpty());
        values.entrySet()
                .removeIf(field ->
                        field.getValue().isEmpty() && !(emptyClears && clears(field.getKey(), field.getValue())));
        if (!values.containsKey("number") && !values.containsKey("title")) {
            throw source.problem("This entry needs a title, or the number of the issue to update.");
        } else if (values.containsKey("number")) {
            values.get("number").issue();
        }
        return new Entry(
                file + ", line " + source.line(),
                isTable,
                source,
                values,
                given(values, "title", EntryReader::title),
                body(source, values),
                given(values, "labels", this::list),
                given(values, "assignees", this::logins),
                given(values, "milestone", milestone -> nameOf(milestone).name()),
                given(values, "type", type -> nameOf(type).name()),
                given(values, "state", state -> state(state, values.get("state_reason"))));
    }

    /** {@code labels:} with nothing after it is left out, while {@code labels: []} is empty. An export has null for no milestone. */
    private static boolean clears(String field, Value value) {
        return field.equals("milestone")
                || field.equals("type")
                || (!value.isNull() && List.of("body", "labels", "assignees").contains(field));
    }

    private Map<String, Value> known(Value source) {
        Map<String, Value> values = new HashMap<>();
        Map<String, String> typedAs = new HashMap<>();
        source.entries()
                .forEach((typed, value) -> names.meaning(typed)
                        .ifPresentOrElse(
                                name -> {
                                    String other = typedAs.get(name);
                                    if (other != null
                                            && names.rank(other) == names.rank(typed)
                                            && !value.toJson()
                                                    .equals(source.entries()
                                                            .getOrDefault(other, value)
                                                            .toJson())) {
                                        throw value.problem(quoted(other) + " and " + quoted(typed) + " both give the "
                                                + name + ". Keep one of the two.");
                                    } else if (other == null || names.rank(typed) > names.rank(other)) {
                                        typedAs.put(name, typed);
                                        values.put(name, value);
                                    }
                                },
                                () -> passOver(typed, value)));
        source.entries().forEach((typed, value) -> {
            if (Spelling.plain(typed).equals("status")
                    && names.meaning(typed).isEmpty()
                    && !values.containsKey("state")
                    && value.name().equalsIgnoreCase("closed")) {
                throw value.problem(
                        "Docket reads open or closed from “state”. Rename this field, or map it with Status=state.");
            }
            if (Spelling.plain(typed).equals("status")
                    && names.meaning(typed).isEmpty()
                    && !values.containsKey("url")) {
                ignored.add(typed);
            }
        });
        return values;
    }

    private void passOver(String typed, Value value) {
        if (names.isPassedOver(typed) || (template != null && template.uses(typed.replaceFirst("(?i)^data\\.", "")))) {
            return;
        }
        names.slipFor(typed).ifPresent(meant -> {
            throw value.problem("There is no field " + quoted(typed) + ". Did you mean " + quoted(meant) + "?");
        });
        ignored.add(typed);
    }

    private @Nullable String body(Value source, Map<String, Value> values) {
        String own = given(values, "body", this::text);
        Value data = values.get("data");
        hasIdleData |= template == null && data != null;
        if (template == null
                || (!isTable && data == null)
                || (own != null && !own.isBlank() && !template.uses("body"))) {
            return own;
        }
        Map<String, Value> all = new LinkedHashMap<>(data != null && !isTable ? data.entries() : Map.of());
        source.entries().forEach((typed, value) -> all.putIfAbsent(typed.replaceFirst("(?i)^data\\.", ""), value));
        values.forEach(all::putIfAbsent);
        return template.fill(all, source).strip();
    }

    private static String title(Value value) {
        return value.isMap()
                ? value.name()
                : Texts.printable(value.text()).replace('\u00a0', ' ').strip().replaceAll("\\s*[\\t\\v]\\s*", " ");
    }

    /** One space after a separator is no part of a cell, but four are Markdown. */
    private String text(Value value) {
        return isTable ? value.text().replaceFirst("^ (?! )", "") : value.text();
    }

    private List<String> list(Value value) {
        if (value.items().stream().anyMatch(Value::isMap)) {
            return value.items().stream()
                    .map(item -> nameOf(item).name())
                    .distinct()
                    .toList();
        }
        return !isTable
                ? value.texts()
                : NAME_IN_CELL
                        .matcher(value.text().replace('\u00a0', ' '))
                        .results()
                        .map(name -> name.group(1) != null
                                ? name.group(1).replace("\"\"", "\"")
                                : name.group().strip())
                        .filter(name -> !name.isEmpty())
                        .distinct()
                        .toList();
    }

    /** GitHub's own JSON gives a label, a person or a milestone as an object. */
    private static Value nameOf(Value value) {
        return Stream.of("login", "title", "name")
                .filter(field -> value.isMap() && value.entries().containsKey(field))
                .findFirst()
                .map(field -> value.entries().getOrDefault(field, value))
                .orElse(value);
    }

    private List<String> logins(Value value) {
        return list(value).stream()
                .flatMap(Pattern.compile("[\\s,]+")::splitAsStream)
                .map(login -> login.replaceFirst("^@", ""))
                .filter(login -> !login.isEmpty())
                .distinct()
                .toList();
    }

    private static Kind state(Value state, @Nullable Value reason) {
        if (state.choice(List.of("open", "closed")).equals("open")) {
            return Kind.REOPEN;
        }
        return switch (reason == null
                ? ""
                : reason.choice(List.of("completed", "not_planned", "duplicate", "reopened"))) {
            case "not_planned" -> Kind.CLOSE_NOT_PLANNED;
            case "duplicate" -> Kind.CLOSE_DUPLICATE;
            default -> Kind.CLOSE_COMPLETED;
        };
    }

    private static <T> @Nullable T given(Map<String, Value> values, String field, Function<Value, T> read) {
        Value value = values.get(field);
        return value == null ? null : read.apply(value);
    }
}
