package app.docket.acp;

import app.docket.model.Texts;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;

/** The modes that a session offers, through config options or the older list of modes. */
record Modes(String configId, List<String> available, String initial) {
    private static final List<String> READ_ONLY = List.of("plan", "read-only", "readonly", "ask");
    /** In order of preference: those that still ask before acting. */
    private static final List<String> WRITING = List.of("default", "build", "agent", "auto", "normal", "code");

    static Modes of(JsonNode session) {
        for (JsonNode option : Json.items(session.path("configOptions"))) {
            if (Json.text(option, "category").equals("mode")
                    || Json.text(option, "id").equals("mode")) {
                return new Modes(
                        Json.text(option, "id"),
                        option.path("options").findValuesAsText("value"),
                        Json.text(option, "currentValue"));
            }
        }
        JsonNode modes = session.path("modes");
        return new Modes(
                "",
                Json.items(modes.path("availableModes")).stream()
                        .map(mode -> Json.text(mode, "id"))
                        .toList(),
                Json.text(modes, "currentModeId"));
    }

    Optional<String> readOnly() {
        return first(READ_ONLY);
    }

    Optional<String> writing() {
        return first(WRITING)
                .or(() -> Optional.of(initial)
                        .filter(mode -> !mode.isEmpty() && !readOnly().equals(Optional.of(mode))));
    }

    /** Some agents name their modes by URLs that end in the plain word. */
    private Optional<String> first(List<String> names) {
        return names.stream()
                .flatMap(name -> available.stream()
                        .filter(mode ->
                                Texts.lower(mode).replaceFirst(".*[#/]", "").equals(name)))
                .findFirst();
    }
}
