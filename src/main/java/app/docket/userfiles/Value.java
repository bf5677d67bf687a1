package app.docket.userfiles;

import static app.docket.userfiles.Spelling.quoted;

import app.docket.model.Failure;
import app.docket.model.IssueRef;
import app.docket.model.RepoRef;
import app.docket.model.Repository;
import app.docket.model.Texts;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A part of a file, with its line. Text is kept as it was typed, and the caller says what it should be, so that
 * {@code 1.10} and {@code no} can be names.
 */
public final class Value {
    private static final Pattern NUMBER = Pattern.compile("-?(?:0|[1-9]\\d{0,17})(?:\\.\\d{1,17})?");

    enum Kind {
        MISSING,
        NULL,
        /** Text without quotes. */
        PLAIN,
        QUOTED,
        CELL,
        LIST,
        MAP
    }

    private final String file;
    private final int line;
    private final Kind kind;
    private final String text;
    private final List<Value> items;
    private final Map<String, Value> entries;

    private Value(String file, int line, Kind kind, String text, List<Value> items, Map<String, Value> entries) {
        this.file = file;
        this.line = line;
        this.kind = kind;
        this.text = text;
        this.items = items;
        this.entries = entries;
    }

    static Value scalar(String file, int line, Kind kind, String text) {
        return new Value(file, line, kind, text, List.of(), Map.of());
    }

    static Value list(String file, int line, List<Value> items) {
        return new Value(file, line, Kind.LIST, "", List.copyOf(items), Map.of());
    }

    static Value map(String file, int line, Map<String, Value> entries) {
        return new Value(file, line, Kind.MAP, "", List.of(), Collections.unmodifiableMap(entries));
    }

    Value at(int otherLine) {
        return new Value(file, otherLine, kind, text, items, entries);
    }

    /** A map that has this value in its one field. */
    public Value under(String name) {
        return map(file, line, Map.of(name, this));
    }

    public Value missing() {
        return scalar(file, line, Kind.MISSING, "");
    }

    /** A field's value has the line of its name. */
    public int line() {
        return line;
    }

    /** Where its last field or item starts. */
    public int lastLine() {
        return Stream.concat(items.stream(), entries.values().stream())
                .mapToInt(Value::lastLine)
                .reduce(line, Math::max);
    }

    /** Whether the field was left out. */
    public boolean isMissing() {
        return kind == Kind.MISSING;
    }

    /** Whether the field was left out, or has no value at all. {@code ""} and {@code []} are values. */
    public boolean isNull() {
        return kind == Kind.MISSING || kind == Kind.NULL;
    }

    public boolean isEmpty() {
        return text.isBlank() && items.isEmpty() && entries.isEmpty();
    }

    public boolean isList() {
        return kind == Kind.LIST;
    }

    public boolean isMap() {
        return kind == Kind.MAP;
    }

    /** As typed, and empty when there is none. */
    public String text() {
        if (items.size() == 1 && !items.getFirst().isList()) {
            return items.getFirst().name();
        } else if (!items.isEmpty() || !entries.isEmpty()) {
            throw problem("This takes one value, and has " + (isList() ? "a list" : "fields")
                    + ". If it is one text, put it in quotes.");
        }
        return text;
    }

    /** Text that a person wrote, with its accents joined to their letters, as keyboards and GitHub have them. */
    public String prose() {
        return Normalizer.normalize(text(), Normalizer.Form.NFC).strip();
    }

    /** One line without the spaces around it. YAML reads the label {@code r: duplicate} as a field. */
    public String name() {
        if (entries.size() == 1) {
            Map.Entry<String, Value> only = entries.entrySet().iterator().next();
            return (only.getKey() + ": " + only.getValue().name()).strip();
        }
        return Texts.oneLine(prose().replace('\u00a0', ' ').replaceAll("[\u200b\ufeff]", ""));
    }

    /** A list of names, or one, or several with commas between them and no quotes around them. */
    public List<String> texts() {
        Stream<String> names = switch (kind) {
            case PLAIN -> Pattern.compile(",").splitAsStream(name());
            case CELL -> Pattern.compile("[,;\n]").splitAsStream(prose().replace('\u00a0', ' '));
            default -> items().stream().map(Value::name);
        };
        return names.map(String::strip)
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
    }

    /** False when there is no value. */
    public boolean flag() {
        return switch (Texts.lower(name())) {
            case "true", "yes", "y", "on", "1" -> true;
            case "false", "no", "n", "off", "0", "" -> false;
            default -> throw problem(quoted(name()) + " is neither true nor false.");
        };
    }

    /** A file that states no version has this one. */
    public void requireVersion(int version) {
        if (!name().matches("(?i)(?:v?" + version + "(?:\\.0+)?)?")) {
            throw problem("This Docket reads version " + version + ", and not " + quoted(name())
                    + ". Correct it, or update Docket.");
        }
    }

    /** One of these names, in its own spelling. */
    public String choice(List<String> names) {
        return choice(name(), names);
    }

    public <T extends Enum<T>> T choice(Class<T> type) {
        return constant(name(), type);
    }

    public <T extends Enum<T>> List<T> choices(Class<T> type) {
        return texts().stream().map(typed -> constant(typed, type)).distinct().toList();
    }

    private <T extends Enum<T>> T constant(String typed, Class<T> type) {
        List<T> constants = List.of(type.getEnumConstants());
        List<String> names =
                constants.stream().map(constant -> Texts.lower(constant.name())).toList();
        return constants.get(names.indexOf(choice(typed, names)));
    }

    private String choice(String typed, List<String> names) {
        return names.stream()
                .filter(name ->
                        Spelling.plain(name).equals(Spelling.plain(narrow(typed).replaceFirst("\\.$", ""))))
                .findFirst()
                .orElseThrow(() -> problem((quoted(typed) + " is not one of " + String.join(", ", names) + ". "
                                + Spelling.didYouMean(typed, names, ""))
                        .strip()));
    }

    /** {@code 12}, {@code #12}, {@code owner/name#12} or a link. A spreadsheet may have written {@code 12.0}. */
    public IssueRef issue() {
        String plain = narrow(name());
        // A spreadsheet's scientific format, when it has lost no digit.
        if (plain.matches("\\d\\.\\d{1,9}[eE]\\+?0?\\d") && new BigDecimal(plain).scale() >= 0) {
            plain = new BigDecimal(plain).stripTrailingZeros().toPlainString();
        }
        String typed = plain.replaceFirst("^# (?=\\d)", "#")
                .replaceFirst("^(#?)0+(?=\\d+$)", "$1")
                .replaceFirst("^(\\d+)\\.0{1,2}$", "$1");
        try {
            return IssueRef.find(typed).orElseThrow(() -> Failure.badInput(""));
        } catch (Failure unreadable) {
            throw problem(
                    (typed.isEmpty() ? "The issue's number is missing" : quoted(typed) + " is not an issue's number")
                            + ". Write it as 12 or #12.");
        }
    }

    /** Full-width letters and digits as ordinary ones. */
    private static String narrow(String typed) {
        return Normalizer.normalize(typed, Normalizer.Form.NFKC);
    }

    /** As {@link #issue}, and only of this repository. */
    public int issueNumber(Repository repository) {
        IssueRef issue = issue();
        RepoRef named = issue.repo();
        if (named != null && !repository.isKnownAs(onHostOf(repository.ref(), named))) {
            throw problem("This is an issue of " + named.fullName() + ", and not of "
                    + repository.ref().fullName() + ".");
        }
        return issue.number();
    }

    /** A repository that this value names. A bare {@code owner/name} is on the same host as the given one. */
    public RepoRef onHostOf(RepoRef own, RepoRef named) {
        boolean hostless = named.isGitHubCom() && !Texts.lower(name()).contains("github.com");
        return hostless ? own.renamed(named.fullName()) : named;
    }

    /** A list's items that have a value. One value counts as a list of one. */
    public List<Value> items() {
        return (isList() ? items.stream() : Stream.of(this))
                .filter(item -> !item.isEmpty())
                .toList();
    }

    /** As {@link #items}, within the limit on a file's issues. */
    public List<Value> issues() {
        List<Value> all = items();
        if (all.size() > UserFile.MAX_ISSUES) {
            throw tooManyIssues(file, all.get(UserFile.MAX_ISSUES).line);
        }
        return all;
    }

    static Failure tooManyIssues(String file, int line) {
        return UserFile.problem(file, line, "The file has more than Docket's limit of 1,000 issues. Split it.");
    }

    /** By their names as typed, in the file's order. */
    public Map<String, Value> entries() {
        if (!isMap() && !isEmpty()) {
            throw problem("Docket expects fields here, each as “name: value” with a space after the colon, and found "
                    + (isList() ? "a list" : quoted(text)) + ".");
        }
        return entries;
    }

    public Fields fields(List<String> known) {
        return new Fields(this, known);
    }

    public JsonNode toJson() {
        JsonNodeFactory json = JsonNodeFactory.instance;
        return switch (kind) {
            case MISSING -> json.missingNode();
            case NULL -> json.nullNode();
            case QUOTED, CELL -> json.textNode(text);
            case PLAIN -> {
                if (NUMBER.matcher(text).matches()) {
                    yield text.contains(".")
                            ? json.numberNode(new BigDecimal(text))
                            : json.numberNode(Long.parseLong(text));
                }
                yield text.matches("(?i)true|false") ? json.booleanNode(flag()) : json.textNode(text);
            }
            case LIST ->
                json.arrayNode().addAll(items.stream().map(Value::toJson).toList());
            case MAP -> {
                ObjectNode object = json.objectNode();
                entries.forEach((name, value) -> object.set(name, value.toJson()));
                yield object;
            }
        };
    }

    /** To throw. It names the file and this line. */
    public Failure problem(String sentence) {
        return UserFile.problem(file, line, sentence);
    }
}
