package app.docket.userfiles;

import app.docket.model.Failure;
import app.docket.model.Texts;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A file's text, with Unix line ends. Every fault in it is a {@link Failure} that names the file and the line.
 *
 * @param name what messages call it
 */
public record UserFile(String name, String text) {
    public static final int MAX_BYTES = 5 << 20;
    public static final int MAX_ISSUES = 1_000;

    /** As copied from a chat or a README. */
    private static final Pattern FENCED = Pattern.compile("(?s)(\\s*+)```\\w*+ *+(\n.*\n)```\\s*+");

    /** A tree, and the comments around it by their lines. */
    public record Document(Value root, SortedMap<Integer, String> comments) {}

    public static UserFile read(Path path) {
        if (Files.isDirectory(path)) {
            throw Failure.badInput(path + " is a folder. Name a file.");
        }
        try (InputStream in = Files.newInputStream(path)) {
            return of(path.toString(), in.readNBytes(MAX_BYTES + 1));
        } catch (NoSuchFileException e) {
            throw Failure.badInput("There is no file " + path + ". Check its name.");
        } catch (AccessDeniedException e) {
            throw Failure.badInput("You may not read " + path + ". Check its permissions.");
        } catch (IOException e) {
            throw Failure.badInput("Docket cannot read " + path + ": " + e.getMessage());
        }
    }

    public static UserFile of(String name, byte[] bytes) {
        if (bytes.length > MAX_BYTES) {
            throw tooLarge(name);
        }
        return new UserFile(name, Decoding.text(name, bytes));
    }

    public static Failure tooLarge(String name) {
        return Failure.badInput(
                name + " is larger than Docket's limit of 5 MB. Split it, or take out what is not needed.");
    }

    /** YAML or JSON, whatever the file is called. */
    public Value tree() {
        return document().root();
    }

    public Document document() {
        return unfenced().parse();
    }

    /** Its lines keep their numbers. */
    private UserFile unfenced() {
        Matcher fenced = FENCED.matcher(text);
        return fenced.matches() ? new UserFile(name, fenced.group(1) + fenced.group(2)) : this;
    }

    private Document parse() {
        if (!isNamedJson() && Stream.of("{", "[", "//", "/*").noneMatch(text.stripLeading()::startsWith)) {
            return YamlReader.read(this);
        }
        try {
            return JsonReader.read(this);
        } catch (JsonReader.NotJson notJson) {
            try {
                return YamlReader.read(this);
            } catch (Failure notYaml) {
                throw isNamedJson() ? notJson.failure() : notYaml;
            }
        }
    }

    /** CSV, as one map for each row that is not empty. The header is the row that has most of the known columns. */
    public List<Value> rows(List<String> knownColumns) {
        return CsvReader.read(unfenced(), knownColumns);
    }

    private boolean isNamedJson() {
        return Texts.lower(name).endsWith(".json");
    }

    static Failure problem(String name, int line, String sentence) {
        return Failure.badInput(name + ", line " + line + ": " + sentence);
    }

    static int lineAt(CharSequence text, int index) {
        return 1 + (int) text.chars().limit(index).filter(c -> c == '\n').count();
    }
}
