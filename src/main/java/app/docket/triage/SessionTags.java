package app.docket.triage;

import app.docket.model.RepoId;
import app.docket.model.Repository;
import app.docket.model.Run;
import app.docket.model.Texts;
import java.util.List;
import java.util.UUID;

/** The tags by which a hosted session can be found again. */
final class SessionTags {
    private static final String ISSUE = "docket-issue:";

    private SessionTags() {}

    static String unique() {
        return "docket-run:" + UUID.randomUUID();
    }

    /** By id, so that it survives a rename. */
    static String repository(RepoId id) {
        return "docket-repo:" + id.host() + "/" + id.id();
    }

    static List<String> of(Run run, Repository repository) {
        return List.of(
                run.tag(),
                "docket",
                repository(repository.id()),
                "repo:" + Texts.lower(repository.ref().fullName()),
                ISSUE + run.issue().number());
    }
}
