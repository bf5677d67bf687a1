package app.docket.triage.engine;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import app.docket.advice.Fence;
import app.docket.advice.TeamBrief;
import app.docket.model.Comments;
import app.docket.model.Issue;
import app.docket.model.Plan;
import app.docket.model.Repository;
import app.docket.model.Run;
import app.docket.model.Secret;
import app.docket.model.Texts;
import app.docket.model.Turn;
import app.docket.triage.PlanJson;
import app.docket.triage.Resources;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Words Docket's messages to the agent, from the templates in {@code prompts/}. */
final class Prompts {
    static final int MAX_LENGTH = 29_500;

    private static final int MIN_CARRIED_PLAN = 3_000;
    /** What the carried plan, the context and the pending request share. The rest is for the issue. */
    private static final int TEAM_ROOM = 16_000;

    private static final int MAX_BRIEF = 12_000;

    private static final int SHORTEST_COMMENT = 300;
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{(\\w+)}}");

    private final Repository repository;
    private final Issue issue;
    private final boolean local;

    Prompts(Repository repository, Issue issue, boolean local) {
        this.repository = repository;
        this.issue = issue;
        this.local = local;
    }

    /** The first message of a session. After a session has ended, it also carries the plan and the pending request. */
    String opening(Run run, Comments comments, TeamBrief brief) {
        Plan plan = run.plan();
        String task = run.branch() == null ? template("task-scope") : execution(run);
        if (run.turn().asks(Turn.Kind.FOLLOW_UP) || run.turn().asks(Turn.Kind.FIX)) {
            task += "\n\n" + String.join("\n\n", wishes(run));
        }
        int planRoom = Math.max(
                MIN_CARRIED_PLAN,
                TEAM_ROOM - task.length() - run.order().context().length());
        String carried = plan == null || !plan.hasContent()
                ? ""
                : fill(
                        run.branch() == null ? "carried" : "carried-work",
                        Map.of(
                                "plan",
                                Fence.around(
                                        "plan",
                                        Texts.trimMiddle(
                                                PlanJson.of(run.branch() == null ? plan : plan.withRecommendation(null))
                                                        .toString(),
                                                planRoom))));
        Map<String, String> values = new HashMap<>(Map.of(
                "context",
                run.order().context(),
                "carried",
                carried,
                "task",
                task,
                "report",
                template(local ? "report-local" : "report-hosted"),
                "fields",
                template("fields"),
                "issue",
                "",
                "team",
                ""));
        if (run.branch() == null) {
            int free = room(values, run) - template("advise").length() - 5 * Fence.LENGTH;
            int issueLength = issueText(comments, free).length();
            String parts = brief
                    .parts(Math.clamp(free - issueLength, Math.min(free * 2 / 5, MAX_BRIEF), MAX_BRIEF))
                    .entrySet()
                    .stream()
                    .map(part -> Fence.around(part.getKey(), part.getValue()))
                    .collect(joining("\n\n"));
            values.put("team", fill("advise", Map.of("parts", parts)));
        }
        values.put("issue", Fence.around("issue", issueText(comments, room(values, run))));
        return finish(fill("scope", values), run);
    }

    private int room(Map<String, String> values, Run run) {
        return MAX_LENGTH - finish(fill("scope", values), run).length() - 200;
    }

    /** A message in a session that is already there. */
    String next(Run run) {
        String text = run.turn().nudge() ? template("nudge") : request(run);
        return finish(text + "\n\n" + template(local ? "remind-local" : "remind-hosted"), run);
    }

    private String request(Run run) {
        List<String> parts = new ArrayList<>(wishes(run));
        if (run.turn().asks(Turn.Kind.EXECUTE)) {
            parts.addFirst(execution(run));
        }
        return parts.isEmpty() ? fill("continue", Map.of("rule", rule(run))) : String.join("\n\n", parts);
    }

    private List<String> wishes(Run run) {
        List<String> parts = new ArrayList<>();
        Turn turn = run.turn();
        if (turn.asks(Turn.Kind.FOLLOW_UP)) {
            parts.add(fill("follow-up", Map.of("words", turn.textOf(Turn.Kind.FOLLOW_UP), "rule", rule(run))));
        }
        if (turn.asks(Turn.Kind.FIX)) {
            parts.add(fill(
                    "fix",
                    Map.of("findings", Fence.around("findings", turn.textOf(Turn.Kind.FIX)), "rule", rule(run))));
        }
        return parts;
    }

    private String execution(Run run) {
        if (run.pull() != null) {
            return rule(run);
        }
        return fill(local ? "execute-local" : "execute-hosted", Map.of("branch", requireNonNull(run.branch())));
    }

    private String rule(Run run) {
        if (run.branch() == null) {
            return template("rule-scoping");
        }
        String name = local ? "rule-local" : run.pull() == null ? "rule-executing" : "rule-pull";
        return fill(
                name,
                Map.of(
                        "branch",
                        run.branch(),
                        "pull",
                        run.pull() == null ? "" : run.pull().url()));
    }

    private String issueText(Comments comments, int room) {
        String head = "Title: " + Texts.shorten(issue.title(), 300) + "\nAuthor: " + issue.author() + "\nLabels: "
                + Texts.shorten(String.join(", ", issue.labelNames()), 400) + "\n\n";
        List<String> texts = comments.items().stream()
                .map(comment -> "\n\n--- Comment by " + comment.author() + " ---\n" + comment.body())
                .toList();
        String missing =
                comments.state() == Comments.State.LOADED ? "" : "\n\n[The issue's comments could not be loaded.]";
        int left = Math.max(0, room - head.length() - missing.length());
        int wanted = texts.stream().mapToInt(String::length).sum();
        String body = Texts.trimMiddle(issue.body(), Math.max(left / 2, left - wanted));
        return head + body + fit(texts, left - body.length()) + missing;
    }

    /** Trims the longest texts first, so that short comments stay whole. */
    private static String fit(List<String> texts, int room) {
        int longest = room;
        int left = room;
        List<Integer> lengths = texts.stream().map(String::length).sorted().toList();
        for (int i = 0; i < lengths.size(); i++) {
            int share = left / (lengths.size() - i);
            if (lengths.get(i) > share) {
                longest = Math.max(share, SHORTEST_COMMENT);
                break;
            }
            left -= lengths.get(i);
        }
        int limit = longest;
        return Texts.trimMiddle(
                texts.stream().map(text -> Texts.trimMiddle(text, limit)).collect(joining()), Math.max(0, room));
    }

    private static String finish(String text, Run run) {
        return Secret.redact(text) + "\n\nTurn: " + run.turn().number();
    }

    /** One pass, so that a placeholder inside a value stays text. */
    private String fill(String name, Map<String, String> values) {
        return PLACEHOLDER
                .matcher(template(name))
                .replaceAll(match -> Matcher.quoteReplacement(
                        switch (match.group(1)) {
                            case "repository" -> repository.ref().fullName();
                            case "url" -> repository.ref().webUrl();
                            case "base" -> repository.defaultBranch();
                            case "number" -> String.valueOf(issue.number());
                            default -> requireNonNull(values.get(match.group(1)), match.group(1));
                        }));
    }

    private static String template(String name) {
        return Resources.text("prompts/" + name + ".md").strip();
    }
}
