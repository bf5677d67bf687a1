package app.docket.model;

import org.jspecify.annotations.Nullable;

/** A label, with its colour as six hex digits. */
public record IssueLabel(String name, String color) {
    public static IssueLabel of(String name, @Nullable String color) {
        return new IssueLabel(name, color != null && color.matches("\\p{XDigit}{6}") ? color : "ededed");
    }
}
