package app.docket.triage;

import app.docket.agents.KeyLogin;
import app.docket.model.Confidence;
import app.docket.model.Failure;
import app.docket.model.IssueKey;
import app.docket.model.Plan;
import app.docket.model.PullRef;
import app.docket.model.RepoId;
import app.docket.model.Run;
import app.docket.model.Session;
import app.docket.model.Texts;
import app.docket.sessions.Standing;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Picks up the hosted agent's sessions that this Docket did not start. Every method blocks, and none spends anything. */
public final class Restoring {
    private final Workspace workspace;
    private final Runs runs;
    private final Agents agents;
    private final PullRequests pulls;

    /** An earlier session, and the issue that it is about. */
    public record Found(IssueKey issue, Agent.Earlier earlier) {
        public Standing standing() {
            return Standing.of(earlier.session());
        }

        /** The spend cap that it was started with, or null if it has none that Docket knows of. */
        public @Nullable Integer cap() {
            return SessionTags.cap(earlier.tags());
        }
    }

    public Restoring(Workspace workspace, Runs runs, Agents agents, PullRequests pulls, Scheduler unused) {
        this.pulls = pulls;
        this.workspace = workspace;
        this.runs = runs;
        this.agents = agents;
    }

    /** Whether Docket can look for sessions without asking for a key first. */
    public boolean canLook() {
        return keeper().login().map(KeyLogin::hasKey).orElse(true);
    }

    /** The newest session of each issue that has no run, unless its run was discarded here. */
    public List<Found> find(RepoId repo) {
        Map<Integer, Found> newest = new LinkedHashMap<>();
        for (Agent.Earlier earlier : keeper().findByTag(SessionTags.repository(repo))) {
            SessionTags.issue(earlier.tags())
                    .ifPresent(number -> newest.putIfAbsent(number, new Found(new IssueKey(repo, number), earlier)));
        }
        return newest.values().stream()
                .filter(found ->
                        runs.find(found.issue()).isEmpty() && !runs.wasDiscarded(SessionTags.unique(found.earlier())))
                .toList();
    }

    /** Reads a session's id, or its link. */
    public Found find(RepoId repo, String session, @Nullable Integer number) {
        String id = Texts.unwrap(session)
                .replaceFirst("[?#].*", "")
                .replaceFirst("/+$", "")
                .replaceFirst(".*/", "")
                .replaceFirst("^" + keeper().id() + "-", "");
        if (!id.matches("[\\w-]{1,100}")) {
            throw Failure.badInput("That is not a " + keeper().name() + " session's id or link.");
        }
        Agent.Earlier earlier = keeper().find(id);
        Integer tagged = SessionTags.issue(earlier.tags()).orElse(null);
        if (tagged != null
                && (!earlier.tags().contains(SessionTags.repository(repo))
                        || (number != null && !number.equals(tagged)))) {
            throw Failure.badInput(
                    "That session is about another repository or issue: " + SessionTags.subject(earlier.tags()) + ".");
        }
        Integer issue = tagged != null ? tagged : number;
        if (issue == null) {
            throw Failure.badInput("Docket did not start that session, so name its issue too.");
        }
        return new Found(new IssueKey(repo, issue), earlier);
    }

    /** Those worth offering: a session for an issue in the table, or one with a pull request to count. */
    public List<Found> offer(RepoId repo) {
        return find(repo).stream()
                .filter(found -> hasRow(found) || (pull(found).isPresent() && !pulls.remembers(found.issue())))
                .toList();
    }

    public boolean hasRow(Found found) {
        return workspace
                .repo(found.issue().repo())
                .issue(found.issue().number())
                .isPresent();
    }

    /** Restores what it can, and returns what went wrong with the rest. */
    public List<String> restoreAll(List<Found> sessions) {
        List<String> problems = new ArrayList<>();
        for (Found found : sessions) {
            Plan plan = found.earlier().session().output();
            try {
                if (hasRow(found)) {
                    restore(found);
                } else {
                    pull(found)
                            .ifPresent(pull -> pulls.remember(new PullRequests.Tracked(
                                    found.issue(), plan == null ? Confidence.UNKNOWN : plan.confidence(), pull, null)));
                }
            } catch (Failure failure) {
                if (failure.kind() == Failure.Kind.OFFLINE || failure.kind() == Failure.Kind.RATE_LIMIT) {
                    throw failure;
                }
                problems.add("#" + found.issue().number() + ": " + failure.getMessage());
            }
        }
        return problems;
    }

    private Optional<PullRef> pull(Found found) {
        Session session = found.earlier().session();
        String links = String.join(" ", session.pullUrls().reversed()) + " "
                + (session.output() == null ? "" : session.output().prUrl());
        return PullRef.findIn(links, workspace.repo(found.issue().repo()).repository()).stream()
                .findFirst();
    }

    public Run restore(Found found) {
        return runs.join(found.issue(), found.earlier(), keeper());
    }

    private Agent keeper() {
        return agents.get(agents.hosted().id());
    }
}
