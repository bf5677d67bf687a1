package app.docket.ui.pullrequest;

import static java.util.Objects.requireNonNull;

import app.docket.model.Failure;
import app.docket.model.Finding;
import app.docket.model.PullStatus;
import app.docket.model.Run;
import app.docket.model.Secret;
import app.docket.model.Texts;
import app.docket.pulls.ThreadReplies;
import app.docket.pulls.ThreadReplies.Outcome;
import app.docket.pulls.ThreadReplies.Status;
import app.docket.triage.PullRequests;
import app.docket.ui.common.Dialogs;
import app.docket.ui.common.TokenRequest;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The preview of a reply to the threads whose fix was pushed. The user's choices are read by the background work. */
public final class ThreadsViewModel {
    final List<Finding> threads;

    private final PullRequests pulls;
    private final ThreadReplies replies;
    private final Dialogs dialogs;
    private final PullStatus pull;
    private final Set<Finding> leftOut = ConcurrentHashMap.newKeySet();
    private volatile String reply;

    public ThreadsViewModel(PullRequests pulls, ThreadReplies replies, Dialogs dialogs, Run run) {
        this.pulls = pulls;
        this.replies = replies;
        this.dialogs = dialogs;
        pull = requireNonNull(run.pullStatus());
        threads = pulls.awaitingReply(run.issue());
        reply = ThreadReplies.suggestion(pull);
    }

    String reply() {
        return reply;
    }

    void setReply(String text) {
        reply = text;
    }

    void choose(Finding thread, boolean chosen) {
        if (chosen) {
            leftOut.remove(thread);
        } else {
            leftOut.add(thread);
        }
    }

    static String title(Finding thread) {
        return ThreadReplies.describe(thread);
    }

    TokenRequest<Long> request() {
        return new TokenRequest<>(
                pull.ref().repo(),
                "Reply and resolve",
                "Docket will post this reply as you in each ticked thread of #"
                        + pull.ref().number() + ", and resolve it. It has not checked that the push fixes them.",
                "Reply and resolve",
                false,
                this::send,
                resolved -> dialogs.tell(
                        Dialogs.Level.SUCCESS,
                        resolved == 0
                                ? "Nothing was left to resolve."
                                : "Resolved " + Texts.count(resolved, "thread") + "."));
    }

    /** A failure keeps the prompt open, with what was typed, for a second try. */
    private long send(@Nullable Secret token) {
        try (token) {
            List<Finding> chosen =
                    threads.stream().filter(thread -> !leftOut.contains(thread)).toList();
            if (chosen.isEmpty()) {
                throw Failure.badInput("Tick the threads to resolve.");
            }
            List<Outcome> outcomes = replies.send(pull, chosen, reply, token == null ? null : token.copy());
            String problems = outcomes.stream()
                    .filter(outcome -> outcome.status() == Status.FAILED)
                    .map(outcome -> outcome.thread().place() + ": " + outcome.report() + "\n")
                    .collect(Collectors.joining());
            try {
                pulls.read(pull.ref(), token);
            } catch (Failure unread) {
                problems += problems.isEmpty()
                        ? "The threads are resolved, but reading the pull request again failed. " + unread.getMessage()
                                + "\n"
                        : "";
            }
            if (!problems.isEmpty()) {
                throw new Failure(Failure.Kind.REFUSED, problems + "Trying again repeats nothing.");
            }
            return outcomes.stream()
                    .filter(outcome -> outcome.status() == Status.DONE)
                    .count();
        }
    }
}
