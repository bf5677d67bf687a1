package app.docket.guard;

import app.docket.model.Permission;
import app.docket.model.Secret;
import app.docket.model.Texts;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.SequencedSet;

/** Tells the user, in sentences, where Docket stepped in between a local agent and the machine. */
public final class Notes {
    private static final int KEPT = 20;
    private static final int NAMED = 8;

    private final SequencedSet<String> notes = new LinkedHashSet<>();

    public synchronized List<String> all() {
        return List.copyOf(notes);
    }

    public synchronized void add(String note) {
        notes.add(Texts.oneLine(Texts.visible(Secret.redact(note))));
        if (notes.size() > KEPT) {
            notes.removeFirst();
        }
    }

    public void withheld(List<String> paths) {
        addIfAny(
                "Withheld from the agent, because they can run commands: %s. They stay in the commit."
                        + " To let them run, trust the repository when you scope.",
                paths);
    }

    public void setAside(List<String> paths) {
        addIfAny("The agent wrote files that can run commands: %s. Docket keeps it from loading them.", paths);
    }

    public void undone(List<String> paths) {
        addIfAny("Docket undid what the agent changed while scoping: %s.", paths);
    }

    /** Asking to leave the read-only mode is how some agents hand in a plan, and no news. */
    public void refusedWhileScoping(List<Permission> requests) {
        addIfAny(
                "Refused while scoping: %s.",
                requests.stream()
                        .filter(request -> !request.kind().equals("switch_mode"))
                        .map(Permission::title)
                        .toList());
    }

    private void addIfAny(String sentence, List<String> items) {
        if (!items.isEmpty()) {
            add(sentence.replace("%s", list(items)));
        }
    }

    /** In a long list, each folder stands for its files, so that one folder cannot crowd out the others. */
    static String list(List<String> items) {
        List<String> names = items.stream().distinct().toList();
        for (int depth = 2; depth > 0 && names.size() > NAMED; depth--) {
            String folder = "(?s)^((?:[^/ ]+/){" + depth + "}).+";
            names = names.stream()
                    .map(name -> name.replaceFirst(folder, "$1"))
                    .distinct()
                    .toList();
        }
        List<String> named = names.stream()
                .limit(NAMED * 2L)
                .map(name -> Texts.shorten(Texts.oneLine(name), 120))
                .toList();
        return String.join(", ", named)
                + (names.size() > named.size() ? " and " + (names.size() - named.size()) + " more" : "");
    }
}
