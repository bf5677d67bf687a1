package app.docket.userfiles;

import static app.docket.userfiles.Spelling.quoted;

import app.docket.model.Failure;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A map's values by the names that the reader knows, in any letter case and with any mark between their words. */
public final class Fields {
    private final Value map;
    private final List<String> known;
    private final Map<String, Value> found = new HashMap<>();
    private final Map<String, Value> unknown = new LinkedHashMap<>();

    Fields(Value map, List<String> known) {
        this.map = map;
        this.known = known;
        Map<String, String> names = new HashMap<>();
        known.forEach(name -> names.put(Spelling.plain(name), name));
        map.entries().forEach((typed, value) -> {
            String name = names.get(Spelling.plain(typed));
            if (name == null) {
                unknown.put(typed, value);
            } else {
                putOnce(found, name, value);
            }
        });
    }

    /** Most readers let the last of two values win, unseen. */
    static void putOnce(Map<String, Value> entries, String name, Value value) {
        Value earlier = entries.putIfAbsent(name, value);
        if (earlier != null && !earlier.toJson().equals(value.toJson())) {
            throw value.problem(quoted(name) + " is already on line " + earlier.line()
                    + ". Keep one of the two, or start a new entry with “- ”.");
        }
    }

    /** A missing value when it was left out. */
    public Value get(String name) {
        return found.getOrDefault(name, map.missing());
    }

    /** By their names as typed. */
    public Map<String, Value> unknown() {
        return Collections.unmodifiableMap(unknown);
    }

    public Fields refuseUnknown() {
        unknown.forEach((typed, value) -> {
            throw noSuchField(typed, value);
        });
        return this;
    }

    /** Refuses a field that looks like a slip for a known one, and lets people's own fields be. */
    public Fields refuseSlips() {
        unknown.forEach((typed, value) -> {
            if (meant(typed).isPresent()) {
                throw noSuchField(typed, value);
            }
        });
        return this;
    }

    private Optional<String> meant(String typed) {
        return Spelling.nearest(typed, known)
                .or(() -> known.stream()
                        .filter(name -> Spelling.plain(typed).startsWith(Spelling.plain(name)))
                        .findFirst());
    }

    private Failure noSuchField(String typed, Value value) {
        return value.problem("There is no field " + quoted(typed) + " here. "
                + meant(typed)
                        .map(name -> "Did you mean " + quoted(name) + "?")
                        .orElse("The fields are " + String.join(", ", known) + "."));
    }
}
