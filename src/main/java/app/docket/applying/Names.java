package app.docket.applying;

import app.docket.model.Failure;
import app.docket.model.Texts;
import app.docket.userfiles.Spelling;
import java.util.List;
import java.util.Optional;

/** Compares labels and logins as GitHub does, in any letter case. */
public final class Names {
    private Names() {}

    public static List<String> missing(List<String> wanted, List<String> present) {
        return wanted.stream().filter(name -> find(name, present).isEmpty()).toList();
    }

    /** GitHub takes one name for its agent, and answers with another. */
    public static boolean isCopilot(String login) {
        return login.matches("(?i)copilot(?:-swe-agent(?:\\[bot])?)?");
    }

    /** The name in its real spelling. */
    public static Optional<String> find(String typed, List<String> real) {
        return real.contains(typed)
                ? Optional.of(typed)
                : real.stream().filter(typed::equalsIgnoreCase).findFirst();
    }

    /** The name in its real spelling, or a failure that offers the nearest. */
    public static String real(String noun, String typed, List<String> real) {
        String name = typed.strip();
        return find(name, real)
                .orElseThrow(() -> Failure.badInput("The repository has no " + noun + " “"
                        + Texts.shorten(name, 80) + "”. "
                        + nearest(name, real)
                                .map(near -> "Did you mean “" + near + "”?")
                                .orElse("Check it on GitHub.")));
    }

    /** The real name that was most likely meant: one that is a few slips away, or that has the typed one in it. */
    public static Optional<String> nearest(String typed, List<String> real) {
        return Spelling.nearest(typed, real);
    }
}
