package app.docket.asking;

import app.docket.advice.Fence;
import app.docket.agents.Ability;
import app.docket.model.RepoId;
import app.docket.model.Repository;
import app.docket.model.RunOrder;
import app.docket.model.Secret;
import app.docket.model.Texts;
import app.docket.triage.Agent;
import app.docket.triage.Listings;
import app.docket.triage.Resources;
import app.docket.triage.Scheduler;
import app.docket.triage.SessionTags;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Puts questions to agents, one at a time for each repository. */
public final class Questions {
    public static final String TAG = "docket-question";

    /** No issue has this number, so no run shares the question's checkout. */
    private static final int NO_ISSUE = 0;

    private static final int MAX_DATA = 26_000;

    private final Map<RepoId, Question> latest = new HashMap<>();
    private final Scheduler scheduler;

    public Questions(Scheduler scheduler) {
        this.scheduler = scheduler;
    }

    /** What to say before asking. */
    public static String cost(Agent agent, @Nullable Integer cap) {
        return Listings.spend(1, agent.name(), !agent.can(Ability.TAKES_SPEND_CAP), cap)
                .replaceFirst("^1 issue", "One session");
    }

    /**
     * Returns at once. While the repository's last question is not over, that one is returned, and nothing more is spent.
     *
     * @param task Docket's own words, a few sentences
     * @param data outside text
     */
    public synchronized Question ask(
            Repository repository, Agent agent, RunOrder order, String title, String task, String data) {
        Question question = latest.get(repository.id());
        if (question == null || question.isOver()) {
            String prompt = Resources.text("prompts/question.md")
                    .strip()
                    .replace("{{repository}}", repository.ref().fullName())
                    .replace("{{task}}", task)
                    .replace("{{data}}", Fence.around("activity", Texts.trimMiddle(Secret.redact(data), MAX_DATA)));
            question = new Question(
                    agent,
                    new Agent.Start(
                            repository,
                            NO_ISSUE,
                            Texts.shorten(title, 120),
                            prompt,
                            List.of(SessionTags.unique(), "docket", TAG),
                            agent.can(Ability.TAKES_SPEND_CAP) ? order.maxAcu() : null,
                            null,
                            order.trustsRepository()),
                    scheduler);
            latest.put(repository.id(), question);
            question.begin();
        }
        return question;
    }

    /** The repository's last question, which may be over. */
    public synchronized Optional<Question> latest(RepoId repo) {
        return Optional.ofNullable(latest.get(repo));
    }

    /** Those that may still be spending. */
    public synchronized List<Question> open() {
        return latest.values().stream().filter(question -> !question.isOver()).toList();
    }
}
