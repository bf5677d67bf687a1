package app.docket.guard;

import static java.util.stream.Collectors.joining;

import app.docket.model.Permission;
import app.docket.model.Secret;
import java.util.List;

/** Tells the agent where Docket stepped in, so that it neither gives up nor tries again. */
public final class Briefing {
    private static final String TURN_LINE = "\n\nTurn: ";

    private Briefing() {}

    /** Adds a paragraph to one of Docket's messages, whose last line must stay its turn. */
    public static String insert(String message, String paragraph) {
        int end = message.contains(TURN_LINE) ? message.lastIndexOf(TURN_LINE) : message.length();
        return paragraph.isEmpty()
                ? message
                : message.substring(0, end) + "\n\n" + Secret.redact(paragraph) + message.substring(end);
    }

    public static String withheld(List<String> paths) {
        return paths.isEmpty()
                ? ""
                : "These files of the repository are left out of your checkout, because they can run commands. They stay"
                        + " in the repository, so do not restore them: " + Notes.list(paths);
    }

    public static String setAside(List<String> paths) {
        return paths.isEmpty()
                ? ""
                : "These files, which you wrote, have `" + SetAside.SUFFIX
                        + "` added to their names during this turn. Edit"
                        + " them under those names, and they get their own back afterwards: " + Notes.list(paths);
    }

    /** The words that follow a refusal, without the turn. */
    public static String refused(List<Permission> requests, boolean scoping) {
        String list = requests.stream()
                .map(request -> "- " + request.title())
                .distinct()
                .limit(10)
                .collect(joining("\n"));
        return Secret.redact("This was refused, and did not happen:\n" + list + "\n\n"
                + (scoping
                        ? "While scoping you may only read and search inside the checkout, with your own tools for that."
                                + " Run no command, and stay in this mode: the team decides later whether to execute."
                                + " Go on without it, and give the plan in your answer."
                        : "The team does not want it. Do not try it again, nor reach the same end another way. Go on with"
                                + " the rest of the work, and say in `evidence` what was left out. If you cannot go on,"
                                + " set `phase` to `needs_input`."));
    }
}
