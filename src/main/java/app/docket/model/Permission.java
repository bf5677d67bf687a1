package app.docket.model;

import java.util.List;

/**
 * A local agent's request to do something.
 *
 * @param kind the protocol's word for it, such as {@code edit} or {@code execute}
 * @param diff the change in unified form, or empty
 * @param paths the files that it touches
 */
public record Permission(String id, String kind, String title, String command, String diff, List<String> paths) {
    public enum Answer {
        ALLOW_ONCE,
        /** Also allows every later request of this kind in the same run. */
        ALLOW_FOR_RUN,
        REFUSE
    }

    public boolean onlyLooks() {
        return kind.equals("read") || kind.equals("search") || kind.equals("think");
    }

    /** What allowing it for the run would cover. */
    public String kindInWords() {
        return switch (kind) {
            case "edit" -> "edits";
            case "execute" -> "commands";
            default -> "\"" + kind + "\" requests";
        };
    }
}
