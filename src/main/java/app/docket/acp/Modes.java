package app.docket.acp;

import app.docket.model.Texts;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The modes that a session offers, through config options or the older list of modes. */
record Modes(String configId, List<Mode> available, String initial) {
    private static final List<String> READ_ONLY = List.of("plan", "read-only", "readonly", "ask");
    /** In order of preference. */
    private static final List<String> WRITING =
            List.of("default", "workspace-write", "manual", "build", "normal", "code", "agent");
    /** Modes that approve for the user: always, for edits, or through a second model. */
    private static final Pattern APPROVES =
            Pattern.compile("(?i)auto|yolo|bypass|accept|full|danger|unsafe|skip|don.?t.?ask|never|allow.?all");

    record Mode(String id, String name) {
        /** Some agents name their modes by URLs that end in the plain word. */
        String word() {
            return Texts.lower(id).replaceFirst(".*[#/]", "");
        }
    }

    static Modes of(JsonNode session) {
        for (JsonNode option : Json.items(session.path("configOptions"))) {
            if (Json.text(option, "category").equals("mode")
                    || Json.text(option, "id").equals("mode")) {
                return new Modes(
                        Json.text(option, "id"),
                        read(option.path("options").findParents("value"), "value"),
                        Json.text(option, "currentValue"));
            }
        }
        JsonNode modes = session.path("modes");
        return new Modes("", read(Json.items(modes.path("availableModes")), "id"), Json.text(modes, "currentModeId"));
    }

    private static List<Mode> read(List<JsonNode> modes, String idField) {
        return modes.stream()
                .map(mode -> new Mode(Json.text(mode, idField), Json.text(mode, "name")))
                .toList();
    }

    Optional<String> readOnly() {
        return named(READ_ONLY).map(Mode::id).findFirst();
    }

    /** A mode in which the agent can write, and asks first. */
    Optional<String> asking() {
        return writable().filter(this::asks).map(Mode::id).findFirst();
    }

    /** One that asks if there is any, since an agent that is left read-only cannot execute. */
    Optional<String> writing() {
        return asking().or(() -> writable().map(Mode::id).findFirst());
    }

    private Stream<Mode> writable() {
        return Stream.of(
                        named(WRITING),
                        available.stream().filter(mode -> mode.id().equals(initial)),
                        available.stream())
                .flatMap(modes -> modes)
                .filter(mode -> !readOnly().equals(Optional.of(mode.id())));
    }

    /** Beside "full-access", "auto" is the name that earlier adapters for Codex gave to "workspace-write". */
    private boolean asks(Mode mode) {
        return !APPROVES.matcher(mode.word() + " " + mode.name()).find()
                || (mode.word().equals("auto")
                        && named(List.of("full-access")).findAny().isPresent());
    }

    private Stream<Mode> named(List<String> words) {
        return words.stream()
                .flatMap(word -> available.stream().filter(mode -> mode.word().equals(word)));
    }
}
