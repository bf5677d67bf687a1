package app.docket.importing;

import static app.docket.userfiles.Spelling.quoted;

import app.docket.model.Failure;
import app.docket.model.Texts;
import app.docket.userfiles.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What a file's names of fields mean to Docket. */
public final class FieldNames {
    static final List<String> READ = List.of(
            "number",
            "title",
            "body",
            "labels",
            "assignees",
            "milestone",
            "type",
            "state",
            "state_reason",
            "updated_at",
            "url",
            "data");

    /** An export has these, and GitHub lets nobody set them. */
    private static final List<String> PASSED_OVER = List.of("status", "author", "created_at", "closed_at", "comments");

    private static final Map<String, String> ALSO = Map.of(
            "label",
            "labels",
            "assignee",
            "assignees",
            "assign",
            "assignees",
            "description",
            "body",
            "issuenumber",
            "number");

    private final Map<String, String> mapped = new HashMap<>();

    /** Each pair is {@code THEIRS=OURS}, such as {@code Summary=title}. Several may stand in one text, with commas between. */
    public FieldNames(List<String> pairs) {
        pairs.stream()
                .flatMap(text -> Stream.of(text.split("[,\n]")))
                .filter(pair -> !pair.isBlank())
                .forEach(this::map);
    }

    private void map(String pair) {
        String[] sides = pair.split("\\s*(?:=>?|->)\\s*", 2);
        if (sides.length < 2 || sides[0].isBlank()) {
            throw Failure.badInput(
                    quoted(pair) + " maps no field. Write the file's name and then Docket's, as in Summary=title.");
        }
        String left = Texts.unwrap(sides[0]);
        String right = Texts.unwrap(sides[1]);
        if (own(right).isPresent()) {
            mapped.put(Spelling.plain(left), own(right).get());
        } else if (own(left).isPresent()) {
            mapped.put(Spelling.plain(right), own(left).get());
        } else {
            throw Failure.badInput("There is no field " + quoted(right) + " to map to. "
                    + Spelling.didYouMean(right, READ, "The fields are " + String.join(", ", READ) + "."));
        }
    }

    private static Optional<String> own(String typed) {
        return among(READ, typed).or(() -> Optional.ofNullable(ALSO.get(Spelling.plain(typed))));
    }

    private static Optional<String> among(List<String> names, String typed) {
        return names.stream()
                .filter(name -> Spelling.plain(name).equals(Spelling.plain(typed)))
                .findFirst();
    }

    /** Docket's name for it. */
    Optional<String> meaning(String typed) {
        return Optional.ofNullable(mapped.get(Spelling.plain(typed))).or(() -> own(typed));
    }

    /** Which of two fields with one meaning counts: a mapped one, then one with Docket's very name. */
    int rank(String typed) {
        return mapped.containsKey(Spelling.plain(typed))
                ? 2
                : among(READ, typed).isPresent() ? 1 : 0;
    }

    boolean isPassedOver(String typed) {
        return among(PASSED_OVER, typed).isPresent();
    }

    /** The field that this looks like a slip for. People's own fields, such as Date or Notes, are none. */
    Optional<String> slipFor(String typed) {
        String plain = Spelling.plain(typed);
        return Spelling.nearest(
                        plain,
                        READ.stream()
                                .filter(name -> !name.equals("data") && !name.equals("url"))
                                .toList())
                .filter(name -> Math.abs(Spelling.plain(name).length() - plain.length()) <= 1
                        && name.charAt(0) == plain.charAt(0)
                        && plain.chars()
                                        .filter(letter -> name.indexOf(letter) < 0)
                                        .count()
                                <= (plain.length() > 5 ? 1 : 0));
    }

    /** All that can head a column. */
    List<String> columns() {
        List<String> all = new ArrayList<>(READ);
        all.addAll(ALSO.keySet().stream().sorted().toList());
        all.addAll(mapped.keySet());
        return all;
    }
}
