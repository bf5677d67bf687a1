package app.docket.github;

import static java.util.Objects.requireNonNullElse;

import app.docket.http.Answer;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.IssueLabel;
import app.docket.triage.GitHubPort;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.kohsuke.github.GHIssue;
import org.kohsuke.github.GHUser;
import org.kohsuke.github.GitHub;

/**
 * Reads issues into hub4j's model. Docket does the paging itself: hub4j cannot list issues before it has fetched the
 * repository, and it retries and follows links on its own terms.
 */
final class IssueReader {
    private static final int MAX_PAGES = 30;
    private static final ObjectReader HUB4J = GitHub.getMappingObjectReader();

    private IssueReader() {}

    static GitHubPort.IssueList newest(GitHubApi api, int limit) {
        Map<Integer, Issue> issues = new LinkedHashMap<>();
        Optional<String> next = Optional.of(api.url("/issues?state=open&sort=created&direction=desc&per_page=100"));
        for (int pages = 0; next.isPresent() && issues.size() < limit && pages < MAX_PAGES; pages++) {
            Answer answer = api.checked(api.send("GET", next.get(), null));
            for (GHIssue entry : map(answer, GHIssue[].class)) {
                if (!entry.isPullRequest()) {
                    issues.putIfAbsent(entry.getNumber(), issue(entry, answer));
                }
            }
            next = GitHubApi.link(answer, "next");
        }
        return new GitHubPort.IssueList(
                issues.values().stream().limit(limit).toList(), next.isEmpty() && issues.size() <= limit);
    }

    static Issue one(GitHubApi api, int number) {
        Answer answer = api.send("GET", api.url("/issues/" + number), null);
        String name = api.repo.fullName() + "#" + number;
        if (answer.status() == 404) {
            throw new Failure(Failure.Kind.NOT_FOUND, name + " does not exist. Check the number.");
        }
        GHIssue entry = map(api.checked(answer), GHIssue.class);
        if (entry.isPullRequest()) {
            throw new Failure(Failure.Kind.NOT_FOUND, name + " is a pull request, not an issue.");
        } else if (!GitHubApi.isOpenHere(answer.json(), api.repo, number)) {
            throw new Failure(Failure.Kind.NOT_FOUND, name + " is closed or has moved. Docket works on open issues.");
        }
        return issue(entry, answer);
    }

    private static <T> T map(Answer answer, Class<T> type) {
        JsonNode json = answer.json();
        if (!json.isContainerNode()) {
            throw answer.unreadable();
        }
        try {
            return HUB4J.forType(type).readValue(json);
        } catch (IOException e) {
            throw answer.unreadable();
        }
    }

    private static Issue issue(GHIssue entry, Answer answer) {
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
                    entry.getUpdatedAt().toInstant());
        } catch (IOException | RuntimeException e) {
            throw answer.unreadable();
        }
    }
}
