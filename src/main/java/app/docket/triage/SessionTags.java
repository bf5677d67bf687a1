package app.docket.triage;

import app.docket.model.IssueKey;
import app.docket.model.RepoId;
import app.docket.model.RepoRef;
import app.docket.model.Texts;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tags by which a hosted session can be found again. */
public final class SessionTags {
    private static final String UNIQUE = "docket-run:";
    private static final String ISSUE = "docket-issue:";
    private static final String CAP = "docket-cap:";
    private static final String NAME = "repo:";

    private SessionTags() {}

    public static String unique() {
        return UNIQUE + UUID.randomUUID();
    }

    public static String unique(Agent.Earlier earlier) {
        return UNIQUE + value(earlier.tags(), UNIQUE).orElse(earlier.session().id());
    }

    /** By id, so that it survives a rename. */
    public static String repository(RepoId id) {
        return "docket-repo:" + id.host() + "/" + id.id();
    }

    public static List<String> of(String unique, IssueKey issue, RepoRef repo, @Nullable Integer maxAcu) {
        return Stream.concat(
                        Stream.of(
                                unique,
                                "docket",
                                repository(issue.repo()),
                                NAME + Texts.lower(repo.fullName()),
                                ISSUE + issue.number()),
                        Stream.ofNullable(maxAcu).map(cap -> CAP + cap))
                .toList();
    }

    public static Optional<Integer> issue(List<String> tags) {
        return value(tags, ISSUE)
                .filter(number -> number.matches("[1-9]\\d{0,8}"))
                .map(Integer::valueOf);
    }

    /** The service does not echo the cap, and a session that replaces a restored one must keep it. */
    public static @Nullable Integer cap(List<String> tags) {
        return value(tags, CAP)
                .filter(cap -> cap.matches("[1-9]\\d{0,3}|10000"))
                .map(Integer::valueOf)
                .orElse(null);
    }

    static String subject(List<String> tags) {
        return value(tags, NAME).orElse("") + "#" + value(tags, ISSUE).orElse("");
    }

    private static Optional<String> value(List<String> tags, String prefix) {
        return tags.stream()
                .filter(tag -> tag.startsWith(prefix))
                .map(tag -> tag.substring(prefix.length()))
                .findFirst();
    }
}
