package app.docket.cli;

import app.docket.model.ConnectedRepo;
import app.docket.model.Failure;
import app.docket.queues.QueueChoice;
import app.docket.queues.QueueLink;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose a command's queue. */
final class QueueOptions {
    @Option(
            names = "--query",
            paramLabel = "Q",
            description = "Take the first 100 issues of this search, in GitHub's syntax, and not the newest 100.")
    @Nullable
    String query;

    @Option(names = "--queue", paramLabel = "NAME", description = "The same with one of the playbook's queues.")
    @Nullable
    String name;

    boolean isGiven() {
        return query != null || name != null;
    }

    QueueChoice choice() {
        if (query != null && name != null) {
            throw Failure.badInput("Choose either --query or --queue.");
        } else if (query != null && query.isBlank()) {
            throw Failure.badInput("--query is empty. Give a search such as label:bug, or leave it out.");
        }
        return query != null ? QueueChoice.query(query) : name != null ? QueueChoice.named(name) : QueueChoice.NEWEST;
    }

    /** Says what is amiss with the queue, and that a search in one of the command's words was not used. */
    void remark(Terminal terminal, ConnectedRepo repo, List<String> words) {
        if (!repo.queue().warning().isEmpty()) {
            terminal.tell(repo.queue().warning());
        }
        linkedSearch(words)
                .filter(_ -> !isGiven())
                .ifPresent(flag -> terminal.tell(
                        "The link's search is not used: these are the newest issues. To use it, add " + flag));
    }

    /** The flag, quoted for a shell, that asks for the search in one of the command's words. */
    static Optional<String> linkedSearch(List<String> words) {
        return words.stream()
                .flatMap(word -> QueueLink.queryIn(word).stream())
                .findFirst()
                .map(query -> "--query '" + query.replace("'", "'\\''") + "'");
    }
}
