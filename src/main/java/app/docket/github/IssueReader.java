package app.docket.github;

import static java.util.Objects.requireNonNullElse;

import app.docket.http.Answer;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.IssueLabel;
import app.docket.triage.Fork;
import app.docket.triage.GitHubPort;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.kohsuke.github.GHIssue;
import org.kohsuke.github.GHUser;
import org.kohsuke.github.GitHub;

/**
 * Reads issues into hub4j's model. Docket does the paging itself: hub4j cannot list issues before it has fetched the
 * repository, which would make connecting a round trip slower.
 */
final class IssueReader {

    private static final ObjectReader ONE = GitHub.getMappingObjectReader().forType(GHIssue.class);

    private IssueReader() {}

    static GitHubPort.IssueList newest(GitHubApi api, int limit, Consumer<List<Issue>> firstPage) {
        Set<Integer> numbers = new HashSet<>();
        List<Fork<List<Issue>>> pages = new ArrayList<>();
        Optional<String> next = Optional.of(api.url("/issues?state=open&sort=created&direction=desc&per_page=100"));
        Fork<Answer> ahead = null;
        while (next.isPresent() && numbers.size() < limit && pages.size() < GitHubApi.MAX_PAGES) {
            Answer answer = api.checked(ahead != null ? ahead.join() : api.send("GET", next.get(), null));
            next = GitHubApi.link(answer, "next");
            // A pull request on the first page shows, before it is parsed, that the second is needed.
            ahead = pages.isEmpty() && limit >= 100 && answer.body().contains("\"pull_request\":")
                    ? next.map(url -> new Fork<>(() -> api.send("GET", url, null)))
                            .orElse(null)
                    : null;
            JsonNode page = answer.list("");
            int room = limit - numbers.size();
            List<JsonNode> fresh = page.valueStream()
                    .filter(entry -> !entry.hasNonNull("pull_request")
                            && numbers.add(entry.path("number").asInt()))
                    .toList();
            // Mapped while the next page is on its way.
            Consumer<List<Issue>> early =
                    pages.isEmpty() && next.isPresent() && numbers.size() < limit ? firstPage : _ -> {};
            pages.add(new Fork<>(() -> {
                List<Issue> issues = fresh.stream()
                        .limit(room)
                        .map(entry -> issue(entry, answer))
                        .toList();
                early.accept(issues);
                return issues;
            }));
        }
        return new GitHubPort.IssueList(
                pages.stream().flatMap(page -> page.join().stream()).toList(),
                next.isEmpty() && numbers.size() <= limit);
    }

    static Issue one(GitHubApi api, int number) {
        return read(api, number, true);
    }

    static Issue inAnyState(GitHubApi api, int number) {
        return read(api, number, false);
    }

    private static Issue read(GitHubApi api, int number, boolean mustBeOpen) {
        Answer answer = api.send("GET", api.url("/issues/" + number), null);
        String name = api.repo.fullName() + "#" + number;
        if (answer.status() == 404) {
            throw new Failure(Failure.Kind.NOT_FOUND, name + " does not exist. Check the number.");
        }
        JsonNode entry = api.checked(answer).json();
        if (entry.hasNonNull("pull_request")) {
            throw new Failure(Failure.Kind.NOT_FOUND, name + " is a pull request, not an issue.");
        } else if ((mustBeOpen && !Json.text(entry, "state").equals("open")) || !Moves.isHere(api, entry, number)) {
            throw new Failure(
                    Failure.Kind.NOT_FOUND,
                    name
                            + (mustBeOpen
                                    ? " is closed or has moved. Docket works on open issues."
                                    : " has moved to another repository."));
        }
        return issue(entry, answer);
    }

    /** Maps an entry of the answer. */
    static Issue issue(JsonNode json, Answer answer) {
        for (String field : List.of("number", "created_at", "updated_at", "labels", "assignees")) {
            if (!json.hasNonNull(field)) {
                throw answer.unreadable("an issue's \"" + field + "\" is missing");
            }
        }
        GHIssue entry = answer.read(json, ONE, GHIssue.class);
        try {
            GHUser author = entry.getUser();
            return new Issue(
                    entry.getNumber(),
                    requireNonNullElse(entry.getTitle(), ""),
                    requireNonNullElse(entry.getBody(), "").replace("\r\n", "\n"),
                    author == null || author.getLogin() == null ? Issue.GHOST : author.getLogin(),
                    entry.getLabels().stream()
                            .map(label -> IssueLabel.of(label.getName(), label.getColor()))
                            .toList(),
                    entry.getAssignees().stream().map(GHUser::getLogin).toList(),
                    entry.getMilestone() == null ? null : entry.getMilestone().getTitle(),
                    entry.getCommentsCount(),
                    entry.getCreatedAt().toInstant(),
                    entry.getUpdatedAt().toInstant(),
                    IssueDetails.of(json));
        } catch (IOException | RuntimeException e) {
            throw answer.unreadable(
                    "an issue's \"created_at\", \"updated_at\", \"labels\" or \"assignees\" is malformed");
        }
    }
}
