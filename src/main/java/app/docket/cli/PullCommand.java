package app.docket.cli;

import app.docket.model.Ages;
import app.docket.model.Failure;
import app.docket.model.Finding;
import app.docket.model.PullRef;
import app.docket.model.PullStatus;
import app.docket.model.Texts;
import app.docket.pulls.BranchPulls;
import app.docket.pulls.CheckWait;
import app.docket.pulls.LocalBranch;
import app.docket.triage.Listings;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Says what stands between a pull request and its merge. */
@Command(
        name = "pr",
        description = "Show a pull request's checks, reviews and blockers. Never merges.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  docket pr https://github.com/acme/shop/pull/91",
            "  docket pr acme/shop#91 --no-bots --json",
            "  docket pr --wait --timeout 10m",
            "  docket pr --author ana --resolve all",
            "  docket pr --demo"
        })
final class PullCommand extends Subcommand {
    /** The demo's open pull request with a failing check. */
    private static final String DEMO_PULL = "acme/shop#90";

    private static final Pattern TIME = Pattern.compile(
            "(?:(\\d{1,3}) ?h(?:ours?|rs?)? ?)?(?:(\\d{1,5}) ?m(?:in(?:ute)?s?)? ?)?(?:(\\d{1,6}) ?(?:s(?:ec(?:ond)?s?)?)?)?");

    @Parameters(
            arity = "0..1",
            paramLabel = "PR_URL",
            description = "The pull request's link, or owner/name#91. Default: that of this checkout's branch.")
    @Nullable
    String url;

    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    @Option(names = "--wait", description = "First wait until no check is queued or running.")
    boolean waits;

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            description = "How long to wait, such as 90s, 10m or 1h. Default: 30m.")
    @Nullable
    String timeout;

    @Option(
            names = "--author",
            paramLabel = "LOGIN",
            split = ",",
            description = "List only this reviewer's tasks. Can be repeated.")
    List<String> authors = new ArrayList<>();

    @Option(names = "--no-bots", description = "Leave out the tasks that bots wrote.")
    boolean noBots;

    @Mixin
    ResolveOptions resolving = new ResolveOptions();

    private String lastProgress = "";

    @Override
    public Integer call() {
        Duration limit = limit();
        resolving.check();
        if (authors.stream().anyMatch(author -> login(author).isEmpty())) {
            throw Failure.badInput("--author needs a login, such as ana or coderabbitai.");
        } else if (url != null || cli().demo) {
            PullRef pull = triage().parsePull(url != null ? url : DEMO_PULL);
            try (CommandToken token = new CommandToken(triage(), terminal(), pull.repo())) {
                return report(pull, "", limit, token);
            }
        }
        BranchPulls pulls = triage().get(BranchPulls.class);
        LocalBranch branch = pulls.branchAt(Path.of(""));
        try (CommandToken token = new CommandToken(triage(), terminal(), branch.pushedTo())) {
            PullRef pull = token.read(own -> pulls.find(branch, own.copy()));
            terminal().tell("The branch " + branch.names().getFirst() + " is " + pull.url());
            return report(pull, branch.commit(), limit, token);
        }
    }

    private int report(PullRef pull, String commit, Duration limit, CommandToken token) {
        Instant start = triage().scheduler().instant();
        boolean settled = !waits
                || token.read(own -> triage().get(CheckWait.class)
                        .await(pull, commit, limit, own.copy(), state -> progress(state, start)));
        PullStatus whole = read(pull, token);
        PullStatus status = whole.keeping(this::isWanted);
        if (!commit.isEmpty() && !commit.equals(status.head()) && !status.isOver()) {
            terminal()
                    .tell(
                            "Your checkout is at another commit than the pull request, so this is not about your latest work. Push or pull first.");
        }
        List<String> hidden = whole.reviews().tasks().stream()
                .filter(task -> !isWanted(task))
                .map(Finding::author)
                .toList();
        if (!hidden.isEmpty()) {
            terminal()
                    .tell("Not listed: " + Texts.count(hidden.size(), "task") + " by "
                            + String.join(", ", hidden.stream().distinct().toList()) + ".");
        }
        ResolveOptions.Result threads = settled ? resolving.run(status, this, token) : ResolveOptions.Result.NONE;
        status = threads.wrote() ? read(pull, token).keeping(this::isWanted) : status;
        if (json) {
            ObjectNode result = Listings.pull(status);

            terminal().printJson(resolving.isAsked() ? result.set("threads", threads.json()) : result);
        } else {
            terminal().print(resolving.isAsked() && settled ? threads.text() : RunText.of(status) + leftOut(status));
        }
        if (!settled) {
            terminal()
                    .tell("Timed out after " + Ages.stopwatch(start, start.plus(limit))
                            + " with checks still running. Wait again, or raise --timeout.");
        }
        return settled && !threads.failed() ? 0 : Cli.FAILURE;
    }

    private static String leftOut(PullStatus status) {
        List<String> posts = status.reviews().leftOut().stream()
                .map(post -> "    - " + post.author() + " (" + post.reason() + ") " + post.url())
                .toList();
        return posts.isEmpty() ? "" : "\n\n  Bots' posts that gave no task\n" + String.join("\n", posts);
    }

    private PullStatus read(PullRef pull, CommandToken token) {
        return token.read(own -> triage().pulls().read(pull, own.copy()));
    }

    private boolean isWanted(Finding task) {
        return !(noBots && task.byBot())
                && (authors.isEmpty()
                        || authors.stream().anyMatch(author -> login(author).equals(login(task.author()))));
    }

    /** Copilot writes its reviews and its inline comments under two names. */
    private static String login(String typed) {
        return Texts.lower(Texts.unwrap(typed))
                .replaceAll("^@|^app/|\\[bot]$", "")
                .replace("copilot-pull-request-reviewer", "copilot");
    }

    private void progress(String state, Instant start) {
        String line = "Waiting for checks: " + state;
        if (terminal().canRedraw()) {
            terminal()
                    .showLive(List.of(line + " ("
                            + Ages.stopwatch(start, triage().scheduler().instant()) + ")"));
        } else if (!line.equals(lastProgress)) {
            terminal().tell(line);
        }
        lastProgress = line;
    }

    private Duration limit() {
        if (timeout == null) {
            return Duration.ofMinutes(30);
        } else if (!waits) {
            throw Failure.badInput("--timeout goes with --wait.");
        }
        Matcher time = TIME.matcher(Texts.lower(Texts.unwrap(timeout)));
        long seconds = 0;
        for (int unit = 1; time.matches() && unit <= 3; unit++) {
            seconds = seconds * 60 + (time.group(unit) == null ? 0 : Long.parseLong(time.group(unit)));
        }
        if (seconds == 0) {
            throw Failure.badInput("--timeout needs a time above zero, such as 90s, 10m or 1h.");
        }
        return Duration.ofSeconds(seconds);
    }
}
