package app.docket.copilot;

import app.docket.applying.ApplyPass;
import app.docket.applying.MeetingLedger;
import app.docket.applying.Names;
import app.docket.applying.WriteResult;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.IssueKey;
import app.docket.model.Meeting;
import app.docket.model.Plan;
import app.docket.model.RepoId;
import app.docket.model.Secret;
import app.docket.model.Write;
import app.docket.triage.Applying;
import app.docket.triage.Meetings;
import java.time.InstantSource;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Assigns an issue to Copilot with its plan as instructions, outside a meeting. Copilot takes no messages and reports no
 * progress, so there is no run. The methods that take a token block, and close it.
 */
public final class HandOffs {
    public static final String COST =
            "It counts against the Copilot allowance of the token's account, and Docket cannot cap or stop it.";

    private final Meetings meetings;
    private final Applying applying;
    private final InstantSource clock;
    private final Set<IssueKey> underWay = ConcurrentHashMap.newKeySet();

    public HandOffs(Meetings meetings, Applying applying, InstantSource clock) {
        this.meetings = meetings;
        this.applying = applying;
        this.clock = clock;
    }

    public static boolean hasCopilot(Issue issue) {
        return issue.assignees().stream().anyMatch(Names::isCopilot);
    }

    public boolean isOffered(RepoId repo, @Nullable Secret token) {
        try (token) {
            return applying.means(repo, token, () -> false).tracker().editor().offersCopilot();
        }
    }

    /** Hands over the approved plan and no other. Says false when Copilot had the issue already, and sends nothing then. */
    public boolean handOff(IssueKey key, Plan approved, @Nullable Secret token) {
        try (token) {
            Write write = meetings.handOff(key);
            if (!approved.isSameWorkAs(write.approval().plan())) {
                throw Failure.badInput("The plan has changed since it was approved. Read it, and hand it over again.");
            } else if (!underWay.add(key)) {
                throw Failure.badInput("#" + key.number() + " is being handed to Copilot.");
            }
            try {
                return send(key, write, token);
            } finally {
                underWay.remove(key);
            }
        }
    }

    private boolean send(IssueKey key, Write write, @Nullable Secret token) {
        Meeting alone = Meeting.start(key.repo(), List.of(key.number()), clock.instant())
                .withWrites(List.of(write));
        MeetingLedger ledger = new MeetingLedger(alone);
        ApplyPass pass = new ApplyPass(
                ledger, alone, applying.means(key.repo(), token, Thread.currentThread()::isInterrupted), Set.of());
        pass.run();
        pass.lookForLostAnswers();
        WriteResult result = pass.results().getFirst();
        if (ledger.meeting().writes().getFirst().status() != Write.Status.DONE) {
            throw new Failure(Failure.Kind.REFUSED, result.report());
        }
        return result.status() == WriteResult.Status.DONE;
    }
}
