package app.docket.ui.picker;

/**
 * One entry of a picker. What does not apply is empty.
 *
 * @param value what the answer holds for it
 * @param color six hex digits
 * @param key the key that does the same outside the picker, and that finds it inside
 * @param remark how it stands with the issue, such as "on the issue"
 */
public record Option(String value, String name, String detail, String color, String key, String remark) {
    public static Option of(String value, String name, String detail) {
        return new Option(value, name, detail, "", "", "");
    }

    public Option withKey(String cap) {
        return new Option(value, name, detail, color, cap, remark);
    }

    public Option withRemark(String text) {
        return new Option(value, name, detail, color, key, text);
    }
}
