package app.docket.importing;

import app.docket.model.Write.Kind;
import app.docket.userfiles.Value;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One issue as a file has it. What is null was left out, and what is empty is to be taken off.
 *
 * @param place the file and the line, for messages
 * @param isRow whether it is from a table, which a spreadsheet may have saved
 * @param values by Docket's names of the fields
 * @param state {@code REOPEN} for open, else the close with its reason
 */
record Entry(
        String place,
        boolean isRow,
        Value source,
        Map<String, Value> values,
        @Nullable String title,
        @Nullable String body,
        @Nullable List<String> labels,
        @Nullable List<String> assignees,
        @Nullable String milestone,
        @Nullable String type,
        @Nullable Kind state) {

    /** The field, or else the entry, to blame for a problem. */
    Value at(String field) {
        return values.getOrDefault(field, source);
    }

    /** An export's column for Docket's own state of the issue, which looks as if it could close it. */
    boolean hasStatusClosed() {
        return source.fields(List.of("status")).get("status").name().equalsIgnoreCase("closed");
    }

    boolean has(String field) {
        return values.containsKey(field) && !at(field).isEmpty();
    }
}
