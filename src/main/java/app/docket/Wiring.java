package app.docket;

import app.docket.acp.AcpAgents;
import app.docket.asking.Questions;
import app.docket.capabilities.Capabilities;
import app.docket.copilot.HandOffs;
import app.docket.demo.Demo;
import app.docket.devin.DevinAgent;
import app.docket.digest.Digests;
import app.docket.duplicates.DuplicateSearch;
import app.docket.export.IssueExport;
import app.docket.git.GitCheckouts;
import app.docket.git.UsersClone;
import app.docket.github.GitHubClient;
import app.docket.github.GitHubImages;
import app.docket.github.LocalTokens;
import app.docket.http.Http;
import app.docket.http.SystemProxies;
import app.docket.importing.Imports;
import app.docket.meetingfile.MeetingFiles;
import app.docket.meetingfile.Opening;
import app.docket.model.RepoRef;
import app.docket.model.Secret;
import app.docket.plans.Advising;
import app.docket.plans.SavedPlans;
import app.docket.plans.Successors;
import app.docket.plans.TrackerCandidates;
import app.docket.pulls.BranchPulls;
import app.docket.pulls.CheckWait;
import app.docket.pulls.ThreadReplies;
import app.docket.screenshots.Screenshots;
import app.docket.system.Folders;
import app.docket.system.PreferenceFile;
import app.docket.team.Playbooks;
import app.docket.triage.Agents;
import app.docket.triage.Applying;
import app.docket.triage.Changes;
import app.docket.triage.CommentLoader;
import app.docket.triage.Lazy;
import app.docket.triage.LocalAgents;
import app.docket.triage.Meetings;
import app.docket.triage.PreferenceStore;
import app.docket.triage.Publishing;
import app.docket.triage.PullRequests;
import app.docket.triage.Repositories;
import app.docket.triage.Restoring;
import app.docket.triage.Runs;
import app.docket.triage.Scheduler;
import app.docket.triage.TokenSource;
import app.docket.triage.Triage;
import app.docket.triage.Workspace;
import java.net.ProxySelector;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import okhttp3.OkHttpClient;
import org.jspecify.annotations.Nullable;

/** Joins the use cases to the adapters. Clients are made on first use. */
public final class Wiring {
    private final Map<String, String> environment;
    private final Scheduler scheduler;
    private final Supplier<OkHttpClient> http;
    private final PreferenceStore preferences;

    public Wiring(Map<String, String> environment, Scheduler scheduler) {
        this(
                environment,
                scheduler,
                new Lazy<>(() -> Http.sharedClient(new SystemProxies(environment, ProxySelector.getDefault()))));
    }

    public Wiring(Map<String, String> environment, Scheduler scheduler, Supplier<OkHttpClient> http) {
        this.environment = environment;
        this.scheduler = scheduler;
        this.http = http;
        this.preferences = new PreferenceFile(Folders.config(environment).resolve("preferences.json"));
    }

    public PreferenceStore preferences() {
        return preferences;
    }

    /** Loads the GitHub client on another core while a command's arguments are parsed. It sends nothing. */
    void warmUp() {
        scheduler.execute(new GitHubClient(http, scheduler)::warmUp);
    }

    public Triage live() {
        return join(environment, new LocalTokens(environment, http, scheduler), null, () -> {});
    }

    public Triage demo() {
        Demo demo = Demo.withHistory(scheduler);
        TokenSource token = new TokenSource("the demo token", () -> Secret.of(Demo.TOKEN));
        return join(demo.environment(), _ -> List.of(token), demo.shop.ref(), demo::close);
    }

    private Triage join(
            Map<String, String> variables, TokenSource.Finder tokens, @Nullable RepoRef demoRepo, Runnable shutDown) {
        Changes changes = new Changes();
        Workspace workspace = new Workspace(changes);
        GitHubClient gitHub = new GitHubClient(http, scheduler);
        Lazy<DevinAgent> devin = new Lazy<>(() -> new DevinAgent(http.get(), variables, scheduler));
        LocalAgents local = new LocalAgents(
                new Lazy<>(() ->
                        new AcpAgents(environment, () -> preferences.current().sandbox())),
                new Lazy<>(() -> new GitCheckouts(
                        Folders.cache(environment),
                        new SystemProxies(environment, ProxySelector.getDefault()),
                        scheduler,
                        environment)),
                scheduler);
        Agents agents = new Agents(devin, local, () -> preferences.current().agentCommand());
        CommentLoader comments = new CommentLoader(gitHub, workspace);
        Runs runs = new Runs(workspace, comments, local, changes, scheduler);
        Meetings meetings = new Meetings(workspace, runs, changes, scheduler);
        PullRequests pulls = new PullRequests(
                gitHub, (repo, token) -> gitHub.pulls(repo, token).byCopilot(), workspace, runs, changes, scheduler);
        Screenshots screenshots = new Screenshots(new GitHubImages(http), gitHub::attachments, workspace, changes);
        Capabilities use = new Capabilities();
        Triage triage = new Triage(
                workspace,
                new Repositories(gitHub, workspace, comments, runs, local, meetings, pulls, scheduler),
                comments,
                runs,
                agents,
                local,
                new Publishing(gitHub, workspace, runs, local, scheduler),
                new Restoring(workspace, runs, agents, pulls, scheduler),
                meetings,
                new Applying(gitHub, workspace, meetings, runs, changes, scheduler),
                pulls,
                devin,
                tokens,
                screenshots,
                preferences,
                changes,
                scheduler,
                demoRepo,
                () -> {
                    use.ifMade(MeetingFiles.class).ifPresent(MeetingFiles::flushAll);
                    use.ifMade(Digests.class).ifPresent(Digests::stopSummaries);
                    local.close();
                    shutDown.run();
                },
                use);

        use.offer(Imports.class, () -> new Imports(gitHub, triage.applying(), scheduler));
        use.offer(HandOffs.class, () -> new HandOffs(meetings, triage.applying(), scheduler));
        use.offer(Advising.class, () -> new Advising(runs, meetings));
        use.offer(DuplicateSearch.class, () -> new DuplicateSearch(gitHub, workspace, changes, scheduler));
        use.offer(IssueExport.class, () -> new IssueExport(gitHub));
        use.offer(Playbooks.class, () -> new Playbooks(gitHub, workspace));
        use.offer(MeetingFiles.class, () -> {
            SavedPlans plans = new SavedPlans(
                    workspace,
                    runs,
                    triage.restoring(),
                    new Successors(triage),
                    use.get(DuplicateSearch.class),
                    scheduler);
            Opening opening = new Opening(gitHub, workspace, meetings, triage.applying(), runs, plans, scheduler);
            return new MeetingFiles(workspace, meetings, opening, plans, changes, scheduler);
        });
        runs.useCandidates(new TrackerCandidates(() -> use.get(DuplicateSearch.class)));
        use.offer(Questions.class, () -> new Questions(scheduler));
        use.offer(
                Digests.class,
                () -> new Digests(
                        gitHub::activity,
                        workspace,
                        triage.repositories(),
                        meetings,
                        pulls,
                        triage.restoring(),
                        use.get(Questions.class),
                        scheduler));
        use.offer(ThreadReplies.class, () -> new ThreadReplies(gitHub::pulls, scheduler));
        use.offer(CheckWait.class, () -> new CheckWait(gitHub::pulls, scheduler));
        use.offer(
                BranchPulls.class,
                () -> new BranchPulls(gitHub::pulls, folder -> UsersClone.branchAt(folder, environment)));
        use.offer(Screenshots.class, () -> screenshots);
        triage.repositories().afterComments(screenshots::loadFirst);
        return triage;
    }
}
