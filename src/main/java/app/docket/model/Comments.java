package app.docket.model;

import java.util.List;

/** An issue's comments, or why they are not there yet. */
public record Comments(State state, List<Comment> items, String problem) {
    public static final Comments LOADING = new Comments(State.LOADING, List.of(), "");
    public static final Comments NOT_ASKED = new Comments(State.NOT_ASKED, List.of(), "");

    public enum State {
        NOT_ASKED,
        LOADING,
        LOADED,
        FAILED
    }

    public static Comments loaded(List<Comment> items) {
        return new Comments(State.LOADED, List.copyOf(items), "");
    }

    public static Comments failed(String problem) {
        return new Comments(State.FAILED, List.of(), problem);
    }
}
