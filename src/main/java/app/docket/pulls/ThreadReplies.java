package app.docket.pulls;

import app.docket.model.Failure;
import app.docket.model.Finding;
import app.docket.model.PullStatus;
import app.docket.model.Secret;
import app.docket.model.Texts;
import app.docket.pulls.PullHost.ReviewThread;
import app.docket.triage.Scheduler;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Replies to review threads and resolves them. It looks before each write, so a second try repeats nothing. */
public final class ThreadReplies {
    private static final int LONGEST_REPLY = 60_000;
    private static final String MARKER = "<!-- docket:fixed ";
    private static final Duration BETWEEN_WRITES = Duration.ofSeconds(1);
    private static final int LOOKS = 3;
    private static final Duration BETWEEN_LOOKS = Duration.ofSeconds(2);

    private final PullHost.Source hosts;
    private final Scheduler scheduler;
    private final Set<String> underWay = ConcurrentHashMap.newKeySet();

    public enum Status {
        PLANNED,
        DONE,
        SKIPPED,
        FAILED
    }

    public record Outcome(Finding thread, Status status, String report) {}

    public ThreadReplies(PullHost.Source hosts, Scheduler scheduler) {
        this.hosts = hosts;
        this.scheduler = scheduler;
    }

    public static String suggestion(PullStatus pull) {
        return "Addressed in "
                + pull.head().substring(0, Math.min(7, pull.head().length())) + ".";
    }

    /** The reply as it will be posted. An empty one only resolves. */
    public static String checked(String reply) {
        if (reply.length() > LONGEST_REPLY) {
            throw Failure.badInput("A reply can have at most 60,000 characters.");
        } else if (!Secret.redact(reply).equals(reply)) {
            throw Failure.badInput("The reply has something that looks like a token. Take it out.");
        }
        return reply.strip();
    }

    /** The threads since which nothing was pushed, so that no commit can have addressed them. Closes the token, and blocks. */
    public List<Finding> untouched(PullStatus pull, @Nullable Secret token) {
        try (token) {
            Set<Long> ids =
                    hosts.open(pull.ref().repo(), token).begunOn(pull.ref().number(), pull.head());
            return pull.threads().stream()
                    .filter(thread -> ids.contains(idOf(thread)))
                    .toList();
        }
    }

    /** Closes the token. Blocks. A failure that would meet every thread ends the pass. */
    public List<Outcome> send(PullStatus pull, List<Finding> threads, String reply, @Nullable Secret token) {
        try (token) {
            String text = checked(reply);
            if (token == null) {
                throw new Failure(Failure.Kind.BAD_TOKEN, "Answering a thread needs a GitHub token.");
            } else if (!underWay.add(pull.ref().url())) {
                throw new Failure(
                        Failure.Kind.REFUSED, "Its threads are being answered already. Wait for that to end.");
            }
            try {
                return pass(hosts.open(pull.ref().repo(), token), pull, threads, text);
            } finally {
                underWay.remove(pull.ref().url());
            }
        }
    }

    private List<Outcome> pass(PullHost host, PullStatus pull, List<Finding> threads, String reply) {
        Map<Long, ReviewThread> before = host.threads(pull.ref().number());
        List<Outcome> outcomes = new ArrayList<>();
        boolean halted = false;
        for (Finding thread : threads.stream().distinct().toList()) {
            ReviewThread now = before.get(idOf(thread));
            if (now == null || now.resolved()) {
                outcomes.add(new Outcome(
                        thread, Status.SKIPPED, now == null ? "It was deleted." : "It is resolved already."));
            } else if (halted || Thread.currentThread().isInterrupted()) {
                outcomes.add(new Outcome(thread, Status.FAILED, "Not tried."));
            } else {
                String done = "";
                try {
                    done = reply.isEmpty() ? "" : replyOnce(host, pull, thread, now, reply);
                    resolve(host, pull, thread, now);
                    outcomes.add(new Outcome(thread, Status.DONE, done + "Resolved."));
                } catch (Failure failure) {
                    outcomes.add(new Outcome(
                            thread,
                            Status.FAILED,
                            done + (done.isEmpty() ? "" : "Not resolved. ") + failure.getMessage()));
                    halted = !Set.of(Failure.Kind.UNCLEAR, Failure.Kind.NOT_FOUND, Failure.Kind.REFUSED)
                            .contains(failure.kind());
                }
            }
        }
        return outcomes;
    }

    private String replyOnce(PullHost host, PullStatus pull, Finding thread, ReviewThread now, String reply) {
        String marker = MARKER + pull.head() + " -->";
        if (isAnswered(now, marker)) {
            return "Replied earlier. ";
        }
        write(
                host,
                pull,
                thread,
                () -> host.reply(pull.ref().number(), idOf(thread), reply + "\n\n" + marker),
                seen -> isAnswered(seen, marker));
        return "Replied. ";
    }

    /** For this commit, or for an earlier one with nothing said since. */
    private static boolean isAnswered(ReviewThread thread, String marker) {
        return thread.ownReplies().stream().anyMatch(body -> body.contains(marker))
                || (thread.ownReplyIsLast() && thread.ownReplies().getLast().contains(MARKER));
    }

    private void resolve(PullHost host, PullStatus pull, Finding thread, ReviewThread now) {
        write(
                host,
                pull,
                thread,
                () -> {
                    if (!host.resolve(now.nodeId())) {
                        throw new Failure(
                                Failure.Kind.REFUSED,
                                "GitHub left it open. The token needs write access to the repository.");
                    }
                },
                ReviewThread::resolved);
    }

    /** After a lost answer it looks for the write's effect, and never sends it again. */
    private void write(
            PullHost host, PullStatus pull, Finding thread, Runnable request, Predicate<ReviewThread> tookEffect) {
        try {
            request.run();
        } catch (Failure failure) {
            for (int looks = 0; failure.kind() == Failure.Kind.UNCLEAR && looks < LOOKS; looks++) {
                scheduler.pause(BETWEEN_LOOKS);
                ReviewThread seen = host.threads(pull.ref().number()).get(idOf(thread));
                if (seen != null && tookEffect.test(seen)) {
                    return;
                }
            }
            throw failure;
        }
        scheduler.pause(BETWEEN_WRITES);
    }

    private static long idOf(Finding thread) {
        return Long.parseLong(thread.id().substring("thread-".length()));
    }

    /** Such as "src/a.ts:12, ana: Why not…". */
    public static String describe(Finding thread) {
        String claim = thread.text().lines().findFirst().orElse("").replace("**", "");
        return thread.author().isEmpty()
                ? thread.id()
                : thread.place() + ", " + thread.author() + ": " + Texts.shorten(Texts.oneLine(claim), 80);
    }
}
