package app.docket.search;

import app.docket.model.RepoRef;
import app.docket.model.Texts;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** The names that GitHub's issue search knows before a colon. */
public final class Qualifiers {
    static final List<String> KNOWN = List.of(
            ("label assignee author milestone type no has is state reason created updated closed comments reactions"
                            + " interactions in mentions commenter involves linked sort repo org user owner project team"
                            + " language archived parent-issue sub-issue blocking blocked-by status head base draft review"
                            + " reviewed-by review-requested user-review-requested team-review-requested merged")
                    .split(" ", -1));

    private static final Set<String> SCOPES = Set.of("repo", "org", "user", "owner");
    private static final Pattern LOWER_CASE_NAME = Pattern.compile("[a-z][a-z-]+");
    private static final Pattern START_OF_VALUE = Pattern.compile("[\\p{L}@\"<>]");

    private Qualifiers() {}

    /**
     * Whether a name and what follows its colon are a qualifier. GitHub adds new ones, so an unknown name counts when it
     * looks like one, as {@code TypeError:}, {@code std::map} and {@code https://} do not.
     */
    static boolean isOne(String name, String rest) {
        return isKnown(Texts.lower(name))
                || (LOWER_CASE_NAME.matcher(name).matches()
                        && START_OF_VALUE.matcher(rest).lookingAt());
    }

    static boolean isKnown(String name) {
        return KNOWN.contains(name) || name.startsWith("field.");
    }

    public static boolean isScope(String name) {
        return SCOPES.contains(name);
    }

    /** Whether the value of a {@code repo:}, {@code org:} or {@code user:} takes in the repository, under any of its names. */
    public static boolean covers(String name, String value, List<RepoRef> names) {
        return names.stream()
                .anyMatch(ref -> value.equalsIgnoreCase(name.equals("repo") ? ref.fullName() : ref.owner()));
    }
}
