package app.docket.userfiles;

import static app.docket.userfiles.Spelling.quoted;

import app.docket.model.Failure;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;

/** Builds values from SnakeYAML's events, so that no tag makes an object and no text is taken for a number. */
final class YamlReader {
    /** SnakeYAML's time grows with the square of a line's length. This is GitHub's longest text, all of it escaped. */
    private static final int LONGEST_LINE = 400_000;

    private static final Pattern NULL = Pattern.compile("|~|null|Null|NULL");
    private static final Pattern SMART_QUOTED = Pattern.compile("[“„]([^“”]*)[”“]|‘([^‘]*)’");
    private static final Pattern INDENT = Pattern.compile("(?m)^[ \\t\u00a0]++(?=\\S)");
    private static final Pattern SPACING = Pattern.compile("(?m)^[ \\t\u00a0-]*+(?:\\w[\\w-]{0,40}:[ \\t\u00a0]*+)?");

    private final String file;
    private final Masks masks;
    private final String masked;
    private final Parser events;
    private final Budget budget;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private final BitSet inScalars = new BitSet();

    private record Anchored(Value value, long cost) {}

    private YamlReader(String file, String text, boolean hideColons) {
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(Integer.MAX_VALUE);
        this.file = file;
        this.masks = new Masks(text);
        this.masked = masks.hide(text, hideColons);
        this.events = new ParserImpl(new StreamReader(masked), options);
        this.budget = new Budget(file);
    }

    /** What is not valid as it stands is read once more, with tabs as spaces and with colons as part of their values. */
    static UserFile.Document read(UserFile file) {
        List<String> lines = file.text().lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).length() > LONGEST_LINE) {
                throw UserFile.problem(
                        file.name(), i + 1, "The line is longer than Docket's limit of 400,000 characters.");
            }
        }
        String text = isPastedFromAPage(file.text()) ? respaced(file.text()) : file.text();
        try {
            return new YamlReader(file.name(), text, false).document();
        } catch (YAMLException invalid) {
            boolean tabs = YamlFaults.isTab(invalid);
            try {
                return new YamlReader(file.name(), tabs || text.contains(":\u00a0") ? respaced(text) : text, true)
                        .document();
            } catch (YAMLException still) {
                throw YamlFaults.explain(file, tabs && !YamlFaults.isBefore(invalid, still) ? invalid : still);
            }
        }
    }

    /** A web page indents with no-break spaces. At the start of a block of text, after a real space, they are that text. */
    private static boolean isPastedFromAPage(String text) {
        Matcher indent = INDENT.matcher(text);
        return indent.find()
                && indent.group().contains("\u00a0")
                && (indent.group().startsWith("\u00a0")
                        || text.substring(0, indent.start()).stripTrailing().endsWith(":"));
    }

    private static String respaced(String text) {
        return SPACING.matcher(text)
                .replaceAll(start -> start.group().replace("\t", "  ").replace('\u00a0', ' '))
                .replaceAll("(?m)(?<!\\t)\\t++$", "");
    }

    private UserFile.Document document() {
        Value root = Value.scalar(file, 1, Value.Kind.NULL, "");
        while (!events.checkEvent(Event.ID.StreamEnd)) {
            if (events.getEvent().is(Event.ID.DocumentStart)) {
                Value next = value(0);
                if (!root.isNull() && !next.isNull()) {
                    throw next.problem(
                            "A second document starts here. Take out the “---” above it, or split the file.");
                }
                root = next.isNull() ? root : next;
            }
        }
        return new UserFile.Document(root, comments());
    }

    private Value value(int depth) {
        NodeEvent event = (NodeEvent) events.getEvent();
        int line = event.getStartMark().getLine() + 1;
        if (event instanceof AliasEvent) {
            Anchored anchored = anchors.get(event.getAnchor());
            if (anchored == null) {
                throw problem(line, "No anchor " + quoted("&" + event.getAnchor()) + " is complete above this alias.");
            }
            budget.spend(line, depth, anchored.cost());
            return anchored.value().at(line);
        }
        long before = budget.spent();
        budget.spend(
                line,
                depth,
                event instanceof ScalarEvent scalar ? scalar.getValue().length() : 0);
        String tag = event instanceof ScalarEvent scalar ? scalar.getTag() : ((CollectionStartEvent) event).getTag();
        if (tag != null && !tag.matches("tag:yaml.org,2002:(?:str|int|float|bool|null|seq|map|timestamp|merge)")) {
            throw problem(line, "Docket reads no YAML tags. Take the tag out, or put the text in quotes.");
        }
        Value value = event instanceof ScalarEvent scalar
                ? scalar(scalar, line)
                : event.is(Event.ID.SequenceStart) ? list(line, depth) : map(line, depth);
        if (event.getAnchor() != null) {
            anchors.put(event.getAnchor(), new Anchored(value, budget.spent() - before));
        }
        return value;
    }

    private Value scalar(ScalarEvent event, int line) {
        inScalars.set(event.getStartMark().getIndex(), event.getEndMark().getIndex());
        String text = masks.reveal(event.getValue());
        Matcher smart = SMART_QUOTED.matcher(text);
        if (!event.isPlain()) {
            return Value.scalar(file, line, Value.Kind.QUOTED, text);
        } else if (smart.matches()) {
            return Value.scalar(file, line, Value.Kind.QUOTED, text.substring(1, text.length() - 1));
        }
        return NULL.matcher(text).matches()
                ? Value.scalar(file, line, Value.Kind.NULL, "")
                : Value.scalar(file, line, Value.Kind.PLAIN, text);
    }

    private Value list(int line, int depth) {
        List<Value> items = new ArrayList<>();
        while (!events.checkEvent(Event.ID.SequenceEnd)) {
            items.add(value(depth + 1));
        }
        events.getEvent();
        return Value.list(file, line, items);
    }

    private Value map(int line, int depth) {
        Map<String, Value> entries = new LinkedHashMap<>();
        List<Value> merged = new ArrayList<>();
        while (!events.checkEvent(Event.ID.MappingEnd)) {
            Value key = value(depth + 1);
            Value value = value(depth + 1).at(key.line());
            if (key.text().equals("<<")) {
                merged.addAll(value.items());
            } else {
                Fields.putOnce(entries, key.text(), value);
            }
        }
        events.getEvent();
        for (Value other : merged) {
            if (!other.isMap()) {
                throw other.problem(
                        "“<<” takes the alias of an anchor above it, and " + quoted(other.text()) + " is none.");
            }
            other.entries().forEach(entries::putIfAbsent);
        }
        return Value.map(file, line, entries);
    }

    /** SnakeYAML counts code points. */
    private SortedMap<Integer, String> comments() {
        SortedMap<Integer, String> comments = new TreeMap<>();
        int number = 0;
        int start = 0;
        for (String line : masked.lines().toList()) {
            number++;
            int length = line.codePointCount(0, line.length());
            for (int at = 0, point = 0; at < line.length(); point++) {
                if (line.charAt(at) == '#' && !inScalars.get(start + point)) {
                    comments.put(number, masks.reveal(line.substring(at + 1)).strip());
                    break;
                }
                at = line.offsetByCodePoints(at, 1);
            }
            start += length + 1;
        }
        return comments;
    }

    private Failure problem(int line, String sentence) {
        return UserFile.problem(file, line, sentence);
    }
}
