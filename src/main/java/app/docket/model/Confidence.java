package app.docket.model;

/** How sure the agent is of its plan, from least to most. */
public enum Confidence {
    UNKNOWN("Unknown"),
    LOW("Low"),
    MEDIUM("Medium"),
    HIGH("High");

    private final String title;

    Confidence(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }
}
