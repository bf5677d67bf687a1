package app.docket.cli;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import app.docket.model.Failure;
import app.docket.model.Finding;
import app.docket.model.PullStatus;
import app.docket.model.Texts;
import app.docket.pulls.ThreadReplies;
import app.docket.pulls.ThreadReplies.Outcome;
import app.docket.pulls.ThreadReplies.Status;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code docket pr --resolve}: shows what it would write, asks, and answers the threads. */
final class ResolveOptions {
    private static final String THREAD = "thread-";

    @Option(
            names = "--resolve",
            paramLabel = "THREAD",
            split = ",",
            description =
                    "Reply to this review thread and resolve it: its id, its link, or all that are listed. Can be repeated.")
    List<String> named = new ArrayList<>();

    @Option(
            names = "--reply",
            paramLabel = "TEXT",
            description = "The reply. Default: \"Addressed in COMMIT.\" An empty one only resolves.")
    @Nullable
    String reply;

    @Option(names = "--dry-run", description = "Show what --resolve would write, and write nothing.")
    boolean dryRun;

    @Option(
            names = {"-y", "--yes"},
            description = "Write without asking.")
    boolean yes;

    record Result(List<Outcome> outcomes, boolean wrote) {
        static final Result NONE = new Result(List.of(), false);

        boolean failed() {
            return outcomes.stream().anyMatch(outcome -> outcome.status() == Status.FAILED);
        }

        ArrayNode json() {
            ArrayNode json = Json.array();
            outcomes.forEach(outcome -> json.addObject()
                    .put("id", outcome.thread().id())
                    .put("status", Texts.lower(outcome.status().name()))
                    .put("report", outcome.report()));
            return json;
        }

        String text() {
            return outcomes.isEmpty()
                    ? "No review thread is open."
                    : outcomes.stream()
                            .map(outcome -> ThreadReplies.describe(outcome.thread()) + "\n"
                                    + outcome.report().indent(2))
                            .collect(joining())
                            .stripTrailing();
        }
    }

    boolean isAsked() {
        return !named.isEmpty();
    }

    /** Before anything is read. */
    void check() {
        if (!isAsked() && (reply != null || dryRun)) {
            throw Failure.badInput("--reply and --dry-run go with --resolve.");
        }
        ThreadReplies.checked(requireNonNullElse(reply, ""));
        named.forEach(ResolveOptions::id);
    }

    Result run(PullStatus pull, Subcommand command, CommandToken token) {
        if (!isAsked()) {
            return Result.NONE;
        } else if (pull.isOver()) {
            throw new Failure(Failure.Kind.REFUSED, pull.blockers().getFirst() + " Its threads are left as they are.");
        }
        List<String> ids = named.stream().map(ResolveOptions::id).distinct().toList();
        List<Finding> open = pull.threads().stream()
                .filter(thread -> ids.contains("all") || ids.contains(thread.id()))
                .toList();
        List<Finding> untouched = reply != null || open.isEmpty()
                ? List.of()
                : command.triage().get(ThreadReplies.class).untouched(pull, token.copy());
        List<Finding> ready =
                open.stream().filter(thread -> !untouched.contains(thread)).toList();
        Stream<Outcome> early = open.stream()
                .filter(untouched::contains)
                .map(thread -> new Outcome(
                        thread,
                        Status.SKIPPED,
                        "Nothing was pushed since it was written. Push the fix, or give a --reply of your own."));
        List<Outcome> others = ids.stream()
                .filter(id -> !id.equals("all")
                        && open.stream().noneMatch(thread -> thread.id().equals(id)))
                .map(id -> new Outcome(
                        new Finding(id, Finding.Source.THREAD, "", "", null, "", ""),
                        Status.SKIPPED,
                        "It is not among the open threads that are listed."))
                .toList();
        String text = ThreadReplies.checked(requireNonNullElse(reply, ThreadReplies.suggestion(pull)));
        String plan = text.isEmpty() ? "Resolve, with no reply." : "Reply \"" + Texts.visible(text) + "\" and resolve.";
        List<Outcome> outcomes = ready.stream()
                .map(thread -> new Outcome(thread, Status.PLANNED, plan))
                .toList();
        boolean writes = !dryRun && !ready.isEmpty();
        if (writes) {
            command.terminal().tell(new Result(outcomes, false).text());
            if (!yes
                    && !(command.terminal().canAsk()
                            && command.terminal()
                                    .confirm("Write that to " + Texts.count(ready.size(), "thread") + " on GitHub?"))) {
                throw new Failure(
                        Failure.Kind.REFUSED,
                        "Nothing was written." + (command.terminal().canAsk() ? "" : " Add --yes to write it."));
            }
            token.require("Answering a thread");
            outcomes = command.triage().get(ThreadReplies.class).send(pull, ready, text, token.copy());
        }
        return new Result(
                Stream.of(outcomes.stream(), early, others.stream())
                        .flatMap(each -> each)
                        .toList(),
                writes);
    }

    private static String id(String typed) {
        String text = Texts.lower(Texts.unwrap(typed));
        String number = text.replaceFirst("^(?:" + THREAD + "|(?:\\S*#)?(?:discussion_)?r)", "");
        if (!text.equals("all") && !number.matches("\\d{1,18}")) {
            throw Failure.badInput(
                    "--resolve takes all, a thread's id such as thread-123, or its link. Only review threads can be resolved.");
        }
        return text.equals("all") ? text : THREAD + number;
    }
}
