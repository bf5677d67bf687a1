package app.docket.threads;

import app.docket.model.Failure;
import app.docket.model.Issue;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Gatherers;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Cuts the reading of many threads into requests that GitHub finishes within its ten seconds. */
public final class Batches {
    private static final Logger LOG = LoggerFactory.getLogger(Batches.class);
    private static final int SIZE = 25;
    private static final int SMALLEST = 7;

    private Batches() {}

    public static List<List<Issue>> of(List<Issue> issues) {
        return issues.stream()
                .filter(issue -> !issue.details().nodeId().isEmpty())
                .gather(Gatherers.windowFixed(SIZE))
                .toList();
    }

    /** Halves a batch that timed out. Gives up without a word, and returns false, since REST can read the rest. */
    public static boolean read(ThreadSource source, List<Issue> issues, Consumer<ThreadSource.Batch> taker) {
        try {
            taker.accept(source.read(issues));
            return true;
        } catch (Failure failure) {
            LOG.info("A batch of {} threads failed: {}", issues.size(), failure.kind());
            int half = issues.size() / 2;
            return failure.kind() == Failure.Kind.UNCLEAR
                    && issues.size() > SMALLEST
                    && read(source, issues.subList(0, half), taker)
                    && read(source, issues.subList(half, issues.size()), taker);
        }
    }
}
