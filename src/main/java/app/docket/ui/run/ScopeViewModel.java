package app.docket.ui.run;

import app.docket.model.Issue;
import app.docket.model.IssueKey;
import app.docket.model.RepoId;
import app.docket.model.Repository;
import app.docket.model.Run;
import app.docket.model.Texts;
import app.docket.triage.CommentLoader;
import app.docket.triage.Listings;
import app.docket.triage.Runs;
import app.docket.triage.Workspace;
import app.docket.ui.common.Action;
import app.docket.ui.common.Dialogs;
import app.docket.ui.common.TokenRequest;
import java.util.List;
import java.util.stream.Collectors;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;

/** The order to scope one issue or many: which of them, with what agent and context, and what that can cost. */
public final class ScopeViewModel {
    private static final int NAMED_ISSUES = 8;

    /** Of several issues, those that have a run or are closed are left alone. A single one is scoped again. */
    final List<IssueKey> eligible;

    final AgentChoiceViewModel choice;
    final StringProperty context = new SimpleStringProperty("");
    final StringProperty parallel;
    final BooleanProperty includeAddressed = new SimpleBooleanProperty();
    final BooleanProperty searchDuplicates = new SimpleBooleanProperty();
    final Action action;
    private final Runs runs;
    private final Workspace workspace;
    private final CommentLoader comments;
    private final Dialogs dialogs;
    private final List<IssueKey> chosen;
    private final ReadOnlyStringWrapper spend = new ReadOnlyStringWrapper("");
    private final ReadOnlyBooleanWrapper cannotStart = new ReadOnlyBooleanWrapper();
    private List<IssueKey> addressed = List.of();
    private boolean awaitsPulls;

    public ScopeViewModel(
            Runs runs,
            Workspace workspace,
            CommentLoader comments,
            Dialogs dialogs,
            AgentChoiceViewModel choice,
            List<IssueKey> chosen,
            Action action) {
        this.runs = runs;
        this.workspace = workspace;
        this.comments = comments;
        this.dialogs = dialogs;
        this.choice = choice;
        this.chosen = chosen;
        this.action = action;
        eligible = chosen.stream()
                .filter(key -> chosen.size() == 1
                        ? runs.find(key).map(Run::canStartOver).orElse(true)
                        : runs.find(key).isEmpty() && workspace.issue(key).isOpen())
                .toList();
        parallel = new SimpleStringProperty(String.valueOf(runs.parallel()));
        refresh();
        choice.onChange(this::describeSpend);
        includeAddressed.subscribe((_, _) -> {
            refresh();
            describeSpend();
        });
    }

    /** Takes in the open pull requests, which can arrive after the dialog has opened. */
    void refresh() {
        if (chosen.size() == 1) {
            return;
        }
        List<IssueKey> before = addressed;
        awaitsPulls = comments.awaitsPulls(repo());
        addressed = eligible.stream()
                .filter(key -> !workspace.issue(key).openPulls().isEmpty())
                .toList();
        cannotStart.set(awaitsPulls || keys().isEmpty());
        if (!addressed.equals(before)) {
            describeSpend();
        }
    }

    ReadOnlyBooleanProperty cannotStart() {
        return cannotStart.getReadOnlyProperty();
    }

    RepoId repo() {
        return chosen.getFirst().repo();
    }

    /** Those that would be scoped. */
    List<IssueKey> keys() {
        return eligible.stream()
                .filter(key -> includeAddressed.get() || !addressed.contains(key))
                .toList();
    }

    /** Why there is nothing to scope, or empty. */
    String refusal() {
        return !eligible.isEmpty()
                ? ""
                : chosen.size() == 1
                        ? "That issue already has a run."
                        : "All of those issues already have a run"
                                + (withRun() < chosen.size() ? ", or are closed." : ".");
    }

    private long withRun() {
        return chosen.stream().filter(key -> runs.find(key).isPresent()).count();
    }

    String title() {
        if (awaitsPulls || !addressed.isEmpty()) {
            return "Scope & Triage several issues";
        }
        return "Scope & Triage " + (keys().size() == 1 ? "#" + keys().getFirst().number() : keys().size() + " issues");
    }

    String warning() {
        if (chosen.size() > 1) {
            long closed = chosen.size() - eligible.size() - withRun();
            String unchecked = Listings.uncheckedPulls(
                    eligible.stream().map(workspace::issue).toList());
            return ((withRun() == 0 ? "" : "Left out: " + Texts.count(withRun(), "issue") + " with a run already.")
                            + (closed <= 0 ? "" : " Left out: " + Texts.count(closed, "closed issue") + ".")
                            + (awaitsPulls
                                    ? " Still checking for open pull requests…"
                                    : unchecked.isEmpty() ? "" : " " + unchecked + " Re-sync to try again."))
                    .strip();
        }
        Issue issue = workspace.issue(chosen.getFirst());
        return ((withRun() == 0 ? "" : "This starts a new session, and replaces the present plan.")
                        + (issue.openPulls().isEmpty()
                                ? ""
                                : " Pull request #"
                                        + issue.openPulls().getFirst().number() + " already addresses this issue."))
                .strip();
    }

    /** The offer to scope the issues that are left out for their pull request. Empty when there are none. */
    String addressedOffer() {
        return addressed.isEmpty()
                ? ""
                : "Also scope " + Texts.count(addressed.size(), "issue") + " that an open pull request addresses: "
                        + addressed.stream()
                                .limit(NAMED_ISSUES)
                                .map(key -> "#" + key.number())
                                .collect(Collectors.joining(", "))
                        + (addressed.size() > NAMED_ISSUES
                                ? " and " + (addressed.size() - NAMED_ISSUES) + " more"
                                : "");
    }

    /** Empty while no agent is chosen, or what is typed is no cap. */
    ReadOnlyStringProperty spend() {
        return spend.getReadOnlyProperty();
    }

    private void describeSpend() {
        spend.set("");
        if (choice.agent.get() != null) {
            action.attempt(() -> spend.set(
                    keys().isEmpty()
                            ? "Nothing to scope: each of these has an open pull request."
                            : choice.spend(keys().size())
                                    + (choice.asksForCap() ? " The cap covers scoping and execution." : "")));
        }
    }

    void start(Runnable close) {
        List<IssueKey> keys = keys();
        boolean isValid = action.attempt(() -> {
            choice.order(context.get());
            String atOnce = parallel.get().strip();
            runs.setParallel(atOnce.matches("\\d{1,3}") ? Integer.parseInt(atOnce) : 0);
        });
        if (!isValid || keys.isEmpty() || awaitsPulls) {
            return;
        }
        Runnable scope = () -> choice.whenReady(repo(), context.get(), action, (ready, order) -> {
            keys.forEach(key -> runs.scopeAgain(key, ready, order));
            context.set("");
            close.run();
        });
        if (searchDuplicates.get() && !action.busy().get()) {
            search(keys, scope);
        } else {
            scope.run();
        }
    }

    /** A local agent's download takes the same token, so that there is one prompt. */
    private void search(List<IssueKey> keys, Runnable then) {
        Repository repository = workspace.repo(repo()).repository();
        boolean downloads = choice.runsHere() && choice.gate.needsDownload(repository);
        dialogs.askForToken(new TokenRequest<Repository>(
                repository.ref(),
                "Search for duplicates",
                "Docket will search the open and closed issues of "
                        + repository.ref().fullName() + " for the originals of " + Texts.count(keys.size(), "issue")
                        + (downloads ? ", and download the repository once" : "") + ". The agent never gets the token.",
                "Search",
                !repository.isPrivate() && !downloads,
                token -> {
                    if (downloads && token != null) {
                        choice.gate.download(repository, token.copy());
                    }
                    runs.searchOriginals(repository.id(), keys, token);
                    return repository;
                },
                _ -> then.run()));
    }
}
