package app.docket.http;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.exc.InvalidNullException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/** Reads the services' JSON into records. Fields that a record does not name are passed over, since the services add them. */
final class JsonRecords {
    private static final JsonMapper MAPPER = JsonMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();

    private static final int MOST_PASSED_OVER = 1_000;

    private JsonRecords() {}

    static ObjectReader readerFor(Class<?> shape) {
        return MAPPER.readerFor(shape);
    }

    /** Takes each field that cannot be mapped out of the tree, and names it in {@code passedOver}. */
    static <T> T read(JsonNode json, Class<T> shape, Set<String> passedOver) throws IOException {
        dropNullEntries(json);
        JsonMappingException previous = null;
        for (int removed = 0; ; removed++) {
            try {
                return MAPPER.treeToValue(json, shape);
            } catch (InvalidNullException required) {
                throw previous != null && field(previous).equals(field(required)) ? previous : required;
            } catch (JsonMappingException fault) {
                if (removed == MOST_PASSED_OVER || !remove(json, fault.getPath())) {
                    throw fault;
                }
                passedOver.add(field(fault).replaceAll("\\[\\d+]", "[]"));
                previous = fault;
            }
        }
    }

    private static void dropNullEntries(JsonNode node) {
        if (node instanceof ArrayNode list) {
            list.removeNulls();
        }
        node.forEach(JsonRecords::dropNullEntries);
    }

    private static boolean remove(JsonNode root, List<JsonMappingException.Reference> path) {
        if (path.isEmpty()) {
            return false;
        }
        JsonNode parent = root;
        for (JsonMappingException.Reference step : path.subList(0, path.size() - 1)) {
            parent = step.getFieldName() == null ? parent.path(step.getIndex()) : parent.path(step.getFieldName());
        }
        return switch (parent) {
            case ObjectNode object -> object.remove(path.getLast().getFieldName()) != null;
            case ArrayNode array -> array.remove(path.getLast().getIndex()) != null;
            default -> false;
        };
    }

    /** Names the field. Jackson's own message would quote its value. */
    static String complaint(IOException fault) {
        if (!(fault instanceof JsonMappingException mapping)
                || mapping.getPath().isEmpty()) {
            return "it has the wrong type";
        }
        return '"'
                + field(mapping)
                + (fault instanceof InvalidNullException ? "\" is missing" : "\" has the wrong type");
    }

    private static String field(JsonMappingException fault) {
        return fault.getPath().stream()
                .map(step -> step.getFieldName() == null ? "[" + step.getIndex() + "]" : "." + step.getFieldName())
                .collect(joining())
                .replaceFirst("^\\.", "");
    }
}
