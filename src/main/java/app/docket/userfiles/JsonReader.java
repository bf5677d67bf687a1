package app.docket.userfiles;

import app.docket.model.Failure;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** JSON with the comments, single quotes and trailing commas that people add. */
final class JsonReader {
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
            .enable(JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES)
            .build();
    private static final Pattern STRING_OR_COMMENT =
            Pattern.compile("(?s)\"(?:[^\"\\\\]++|\\\\.)*+\"|'(?:[^'\\\\]++|\\\\.)*+'|//([^\n]*)|/\\*(.*?)\\*/|\n");

    private final UserFile file;
    private final JsonParser parser;
    private final Budget budget;

    /** It may still be YAML. */
    static final class NotJson extends Exception {
        private static final long serialVersionUID = 1L;
        private final Failure failure;

        NotJson(Failure failure) {
            this.failure = failure;
        }

        Failure failure() {
            return failure;
        }
    }

    private JsonReader(UserFile file, JsonParser parser) {
        this.file = file;
        this.parser = parser;
        this.budget = new Budget(file.name());
    }

    static UserFile.Document read(UserFile file) throws NotJson {
        int line = 1;
        try (JsonParser parser = JSON.createParser(file.text())) {
            try {
                if (parser.nextToken() != null) {
                    Value root = new JsonReader(file, parser).value(0);
                    if (parser.nextToken() == null) {
                        return new UserFile.Document(root, comments(file.text()));
                    }
                }
            } finally {
                line = parser.currentLocation().getLineNr();
            }
        } catch (IOException invalid) {
            // Jackson's own words are for programmers, and quote the text.
        }
        throw new NotJson(UserFile.problem(
                file.name(), line, "This is not valid JSON. Check the commas, quotes and brackets up to here."));
    }

    private Value value(int depth) throws IOException {
        int line = line();
        budget.spend(line, depth, 0);
        return switch (parser.currentToken()) {
            case START_OBJECT -> {
                Map<String, Value> entries = new LinkedHashMap<>();
                while (parser.nextToken() == JsonToken.FIELD_NAME) {
                    String name = parser.currentName();
                    int nameLine = line();
                    parser.nextToken();
                    Fields.putOnce(entries, name, value(depth + 1).at(nameLine));
                }
                yield Value.map(file.name(), line, entries);
            }
            case START_ARRAY -> {
                List<Value> items = new ArrayList<>();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    items.add(value(depth + 1));
                }
                yield Value.list(file.name(), line, items);
            }
            case VALUE_NULL -> Value.scalar(file.name(), line, Value.Kind.NULL, "");
            case VALUE_STRING -> Value.scalar(file.name(), line, Value.Kind.QUOTED, parser.getText());
            default -> Value.scalar(file.name(), line, Value.Kind.PLAIN, parser.getText());
        };
    }

    private int line() {
        return parser.currentTokenLocation().getLineNr();
    }

    private static SortedMap<Integer, String> comments(String text) {
        SortedMap<Integer, String> comments = new TreeMap<>();
        int line = 1;
        for (Matcher found = STRING_OR_COMMENT.matcher(text); found.find(); ) {
            String comment = found.group(1) != null ? found.group(1) : found.group(2);
            if (comment != null) {
                comments.merge(line, comment.strip(), (first, second) -> first + " " + second);
            }
            line += UserFile.lineAt(found.group(), found.group().length()) - 1;
        }
        return comments;
    }
}
