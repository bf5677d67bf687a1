package app.docket.demo;

import app.docket.advice.Fence;
import app.docket.asking.Questions;
import app.docket.model.ChatMessage;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One simulated Devin session. It has no thread: {@link #advance} works out where the clock has brought it. */
public final class SimulatedSession {
    private static final Duration PICK_UP = Duration.ofMillis(1500);
    private static final Duration SLOW_PICK_UP = Duration.ofSeconds(20);
    private static final int AMPLE_CAP = 20;
    private static final Duration EXIT_DELAY = Duration.ofSeconds(2);
    private static final Duration SLEEP_AFTER = Duration.ofMinutes(5);
    private static final Pattern BRANCH = Pattern.compile("(?m)^(?:Execute the plan|Work) on branch `([^`]+)`");
    private static final Pattern TEAM_WORDS = Pattern.compile("(?s)<team>\\n(.+?)\\n</team>");

    public final String id;
    public final JsonNode request;
    public final List<ChatMessage> messages = new CopyOnWriteArrayList<>();
    public volatile String status = "new";
    public volatile @Nullable String detail;

    /** Keeps the present turn from ending. */
    public volatile boolean held;

    public volatile boolean archived;

    final CopyOnWriteArrayList<String> tags = new CopyOnWriteArrayList<>();
    final Instant created;
    Instant updated;

    @Nullable
    JsonNode output;

    @Nullable
    SimulatedPull pull;

    double acus;

    private final int issue;
    private final Script script;
    private final @Nullable SimulatedRepo repo;
    private final List<String> followUps = new ArrayList<>();
    private @Nullable Instant turnStart;
    private @Nullable Instant exitAt;
    private @Nullable String branch;
    private int turn;
    private int turnsEnded;
    private int executions;

    SimulatedSession(String id, JsonNode request, int issue, Script script, @Nullable SimulatedRepo repo, Instant now) {
        this.id = id;
        this.request = request;
        this.issue = issue;
        this.script = script;
        this.repo = repo;
        this.created = now;
        this.updated = now;
        Json.items(request.path("tags")).forEach(tag -> tags.add(tag.asText()));
        receive(Json.text(request, "prompt"), now);
    }

    public List<String> tags() {
        return List.copyOf(tags);
    }

    boolean isBusy() {
        return turnStart != null;
    }

    boolean hasExited() {
        return status.equals("exit") || status.equals("error");
    }

    /** The old status and output stay for a moment, as they do in the real service. */
    void receive(String text, Instant now) {
        ChatMessage message = new ChatMessage(false, text);
        Matcher words = TEAM_WORDS.matcher(text);
        if (!messages.isEmpty() && words.find()) {
            followUps.add(words.group(1));
        }
        BRANCH.matcher(text).results().findFirst().ifPresent(named -> branch = named.group(1));
        messages.add(message);
        turn = message.turn() > 0 ? message.turn() : turn + 1;
        turnStart = now;
        if (script.quirk() == Quirk.SLOW_TO_WAKE && turnsEnded > 0) {
            messages.add(new ChatMessage(true, "On it."));
            turnStart = now.plus(SLOW_PICK_UP);
        }
    }

    /** A reply typed on Devin's site. It names no turn, so the session counts one up. */
    void reply(String words, Instant now) {
        followUps.add(words);
        receive(words, now);
    }

    /** Cuts short the turn, if there is one. */
    void sleep(Instant now) {
        turnStart = null;
        become("suspended", "user_request", now);
    }

    /** A terminate in the first second is accepted and does nothing. So is one to a session that has not woken yet. */
    void terminate(Instant now) {
        if (exitAt == null && now.isAfter(created.plusSeconds(1)) && !status.equals("suspended")) {
            exitAt = now.plus(EXIT_DELAY);
        }
    }

    void advance(Instant now) {
        if (exitAt != null && !now.isBefore(exitAt)) {
            turnStart = null;
            exitAt = null;
            become("exit", null, now);
        }
        if (turnStart != null && !now.isBefore(turnStart.plus(PICK_UP))) {
            Instant end = turnStart.plus(length());
            if (now.isBefore(end) || held || script.quirk() == Quirk.ENDLESS) {
                long percent = Duration.between(turnStart, now).toMillis() * 100 / length().toMillis();
                work((int) Math.min(95, percent / 5 * 5), now);
            } else {
                turnStart = null;
                endTurn(end);
            }
        }
        if (turnStart == null && status.equals("running") && now.isAfter(updated.plus(SLEEP_AFTER))) {
            become("suspended", "inactivity", now);
        }
    }

    private Duration length() {
        if (script.quirk() == Quirk.APPROVAL && turnsEnded == 0) {
            return Duration.ofSeconds(60);
        }
        return Duration.ofSeconds(branch != null ? 8 : turnsEnded == 0 ? 5 + issue % 4 : 5);
    }

    private void work(int percent, Instant now) {
        boolean approval = script.quirk() == Quirk.APPROVAL && turnsEnded == 0 && percent < 80;
        become(
                script.quirk() == Quirk.UNKNOWN_STATUS ? "pondering" : "running",
                approval ? "waiting_for_approval" : "working",
                approval ? updated : now);
        if (branch != null) {
            publish(report("executing", (script.list("steps").size() + followUps.size()) * percent / 100)
                    .put("progress_pct", percent));
        } else if (turnsEnded == 0) {
            publish(Json.object().put("turn", turn).put("phase", "scoping").put("progress_pct", percent));
        }
    }

    private void endTurn(Instant now) {
        boolean first = turnsEnded++ == 0;
        acus += branch == null ? 0.4 + issue % 3 * 0.2 : 1.6;
        become("running", "waiting_for_user", now);
        Quirk quirk = script.quirk();
        if (first && quirk == Quirk.BILLING) {
            become("suspended", "out_of_credits", now);
        } else if (first && quirk == Quirk.CRASHES) {
            become("error", null, now);
        } else if (quirk == Quirk.SILENT || (first && quirk == Quirk.SILENT_ONCE)) {
            messages.add(new ChatMessage(true, "I have looked at the code and have some thoughts."));
        } else if (tags.contains(Questions.TAG)) {
            messages.add(new ChatMessage(
                    true, listFrom(Fence.within(messages.getFirst().text(), "activity"))));
        } else if (branch != null) {
            endExecution(branch);
        } else if (quirk == Quirk.QUESTION && followUps.isEmpty()) {
            say(
                    report("needs_input", 0),
                    "Before I settle on a plan: " + script.list("questions").getFirst());
        } else {
            ObjectNode report = report("plan_ready", 0);
            if (quirk == Quirk.EARLY_PULL && repo != null) {
                report.put("pr_url", repo.ref().webUrl() + "/pull/1");
            }
            say(
                    report,
                    followUps.isEmpty()
                            ? "The plan is ready. I have changed nothing so far."
                            : "Understood. I have worked that into the plan.");
            if (first && quirk == Quirk.EXITS) {
                become("exit", null, now);
            }
        }
    }

    /** No model reads it: the answer repeats the first lines that name an issue or a pull request. */
    private static String listFrom(String activity) {
        return activity.lines()
                .filter(line -> line.matches(".*#\\d.*"))
                .limit(7)
                .map(line -> "\n- " + line.replaceFirst("^[\\s*-]+", ""))
                .collect(Collectors.joining(
                        "", "- This summary is simulated, and only repeats some of the activity.", ""));
    }

    private void endExecution(String head) {
        boolean first = executions++ == 0;
        Quirk quirk = script.quirk();
        ObjectNode done = report("completed", Integer.MAX_VALUE)
                .put("evidence", "npm test: " + (180 + issue) + " passed, 0 failed (simulated)");
        if (first && quirk == Quirk.FAILS) {
            say(report("failed", 1), script.plan().path("failure").asText("The test suite does not start."));
        } else if (first && quirk == Quirk.QUESTION_WHILE_EXECUTING) {
            say(report("needs_input", 1), "May I change the public interface?");
        } else if (first && quirk == Quirk.MENTIONS_OTHER_PULL) {
            messages.add(new ChatMessage(true, otherPull() + " Shall I build on it?"));
        } else if (isCapped()) {
            boolean draft = quirk == Quirk.CAPPED_WITH_DRAFT;
            pull = draft && repo != null ? open(repo, head) : null;
            say(report("executing", 1).put("progress_pct", 50), draft ? "I have opened a draft." : otherPull());
            acus = request.path("max_acu_limit").asDouble();
            become("suspended", "usage_limit_exceeded", updated);
        } else if (repo == null || quirk == Quirk.NO_PULL) {
            say(done, "The work is done, but I could not push it.");
        } else if (quirk == Quirk.FOREIGN_PULL) {
            say(
                    done.put("pr_url", "https://github.com/other/place/pull/5"),
                    "See https://github.com/other/place/pull/5");
        } else {
            boolean isNew = repo.pulls.values().stream().noneMatch(each -> each.head.equals(head));
            SimulatedPull opened = open(repo, head);
            pull = opened;
            say(
                    done.put("pr_url", opened.url),
                    (isNew ? "The pull request is open: " : "I have pushed the changes to ") + opened.url);
        }
    }

    private boolean isCapped() {
        return (script.quirk() == Quirk.CAPPED_WITH_DRAFT || script.quirk() == Quirk.CAPPED_AFTER_MENTION)
                && request.path("max_acu_limit").asInt(AMPLE_CAP) < AMPLE_CAP;
    }

    private String otherPull() {
        return "Somebody tried this before, in "
                + (repo == null ? "" : repo.ref().webUrl()) + "/pull/77.";
    }

    private SimulatedPull open(SimulatedRepo target, String head) {
        target.pushed(head);
        return target.pulls.values().stream()
                .filter(each -> each.head.equals(head))
                .findFirst()
                .orElseGet(() -> target.addPull(
                        Json.text(request, "title").replaceFirst("^\\S+: ", ""),
                        "Closes #" + issue,
                        "devin-simulated[bot]",
                        head,
                        "main"));
    }

    private ObjectNode report(String phase, int stepsDone) {
        return script.report(issue, followUps, stepsDone)
                .put("turn", turn)
                .put("phase", phase)
                .put("progress_pct", 100);
    }

    private void say(ObjectNode report, String text) {
        publish(report);
        messages.add(new ChatMessage(
                true,
                script.quirk() == Quirk.CHAT_ONLY ? text + "\n\n```json\n" + Json.pretty(report) + "\n```" : text));
    }

    private void publish(ObjectNode report) {
        if (script.quirk() != Quirk.CHAT_ONLY && script.quirk() != Quirk.SILENT) {
            output = script.quirk() == Quirk.NO_TURN ? report.without("turn") : report;
        }
    }

    private void become(String newStatus, @Nullable String newDetail, Instant now) {
        status = newStatus;
        detail = newDetail;
        updated = now;
    }
}
