package app.docket.triage;

import app.docket.model.Secret;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.List;

/** The one place where JSON is parsed, with limits on nesting and size. */
public final class Json {
    public static final int MAX_DEPTH = 64;
    /** A tree takes far more memory than its text, so a limit on bytes is not enough. */
    public static final int MAX_TOKENS = 500_000;

    private static final JsonMapper STRICT = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(MAX_DEPTH)
                            .maxTokenCount(MAX_TOKENS)
                            .build())
                    .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();
    private static final ObjectReader FORGIVING = STRICT.reader()
            .without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .withFeatures(
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_SINGLE_QUOTES,
                    JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS,
                    JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER);

    private Json() {}

    public static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    public static ArrayNode array() {
        return JsonNodeFactory.instance.arrayNode();
    }

    public static ArrayNode array(Collection<String> texts) {
        ArrayNode array = array();
        texts.forEach(array::add);
        return array;
    }

    public static JsonNode parse(String text) throws JsonProcessingException {
        return STRICT.readTree(text);
    }

    /** The missing node when the text is not JSON. */
    public static JsonNode parseOrMissing(String text) {
        try {
            return parse(text);
        } catch (JsonProcessingException e) {
            return MissingNode.getInstance();
        }
    }

    /** The value at the start of a text that a model wrote, or the missing node. */
    static JsonNode parseLeniently(String text) {
        try {
            return FORGIVING.readTree(text);
        } catch (JsonProcessingException e) {
            return MissingNode.getInstance();
        }
    }

    /** The field's text, and empty when it is null, missing or not a plain value. */
    public static String text(JsonNode parent, String field) {
        return parent.path(field).asText("");
    }

    public static List<JsonNode> items(JsonNode array) {
        return array.isArray() ? array.valueStream().toList() : List.of();
    }

    /** A copy with likely tokens hidden. In the written text, an escape such as {@code \n} would disguise a token's start. */
    public static JsonNode withoutSecrets(JsonNode node) {
        if (node.isObject()) {
            ObjectNode copy = object();
            node.properties().forEach(field -> copy.set(field.getKey(), withoutSecrets(field.getValue())));
            return copy;
        } else if (node.isArray()) {
            return array().addAll(node.valueStream().map(Json::withoutSecrets).toList());
        }
        return node.isTextual() ? TextNode.valueOf(Secret.redact(node.asText())) : node;
    }

    /** Indented by two spaces, with one item to a line. */
    public static String pretty(JsonNode node) {
        var indent = new com.fasterxml.jackson.core.util.DefaultIndenter("  ", "\n");
        var separators = com.fasterxml.jackson.core.util.Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(com.fasterxml.jackson.core.util.Separators.Spacing.AFTER)
                .withArrayEmptySeparator("")
                .withObjectEmptySeparator("");
        try {
            return STRICT.writer(new com.fasterxml.jackson.core.util.DefaultPrettyPrinter(separators)
                            .withArrayIndenter(indent)
                            .withObjectIndenter(indent))
                    .writeValueAsString(node);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
