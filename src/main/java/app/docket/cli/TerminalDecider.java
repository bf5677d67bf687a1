package app.docket.cli;

import app.docket.model.Failure;
import app.docket.model.Permission;
import app.docket.model.PullDraft;
import app.docket.model.Run;
import app.docket.model.Secret;
import app.docket.model.Texts;
import app.docket.model.WorkDiff;
import app.docket.triage.Errand;
import app.docket.triage.Publishing;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Puts a local agent's requests and its push before the person at the terminal, or answers them for {@code --yes}. */
final class TerminalDecider implements Errand.Decider {
    private final Terminal terminal;
    private final Publishing publishing;
    private final CommandToken token;
    private final boolean yes;
    private final List<String> leaveOut;
    private final List<String> include;

    TerminalDecider(
            Terminal terminal,
            Publishing publishing,
            CommandToken token,
            boolean yes,
            List<String> leaveOut,
            List<String> include) {
        this.terminal = terminal;
        this.publishing = publishing;
        this.token = token;
        this.yes = yes;
        this.leaveOut = leaveOut;
        this.include = include;
    }

    @Override
    public Optional<Permission.Answer> permit(Run run, Permission request) {
        terminal.tell("#" + run.issue().number() + " asks: " + request.title() + (yes ? " (allowed by --yes)" : ""));
        if (!request.command().isEmpty() && !request.title().contains(request.command())) {
            terminal.tell(Texts.visible(request.command()));
        }
        if (yes) {
            return Optional.of(Permission.Answer.ALLOW_ONCE);
        } else if (!request.diff().isEmpty()) {
            terminal.tell(Texts.visible(request.diff()).stripTrailing());
        }
        return !terminal.canAsk()
                ? Optional.empty()
                : Optional.of(
                        switch (Texts.lower(terminal.ask(
                                "Allow it? y = once, a = all " + request.kindInWords() + " in this run, N = refuse"))) {
                            case "y", "yes" -> Permission.Answer.ALLOW_ONCE;
                            case "a", "all" -> Permission.Answer.ALLOW_FOR_RUN;
                            default -> Permission.Answer.REFUSE;
                        });
    }

    @Override
    public Optional<Publishing.Review> approve(Run run, Publishing.Review suggested) {
        Publishing.Review review = suggested;
        for (String path : include) {
            review = choose(run, review, "+" + path);
        }
        for (String path : leaveOut) {
            review = choose(run, review, "-" + path);
        }
        while (true) {
            show(run, review);
            if (yes
                    || !terminal.canAsk()
                    || (review.diff().isEmpty() && review.diff().leftOut().isEmpty())) {
                return Optional.of(review).filter(shown -> yes || shown.diff().isEmpty());
            }
            String answer = terminal.ask(
                    "Push " + review.diff().size() + " to " + published(review).branch()
                            + (run.pull() == null ? " and open a pull request?" : "?")
                            + " y = push, -PATH = leave a file or folder out, +PATH = take it in, N = no");
            if (!answer.matches("[-+].+")) {
                return Optional.of(review).filter(_ -> answer.matches("(?i)y|yes"));
            }
            review = choose(run, review, answer);
        }
    }

    @Override
    public boolean push(Run run, Publishing.Review review) {
        return approve(run, review).filter(review::equals).isPresent();
    }

    /** One flag serves several issues, so a path that this one did not change is only a warning. */
    private Publishing.Review choose(Run run, Publishing.Review before, String signedPath) {
        List<String> path = List.of(Texts.unwrap(signedPath.substring(1)));
        boolean out = signedPath.startsWith("-");
        try {
            return publishing.choose(run.issue(), out ? path : List.of(), out ? List.of() : path);
        } catch (Failure failure) {
            if (failure.kind() != Failure.Kind.BAD_INPUT) {
                throw failure;
            }
            warn(run, failure.getMessage());
            return before;
        }
    }

    private void show(Run run, Publishing.Review review) {
        WorkDiff diff = review.diff();
        diff.files()
                .forEach(file -> terminal.tell(
                        Texts.visible(file.change() + " " + file.path() + (yes ? "" : "\n" + file.hunks()))));
        if (run.pull() == null && !diff.isEmpty()) {
            PullDraft draft = published(review);
            terminal.tell("\nPull request: " + draft.title() + "\n\n"
                    + Texts.visible(draft.body()).indent(2));
        }
        diff.leftOut().stream()
                .filter(left -> left.cause() != WorkDiff.LeftOut.Cause.DOCKET)
                .forEach(left -> terminal.tell(left.sentence()));
        diff.warnings().forEach(warning -> warn(run, warning));
    }

    private PullDraft published(Publishing.Review review) {
        try (Secret secret = token.copy()) {
            return review.draft().withoutSecrets(secret);
        }
    }

    @Override
    public void warn(Run run, String warning) {
        terminal.tell("#" + run.issue().number() + " warning: " + warning);
    }

    @Override
    public @Nullable Secret token() {
        return token.copy();
    }
}
