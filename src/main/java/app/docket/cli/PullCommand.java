package app.docket.cli;

import app.docket.model.PullRef;
import app.docket.model.PullStatus;
import app.docket.triage.Listings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Says what stands between a pull request and its merge. */
@Command(
        name = "pr",
        description = "Show a pull request's checks, reviews and blockers. Never merges.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  docket pr https://github.com/acme/shop/pull/91",
            "  docket pr acme/shop#91 --json",
            "  docket pr --demo"
        })
final class PullCommand extends Subcommand {
    /** The demo's open pull request with a failing check. */
    private static final String DEMO_PULL = "acme/shop#90";

    @Parameters(arity = "0..1", paramLabel = "PR_URL", description = "The pull request's link, or owner/name#91.")
    @Nullable
    String url;

    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    @Override
    public Integer call() {
        PullRef pull = triage().parsePull(url != null ? url : cli().demo ? DEMO_PULL : "");
        PullStatus status;
        try (CommandToken token = new CommandToken(triage(), terminal(), pull.repo())) {
            status = token.read(own -> triage().pulls().read(pull, own.copy()));
        }
        if (json) {
            terminal().printJson(Listings.pull(status));
        } else {
            terminal().print(RunText.of(status));
        }
        return 0;
    }
}
