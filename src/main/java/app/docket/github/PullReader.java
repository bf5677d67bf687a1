package app.docket.github;

import app.docket.http.Answer;
import app.docket.model.Checks;
import app.docket.model.PullRef;
import app.docket.model.PullStatus;
import app.docket.model.PullStatus.Merging;
import app.docket.model.PullStatus.State;
import app.docket.model.Reviews;
import app.docket.model.Texts;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Reads one pull request. Checks and reviews are left out once it is merged or closed. */
final class PullReader {
    private PullReader() {}

    static PullStatus read(GitHubApi api, int number, Instant now) {
        Answer answer = api.checked(api.send("GET", api.url("/pulls/" + number), null));
        JsonNode pull = answer.having("state");
        api.takeName(pull.at("/base/repo"));
        State state = pull.path("merged").asBoolean() || pull.hasNonNull("merged_at")
                ? State.MERGED
                : Json.text(pull, "state").equals("closed")
                        ? State.CLOSED
                        : pull.path("draft").asBoolean() ? State.DRAFT : State.OPEN;
        boolean over = state == State.MERGED || state == State.CLOSED;
        if (!over) {
            answer.having("head.sha");
        }
        String head = Json.text(pull.path("head"), "sha");
        List<String> warnings = new ArrayList<>();
        String base = Json.text(pull.path("base"), "ref");
        String defaultBranch = pull.at("/base/repo").hasNonNull("default_branch")
                ? pull.at("/base/repo/default_branch").asText()
                : Json.text(api.get(""), "default_branch");
        Integer stackedOn = null;
        if (!base.equals(defaultBranch)) {
            stackedOn = api.pullsFrom(base, "open").stream()
                    .map(below -> below.path("number").asInt())
                    .findFirst()
                    .orElse(null);
            warnings.add("Its base is " + base + ", not " + defaultBranch
                    + (stackedOn == null ? "." : ": it is stacked on #" + stackedOn + "."));
        }
        Checks checks = over
                ? new Checks(0, 0, List.of(), true)
                : new CheckReader(api, head, warnings, new FailureReader(api, warnings, true)).read();
        Reviews reviews = over
                ? new Reviews(List.of(), List.of(), List.of(), List.of())
                : new ReviewReader(api, number, warnings).read(pull);
        String size = Texts.count(pull.path("changed_files").asInt(), "file") + ", +"
                + pull.path("additions").asInt() + " −" + pull.path("deletions").asInt();
        return new PullStatus(
                new PullRef(api.repo, number),
                Json.text(pull, "title"),
                state,
                merging(pull),
                size,
                stackedOn,
                checks,
                reviews,
                List.copyOf(warnings),
                now,
                head);
    }

    private static Merging merging(JsonNode pull) {
        return switch (Json.text(pull, "mergeable_state")) {
            case "dirty" -> Merging.CONFLICTS;
            case "behind" -> Merging.BEHIND;
            case "blocked" -> Merging.BLOCKED;
            default ->
                !pull.hasNonNull("mergeable")
                        ? Merging.UNKNOWN
                        : pull.path("mergeable").asBoolean() ? Merging.CLEAN : Merging.CONFLICTS;
        };
    }
}
