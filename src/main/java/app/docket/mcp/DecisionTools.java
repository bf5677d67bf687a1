package app.docket.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import app.docket.applying.WriteResult;
import app.docket.deciding.Choice;
import app.docket.model.ConnectedRepo;
import app.docket.model.Failure;
import app.docket.model.IssueKey;
import app.docket.model.Meeting;
import app.docket.model.Secret;
import app.docket.model.Write;
import app.docket.plans.Advising;
import app.docket.playbook.Catalog;
import app.docket.playbook.ChangeFields;
import app.docket.playbook.ChangeSet;
import app.docket.playbook.Outcome;
import app.docket.team.PlaybookText;
import app.docket.team.Playbooks;
import app.docket.triage.Json;
import app.docket.triage.Meetings;
import app.docket.triage.Triage;
import app.docket.userfiles.Spelling;
import app.docket.userfiles.UserFile;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Set;

/** The tools that stage, review and apply a meeting's decisions. */
final class DecisionTools {
    private final Triage triage;
    private final Meetings meetings;
    private final CallSubjects subjects;
    private final Reviews reviews;

    DecisionTools(Triage triage, CallSubjects subjects, Reviews reviews) {
        this.triage = triage;
        this.meetings = triage.meetings();
        this.subjects = subjects;
        this.reviews = reviews;
    }

    ObjectNode playbook(JsonNode args) {
        ConnectedRepo repo = subjects.withCatalog(args);
        Playbooks.Team team = triage.get(Playbooks.class).of(repo.id());
        Catalog catalog = team.setup().catalog();
        ObjectNode json = PlaybookText.json(team.setup().playbook())
                .put(
                        "source",
                        team.setup().source().isEmpty() ? null : team.setup().source());
        json.set("problems", Json.array(team.problems()));
        json.set("labels", Json.array(catalog.labels().names()));
        json.set("milestones", Json.array(catalog.milestones().names()));
        json.set("types", Json.array(catalog.types().names()));
        return json.set("people", Json.array(catalog.people().names()));
    }

    ObjectNode stage(JsonNode args) {
        IssueKey key =
                subjects.withCatalog(args).repository().key(args.path("number").asInt());
        ChangeSet changes = changes(args);
        boolean advised = args.path("take_advice").asBoolean();
        if (advised
                ? args.has("outcome") || args.has("reply") || !changes.isEmpty()
                : !args.has("outcome") && changes.isEmpty()) {
            throw Failure.badInput(
                    advised
                            ? "take_advice goes alone. Add changes with a second call."
                            : "Name an outcome from get_playbook, or give a change, or set take_advice.");
        } else if (args.has("reply") && !args.has("outcome")) {
            throw Failure.badInput("reply goes with an outcome. Without one, use comment.");
        }
        subjects.load(key);
        Set<String> newLabels = Set.copyOf(Json.items(args.path("create_labels")).stream()
                .map(JsonNode::asText)
                .toList());
        List<Integer> numbers = List.of(key.number());
        synchronized (reviews) {
            reviews.outdate(key.repo());
            if (advised) {
                Advising advising = triage.get(Advising.class);
                advising.stage(
                        key,
                        advising.offer(key)
                                .orElseThrow(() -> Failure.badInput(
                                        "#" + key.number() + " has no advice. Call get_run, or name an outcome.")));
            } else if (args.has("outcome")) {
                meetings.decide(
                        key.repo(),
                        numbers,
                        new Choice(
                                outcome(key, Json.text(args, "outcome")),
                                changes,
                                Json.text(args, "reply"),
                                newLabels));
            } else {
                meetings.add(key.repo(), numbers, changes, newLabels);
            }
            return staged(key);
        }
    }

    ObjectNode unstage(JsonNode args) {
        IssueKey key = subjects.key(args);
        synchronized (reviews) {
            reviews.outdate(key.repo());
            if (meetings.find(key.repo()).isPresent()) {
                meetings.revise(
                        key.repo(),
                        now -> now.undecide(key.number())
                                .withWrites(now.writes().stream()
                                        .filter(write -> write.issue() != key.number())
                                        .toList()));
            }
            return staged(key);
        }
    }

    ObjectNode review(JsonNode args) {
        ConnectedRepo repo = subjects.repo(args);
        synchronized (reviews) {
            reviews.outdate(repo.id());
            Meeting seen = meetings.find(repo.id())
                    .orElseThrow(() -> Failure.badInput("Nothing is staged. Call stage_decision first."));
            List<WriteResult> rehearsed;
            try (Secret token = subjects.token(repo.ref())) {
                rehearsed = triage.applying().check(repo.id(), token);
            }

            ObjectNode json = reviews.offer(repo.id(), rehearsed, () -> apply(repo, seen));
            return json.set(
                    "warnings",
                    Json.array(seen.outstanding().stream()
                            .filter(write -> write.kind() == Write.Kind.EXECUTE)
                            .map(write -> ("#" + write.issue() + ": Executing costs money. "
                                            + triage.runs()
                                                    .nextSession(
                                                            repo.repository().key(write.issue())))
                                    .strip())
                            .toList()));
        }
    }

    /** A re-sync or a removal can end the meeting behind the review's back. */
    private List<WriteResult> apply(ConnectedRepo repo, Meeting seen) {
        List<Write> now = meetings.find(repo.id()).map(Meeting::outstanding).orElse(List.of());
        if (now.isEmpty()
                || !now.stream().allMatch(write -> seen.outstanding().stream().anyMatch(write::ordersSameAs))) {
            throw Failure.badInput("The decisions have changed since that review.");
        }
        try (Secret token = subjects.requireToken(repo.ref())) {
            return triage.applying().run(repo.id(), token);
        }
    }

    private ObjectNode staged(IssueKey key) {
        Meeting meeting = meetings.find(key.repo()).orElse(null);
        List<Write> writes = meeting == null ? List.of() : meeting.writesFor(key.number());
        ObjectNode json = Json.object()
                .put("number", key.number())
                .put(
                        "outcome",
                        meeting != null && meeting.decisions().containsKey(key.number())
                                ? meeting.outcomeName(key.number())
                                : null)
                .put("unapplied_issues", meeting == null ? 0 : meeting.unapplied())
                .put("next", "Stage more, then call review_decisions. This call changed nothing on GitHub.");
        return json.set(
                "staged",
                Json.array(writes.stream()
                        .filter(Write::isOutstanding)
                        .map(Write::brief)
                        .toList()));
    }

    private Outcome outcome(IssueKey key, String typed) {
        var playbook = triage.workspace().setup(key.repo()).playbook();
        List<String> names = playbook.outcomes().stream().map(Outcome::name).toList();
        return playbook.outcome(typed)
                .orElseThrow(() -> Failure.badInput("The playbook has no outcome " + Spelling.quoted(typed)
                        + ". It has " + String.join(", ", names) + "."));
    }

    /** The same fields as in a meeting file. An empty argument counts as left out, so {@code clear} takes a value off. */
    private static ChangeSet changes(JsonNode args) {
        ObjectNode fields = args.deepCopy();
        args.path("clear").forEach(name -> fields.put(name.asText(), ""));
        try {
            return ChangeFields.read(
                    UserFile.of("", fields.toString().getBytes(UTF_8)).tree().fields(ChangeFields.OF_AN_ISSUE));
        } catch (Failure wrong) {
            throw Failure.badInput(wrong.getMessage().replaceFirst("^, line 1: ", ""));
        }
    }
}
