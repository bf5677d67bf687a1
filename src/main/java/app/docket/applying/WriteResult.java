package app.docket.applying;

import app.docket.model.Texts;
import app.docket.model.Write;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one pass did, or would do, about one change.
 *
 * @param number zero for an issue that does not exist yet, which JSON gives as null
 * @param change as a playbook or a meeting file names it, such as {@code add_labels}
 * @param untried whether it was skipped because the pass never got to it, and so is still to do
 */
public record WriteResult(int number, String change, String value, Status status, String report, boolean untried) {
    public enum Status {
        PLANNED,
        DONE,
        /** It was not needed, or not tried. */
        SKIPPED,
        FAILED
    }

    public WriteResult(int number, String change, String value, Status status, String report) {
        this(number, change, value, status, report, false);
    }

    public static WriteResult of(Write write, Status status, String report) {
        String change = switch (write.kind()) {
            case LABEL -> "add_labels";
            case UNLABEL -> "remove_labels";
            case CLOSE_COMPLETED, CLOSE_NOT_PLANNED, CLOSE_DUPLICATE -> "close";
            default -> Texts.lower(write.kind().name());
        };
        String value = switch (write.kind()) {
            case CLOSE_COMPLETED -> "completed";
            case CLOSE_NOT_PLANNED -> "not_planned";
            case CLOSE_DUPLICATE -> write.value().isBlank() ? "duplicate" : "duplicate of " + write.value();
            case HAND_OFF -> "Copilot";
            default -> write.value();
        };
        return new WriteResult(
                write.issue(), change, value, status, report, status == Status.SKIPPED && write.isOutstanding());
    }

    /** Whether another try has something to do. */
    public boolean isLeft() {
        return status == Status.FAILED || untried;
    }

    /** The fields of {@code --json}, in their order. */
    public Map<String, @Nullable Object> json() {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("number", number == 0 ? null : number);
        fields.put("change", change);
        fields.put("value", value);
        fields.put("status", Texts.lower(status.name()));
        fields.put("report", report);
        return fields;
    }
}
