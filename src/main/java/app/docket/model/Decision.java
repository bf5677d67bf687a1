package app.docket.model;

/** What a meeting decided for an issue. */
public enum Decision {
    EXECUTE("Execute the plan"),
    ACCEPT("Accept"),
    ASSIGN("Assign"),
    NEEDS_INFORMATION("Needs information"),
    DUPLICATE("Duplicate"),
    DECLINE("Decline"),
    DEFER("Defer");

    private final String title;

    Decision(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }
}
