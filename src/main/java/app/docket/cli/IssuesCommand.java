package app.docket.cli;

import static java.util.Objects.requireNonNullElse;

import app.docket.digest.Since;
import app.docket.export.IssueExport;
import app.docket.model.ConnectedRepo;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.IssueFilter;
import app.docket.model.RepoRef;
import app.docket.model.RunState;
import app.docket.model.Texts;
import app.docket.queues.QueueChoice;
import app.docket.search.IssueFinder;
import app.docket.triage.Listings;
import app.docket.triage.Repositories;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Lists a queue's issues, or exports a whole tracker. */
@Command(
        name = "issues",
        description = "List a repository's newest 100 open issues, or those of a queue.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  docket issues acme/shop --label bug --search coupon",
            "  docket issues acme/shop --query 'no:assignee sort:created-asc'",
            "  docket issues acme/shop --state all --format csv > issues.csv",
            "  docket issues --demo --json"
        })
final class IssuesCommand extends Subcommand {
    private static final int DEFAULT_PAGE_SIZE = 30;

    enum Format {
        TABLE,
        JSON,
        CSV,
        YAML
    }

    @Parameters(arity = "0..1", paramLabel = "REPO", description = "owner/name, or any link into the repository.")
    @Nullable
    String repo;

    @Mixin
    QueueOptions queue = new QueueOptions();

    @Mixin
    PlaybookOption playbook = new PlaybookOption();

    @Option(
            names = "--label",
            paramLabel = "L",
            description = "Only issues with this label. Repeat it to need several.")
    List<String> labels = new ArrayList<>();

    @Option(names = "--search", paramLabel = "TEXT", description = "Words in the title, body, number or author.")
    String search = "";

    @Option(
            names = "--state",
            paramLabel = "STATE",
            description = "open, closed or all. Lists every such issue, past 100, with every field that import reads.")
    IssueFinder.@Nullable State state;

    @Option(
            names = "--since",
            paramLabel = "7d|DATE",
            description = "The same, for the issues updated since then: open ones, unless --state says otherwise.")
    @Nullable
    String since;

    @Option(names = "--page", paramLabel = "N", description = "Which page to print, from 1.")
    @Nullable
    Integer page;

    @Option(names = "--page-size", paramLabel = "N", description = "Issues on a page (30 with --page, else all).")
    @Nullable
    Integer pageSize;

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default), json, csv or yaml.")
    @Nullable
    Format format;

    @Option(names = "--json", description = "The same as --format json.")
    boolean json;

    @Override
    public Integer call() {
        boolean exports = state != null || since != null;
        if ((page != null && page < 1) || (pageSize != null && pageSize < 1)) {
            throw Failure.badInput("--page and --page-size start at 1.");
        } else if (json && format != null && format != Format.JSON) {
            throw Failure.badInput("Choose either --json or --format.");
        } else if (exports && queue.isGiven()) {
            throw Failure.badInput(
                    "--state and --since list the whole tracker, so they do not go with --query or --queue."
                            + " A query can say updated:>=2026-01-31.");
        }
        QueueChoice choice = queue.choice().withPlaybook(playbook.file());
        Instant from =
                since == null ? null : Since.parse(since, triage().scheduler().instant(), ZoneId.systemDefault());
        try (CommandToken token = new CommandToken(triage(), terminal(), cli().repo(repo))) {
            if (exports) {
                export(token, from);
            } else {
                list(token.connect(Repositories.Mode.LIST, choice));
            }
        }
        return 0;
    }

    private void list(ConnectedRepo connected) {
        queue.remark(terminal(), connected, List.of(requireNonNullElse(repo, "")));
        IssuePrinter printer = printer(connected.ref(), false);
        printer.print(
                Listings.page(Listings.search(triage(), connected, filter()), requireNonNullElse(page, 1), size()));
        printer.finish();
        if (chosenFormat() == Format.TABLE) {
            terminal()
                    .tell(printer.count() + " shown. " + connected.ref().fullName() + ": " + connected.countText()
                            + ".");
        }
    }

    private void export(CommandToken token, @Nullable Instant from) {
        IssueExport export = triage().get(IssueExport.class);
        RepoRef ref = token.read(own -> export.locate(cli().repo(repo), own.copy()));
        IssuePrinter printer = printer(ref, true);
        IssueFilter filter = filter();
        // A limit that a token would lift makes the list start again, and nothing may be printed twice.
        Set<Integer> seen = new HashSet<>();
        AtomicLong toSkip = new AtomicLong((requireNonNullElse(page, 1) - 1L) * size());
        Predicate<List<Issue>> print = issues -> {
            printer.print(issues.stream()
                    .filter(issue -> seen.add(issue.number())
                            && filter.matches(issue, () -> IssueFilter.searchText(issue), RunState.OPEN)
                            && toSkip.getAndDecrement() <= 0)
                    .limit(size() - printer.count())
                    .toList());
            terminal().tell("Read " + Texts.count(seen.size(), "issue") + "…");
            return printer.count() < size() && !terminal().out.checkError();
        };
        try {
            token.read(own -> {
                export.read(ref, requireNonNullElse(state, IssueFinder.State.OPEN), from, own.copy(), print);
                return ref;
            });
        } catch (Failure failure) {
            throw new Failure(
                    failure.kind(),
                    "The export is incomplete, after " + Texts.count(printer.count(), "issue") + ". "
                            + failure.getMessage());
        }
        printer.finish();
        if (terminal().out.checkError()) {
            throw new Failure(
                    Failure.Kind.REFUSED, "The export is incomplete: its output was closed, or the disk is full.");
        }
        terminal().tell("Listed " + Texts.count(printer.count(), "issue") + " of " + ref.fullName() + ".");
    }

    private IssueFilter filter() {
        return IssueFilter.of(search, labels, Set.of());
    }

    private int size() {
        return pageSize != null ? pageSize : page != null ? DEFAULT_PAGE_SIZE : Integer.MAX_VALUE;
    }

    private Format chosenFormat() {
        return json ? Format.JSON : requireNonNullElse(format, Format.TABLE);
    }

    private IssuePrinter printer(RepoRef ref, boolean whole) {
        return new IssuePrinter(
                terminal(), chosenFormat(), ref, whole, triage().scheduler().instant());
    }
}
