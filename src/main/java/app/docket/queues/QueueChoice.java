package app.docket.queues;

import static java.util.stream.Collectors.joining;

import app.docket.model.ConnectedRepo;
import app.docket.model.Failure;
import app.docket.model.Texts;
import app.docket.playbook.NamedQueue;
import app.docket.playbook.PlaybookFile;
import app.docket.playbook.TeamSetup;
import app.docket.userfiles.Spelling;
import java.util.List;
import java.util.Optional;

/**
 * Which queue an action asks for.
 *
 * @param name a playbook's queue, or empty
 * @param query GitHub's search syntax, or empty. With a name, it serves when the playbook no longer has that queue.
 * @param first whether the playbook's first queue is wanted, if it has one that loads
 * @param playbook a local file that takes the place of the repository's
 */
public record QueueChoice(String name, String query, boolean first, PlaybookFile playbook) {
    public static final QueueChoice NEWEST = new QueueChoice("", "", false, PlaybookFile.NONE);
    public static final QueueChoice FIRST = new QueueChoice("", "", true, PlaybookFile.NONE);

    /** Takes a link to a search as well. Refuses a malformed query before anything is sent. */
    public static QueueChoice query(String typed) {
        String text = typed.strip();
        String query =
                text.matches("(?i)https?://\\S+") ? QueueLink.queryIn(text).orElse(text) : Texts.oneLine(text);
        QueueQuery.wellFormed(query);
        return new QueueChoice("", query, false, PlaybookFile.NONE);
    }

    public static QueueChoice named(String name) {
        if (name.isBlank()) {
            throw Failure.badInput("Name one of the playbook's queues.");
        }
        return new QueueChoice(Texts.unwrap(name), "", false, PlaybookFile.NONE);
    }

    /** The same queue again. */
    public static QueueChoice of(ConnectedRepo.Queue queue) {
        return new QueueChoice(queue.name(), queue.query(), false, PlaybookFile.NONE);
    }

    public QueueChoice withPlaybook(PlaybookFile file) {
        return new QueueChoice(name, query, first, file);
    }

    public boolean needsPlaybook() {
        return first || !name.isEmpty();
    }

    /** Whether it names a queue, and another than this one. */
    public boolean replaces(ConnectedRepo.Queue queue) {
        return name.isEmpty() ? !query.isEmpty() && !query.equals(queue.query()) : !name.equalsIgnoreCase(queue.name());
    }

    /** The search to run, with an empty name when it is not the playbook's. Empty for the newest issues. */
    public Optional<NamedQueue> in(TeamSetup setup) {
        List<NamedQueue> queues = setup.playbook().queues();
        Optional<NamedQueue> found = queues.stream()
                .filter(queue -> first || queue.name().equalsIgnoreCase(name))
                .findFirst()
                .or(() -> query.isEmpty() ? Optional.empty() : Optional.of(new NamedQueue("", query)));
        if (found.isEmpty() && !name.isEmpty()) {
            throw Failure.badInput("There is no queue named \"" + Texts.shorten(name, 60) + "\". " + advice(setup));
        }
        return found;
    }

    private String advice(TeamSetup setup) {
        List<String> names =
                setup.playbook().queues().stream().map(NamedQueue::name).toList();
        if (!names.isEmpty()) {
            return Spelling.nearest(name, names)
                            .map(near -> "Did you mean \"" + near + "\"? ")
                            .orElse("")
                    + names.stream().collect(joining(", ", "The playbook has: ", "."));
        }
        return setup.problems().isEmpty()
                ? "Queues come from a playbook, .github/docket.yml, and this repository has none with queues. Give a query instead."
                : setup.problems().getFirst();
    }
}
