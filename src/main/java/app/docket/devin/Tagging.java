package app.docket.devin;

import app.docket.model.Failure;
import app.docket.model.Failure.Kind;
import app.docket.model.Session;
import app.docket.triage.Agent;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/**
 * Creates sessions so that they can be found again. An organisation can refuse Docket's tags, and then a reference in
 * the title and the prompt stands in for the unique one.
 */
final class Tagging {
    private static final String LOST =
            "Your Devin organisation refuses Docket's tags. Docket cannot restore this session, so a later bulk run would pay for the issue again. Keep its link.";
    private static final Pattern ABOUT_TAGS = Pattern.compile("(?i)(?<![a-z])tag(?:s|ging)?(?![a-z])");
    private static final String REFERENCE = "[docket ";
    /** Generous, because this machine's clock is not Devin's. */
    private static final Duration CLOCK_DIFFERENCE = Duration.ofDays(1);

    private static final int PROMPTS_READ = 20;

    private final InstantSource clock;
    /** When each session without tags was asked for, by the unique tag that it should have had. */
    private final Map<String, Instant> untagged = new ConcurrentHashMap<>();

    private volatile boolean refused;

    Tagging(InstantSource clock) {
        this.clock = clock;
    }

    Session create(DevinApi api, Agent.Start start) {
        if (!refused) {
            try {
                return api.create(start);
            } catch (Failure failure) {
                if (!isAboutTags(failure) || start.tags().isEmpty()) {
                    throw failure;
                }
            }
        }
        String unique = start.tags().getFirst();
        untagged.putIfAbsent(unique, clock.instant());
        Session session = api.create(withReference(start, reference(unique)));
        refused = true;
        return session.withNotes(List.of(LOST));
    }

    List<Agent.Earlier> find(DevinApi api, String tag) {
        Instant asked = untagged.get(tag);
        if (asked != null) {
            return byReference(api, reference(tag), asked.minus(CLOCK_DIFFERENCE))
                    .map(found -> new Agent.Earlier(found.session().withNotes(List.of(LOST)), found.tags()))
                    .stream()
                    .toList();
        }
        try {
            return api.tagged(tag);
        } catch (Failure failure) {
            if (!isAboutTags(failure)) {
                throw failure;
            }
            return api.all(null).stream()
                    .map(DevinApi.Titled::earlier)
                    .filter(found -> found.tags().contains(tag))
                    .toList();
        }
    }

    /** A search that finds nothing proves the key and the organisation, and spends nothing. */
    void checkAccess(DevinApi api) {
        try {
            api.tagged("docket-check");
        } catch (Failure failure) {
            if (!isAboutTags(failure)) {
                throw failure;
            }
            api.all(clock.instant());
        }
    }

    /** Devin may leave out a title or change it, so the newest sessions' prompts are the second resort. */
    private static Optional<Agent.Earlier> byReference(DevinApi api, String reference, Instant since) {
        List<DevinApi.Titled> recent = api.all(since);
        return recent.stream()
                .filter(each -> each.title().contains(reference))
                .findFirst()
                .or(() -> recent.stream()
                        .filter(each -> !each.title().contains(REFERENCE)
                                && !each.earlier().tags().contains("docket"))
                        .limit(PROMPTS_READ)
                        .filter(each -> opensWith(api, each.earlier().session().id(), reference))
                        .findFirst())
                .map(DevinApi.Titled::earlier);
    }

    private static boolean opensWith(DevinApi api, String id, String reference) {
        try {
            return api.messages(id).stream()
                    .limit(1)
                    .anyMatch(prompt -> prompt.text().contains(reference));
        } catch (Failure failure) {
            if (failure.isPassing() || failure.kind() == Kind.NEEDS_KEY) {
                throw failure;
            }
            return false;
        }
    }

    private static Agent.Start withReference(Agent.Start start, String reference) {
        // The prompt has to end with its turn.
        int turnLine = Math.max(0, start.prompt().lastIndexOf("\n\n"));
        return new Agent.Start(
                start.repository(),
                start.issue(),
                start.title() + " " + reference,
                new StringBuilder(start.prompt())
                        .insert(turnLine, "\n\nFor our records only: " + reference)
                        .toString(),
                List.of(),
                start.maxAcu(),
                start.branch(),
                start.trustsRepository());
    }

    private static String reference(String uniqueTag) {
        return REFERENCE + uniqueTag.substring(Math.max(0, uniqueTag.length() - 12)) + "]";
    }

    private static boolean isAboutTags(Failure failure) {
        return (failure.kind() == Kind.REFUSED || failure.kind() == Kind.FORBIDDEN)
                && ABOUT_TAGS.matcher(failure.getMessage()).find();
    }
}
