package app.docket.github;

import app.docket.http.OrEmpty;
import app.docket.http.Required;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What Docket reads of {@code GET /repos/OWNER/NAME}.
 *
 * @param hasPullRequests absent on hosts that cannot turn them off
 * @param permissions the account's role, and absent without a token
 */
record RepositoryJson(
        @Required Long id,
        @Required String fullName,
        @OrEmpty String defaultBranch,
        @JsonProperty("private") boolean isPrivate,
        boolean archived,
        @Nullable Boolean hasIssues,
        @Nullable Boolean hasPullRequests,
        @Nullable Map<String, @Nullable Boolean> permissions,
        int openIssuesCount) {

    /** An app has no role: it sees every permission as false, even the one to read what it has just read. */
    boolean isSeenByAnApp() {
        return permissions != null && !permissions.containsValue(true);
    }

    boolean roleForbidsPushing() {
        return permissions != null && !isSeenByAnApp() && Boolean.FALSE.equals(permissions.get("push"));
    }
}
