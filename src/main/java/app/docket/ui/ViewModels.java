package app.docket.ui;

import app.docket.closing.Closing;
import app.docket.copilot.HandOffs;
import app.docket.digest.Digests;
import app.docket.duplicates.DuplicateSearch;
import app.docket.importing.Imports;
import app.docket.meetingfile.MeetingFiles;
import app.docket.model.ConnectedRepo;
import app.docket.model.IssueKey;
import app.docket.model.Permission;
import app.docket.model.RepoId;
import app.docket.model.Run;
import app.docket.plans.Advising;
import app.docket.pulls.ThreadReplies;
import app.docket.screenshots.Screenshots;
import app.docket.team.Playbooks;
import app.docket.triage.Agent;
import app.docket.triage.ImageSource;
import app.docket.triage.Minutes;
import app.docket.triage.Publishing;
import app.docket.triage.Triage;
import app.docket.ui.common.Action;
import app.docket.ui.common.ClosingViewModel;
import app.docket.ui.common.Dialogs;
import app.docket.ui.common.KeptPatchesViewModel;
import app.docket.ui.common.KeyRequest;
import app.docket.ui.common.Settings;
import app.docket.ui.common.TokenInputViewModel;
import app.docket.ui.common.TokenPromptViewModel;
import app.docket.ui.common.TokenRequest;
import app.docket.ui.common.Ui;
import app.docket.ui.deciding.ChangesViewModel;
import app.docket.ui.deciding.DecisionsViewModel;
import app.docket.ui.digest.DigestViewModel;
import app.docket.ui.digest.SummaryViewModel;
import app.docket.ui.importing.ImportViewModel;
import app.docket.ui.issues.DashboardViewModel;
import app.docket.ui.issues.DuplicateSearchViewModel;
import app.docket.ui.issues.IssueViewModel;
import app.docket.ui.issues.RestoreOfferViewModel;
import app.docket.ui.meeting.AgendaViewModel;
import app.docket.ui.meeting.HintsViewModel;
import app.docket.ui.meeting.MeetingViewModel;
import app.docket.ui.meeting.ReviewViewModel;
import app.docket.ui.meeting.TakeAdviceViewModel;
import app.docket.ui.meetingfile.OpenMeetingViewModel;
import app.docket.ui.meetingfile.SaveMeetingViewModel;
import app.docket.ui.picker.Comparison;
import app.docket.ui.picker.ComparisonViewModel;
import app.docket.ui.picker.Picker;
import app.docket.ui.picker.PickerViewModel;
import app.docket.ui.picker.Question;
import app.docket.ui.picker.QuestionViewModel;
import app.docket.ui.playbook.PlaybookViewModel;
import app.docket.ui.pullrequest.PullListViewModel;
import app.docket.ui.pullrequest.PullViewModel;
import app.docket.ui.pullrequest.ThreadsViewModel;
import app.docket.ui.repos.ConnectViewModel;
import app.docket.ui.repos.ReposViewModel;
import app.docket.ui.repos.ResyncViewModel;
import app.docket.ui.review.ReviewCardViewModel;
import app.docket.ui.review.WriteViewModel;
import app.docket.ui.run.AdviceViewModel;
import app.docket.ui.run.AgentChoiceViewModel;
import app.docket.ui.run.AgentGateViewModel;
import app.docket.ui.run.ExecuteViewModel;
import app.docket.ui.run.NewCapViewModel;
import app.docket.ui.run.NextSessionViewModel;
import app.docket.ui.run.PermissionViewModel;
import app.docket.ui.run.PushViewModel;
import app.docket.ui.run.RunViewModel;
import app.docket.ui.run.ScopeViewModel;
import app.docket.ui.run.SignInViewModel;
import app.docket.ui.settings.AgentListViewModel;
import app.docket.ui.settings.SandboxViewModel;
import app.docket.ui.settings.SettingsViewModel;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Makes every view-model, and hands each only the services that it needs. */
public final class ViewModels {
    private final Triage triage;
    private final Settings settings;
    private final Map<String, String> drafts;
    private final Dialogs dialogs;
    private final Supplier<Action> actions;

    ViewModels(
            Triage triage, Settings settings, Map<String, String> drafts, Dialogs dialogs, Supplier<Action> actions) {
        this.triage = triage;
        this.settings = settings;
        this.drafts = drafts;
        this.dialogs = dialogs;
        this.actions = actions;
    }

    public static ViewModels of(Ui ui) {
        return new ViewModels(ui.triage(), ui.settings(), ui.drafts(), new WindowDialogs(ui), Action::new);
    }

    // The whole window

    /** It needs no service, so it also works while the window changes to or from the demo. */
    static ErrorViewModel errors() {
        return new ErrorViewModel();
    }

    RunNewsViewModel runNews() {
        return new RunNewsViewModel(triage.runs(), dialogs);
    }

    public InstantSource clock() {
        return triage.scheduler();
    }

    public ImageSource images() {
        return triage.images();
    }

    public TokenInputViewModel tokenInput() {
        return new TokenInputViewModel(triage.tokens(), triage.demoRepo(), actions.get());
    }

    public <T> TokenPromptViewModel<T> tokenPrompt(TokenRequest<T> request) {
        return new TokenPromptViewModel<>(request, actions.get());
    }

    public ClosingViewModel quitting() {
        return closing(triage.workspace().all(), true);
    }

    public ClosingViewModel closing(List<ConnectedRepo> repos, boolean stopByDefault) {
        return new ClosingViewModel(Closing.of(triage, repos), triage.workspace(), actions.get(), stopByDefault);
    }

    public ImportViewModel importing(RepoId repo) {
        return new ImportViewModel(
                triage.get(Imports.class),
                dialogs,
                triage.workspace().repo(repo).repository(),
                actions.get());
    }

    public KeptPatchesViewModel keptPatches() {
        return new KeptPatchesViewModel(triage.local(), actions.get());
    }

    public SettingsViewModel settings() {
        SandboxViewModel sandbox = new SandboxViewModel(triage.local(), settings, false, actions.get());
        return new SettingsViewModel(settings, agentList(), sandbox, actions.get());
    }

    public SandboxViewModel sandbox(RepoId repo) {
        boolean isPublic = !triage.workspace().repo(repo).repository().isPrivate();
        return new SandboxViewModel(triage.local(), settings, isPublic, actions.get());
    }

    public AgentListViewModel agentList() {
        return new AgentListViewModel(triage.agents(), settings.get(), actions.get(), actions.get());
    }

    // Repositories and issues

    public ReposViewModel repos() {
        return new ReposViewModel(triage.workspace(), triage.repositories(), triage.runs(), triage.demoRepo());
    }

    public ConnectViewModel connect(Consumer<ConnectedRepo> connected) {
        return new ConnectViewModel(
                triage.repositories(), triage.workspace(), triage::parseRepo, actions.get(), connected);
    }

    public ResyncViewModel resync(ConnectedRepo repo) {
        return new ResyncViewModel(
                triage.repositories(), triage.runs(), triage.meetings(), dialogs, closing(List.of(repo), false), repo);
    }

    public DashboardViewModel dashboard(ConnectedRepo repo) {
        return new DashboardViewModel(triage.workspace(), triage.runs(), triage.meetings(), clock(), repo);
    }

    public DuplicateSearchViewModel duplicateSearch(RepoId repo) {
        return new DuplicateSearchViewModel(triage.get(DuplicateSearch.class), triage.workspace(), dialogs, repo);
    }

    public PlaybookViewModel playbook(RepoId repo) {
        return new PlaybookViewModel(triage.get(Playbooks.class), triage.workspace(), drafts, repo, actions.get());
    }

    public RestoreOfferViewModel restoreOffer(RepoId repo) {
        return new RestoreOfferViewModel(
                triage.restoring(), triage.agents(), agentGate(), dialogs, drafts, repo, actions.get());
    }

    public IssueViewModel issue(IssueKey key) {
        return new IssueViewModel(
                triage.workspace(), triage.comments(), triage.get(Screenshots.class), triage.scheduler(), dialogs, key);
    }

    // Runs

    public AgentGateViewModel agentGate() {
        return new AgentGateViewModel(triage.workspace(), triage.local(), dialogs);
    }

    public SignInViewModel signIn(KeyRequest request) {
        return new SignInViewModel(request, actions.get());
    }

    public AgentChoiceViewModel agentChoice() {
        return new AgentChoiceViewModel(
                triage.agents(),
                agentGate(),
                new AgentChoiceViewModel.Defaults(
                        triage.defaultAgent(), settings.get().spendCap()),
                actions.get());
    }

    public ScopeViewModel scope(List<IssueKey> chosen) {
        return new ScopeViewModel(
                triage.runs(), triage.workspace(), triage.comments(), dialogs, agentChoice(), chosen, actions.get());
    }

    public NextSessionViewModel nextSession(IssueKey key, String followUp) {
        return new NextSessionViewModel(triage.runs(), agentChoice(), key, followUp, actions.get());
    }

    public AdviceViewModel advice(IssueKey key) {
        return new AdviceViewModel(triage.get(Advising.class), triage.workspace(), key, actions.get());
    }

    public RunViewModel run(IssueKey key) {
        return new RunViewModel(
                triage.runs(),
                triage.workspace(),
                triage.local(),
                triage.publishing(),
                agentGate(),
                key,
                actions.get());
    }

    public NewCapViewModel newCap(IssueKey key) {
        return new NewCapViewModel(triage.runs(), key, actions.get());
    }

    public ExecuteViewModel execute(IssueKey key) {
        return new ExecuteViewModel(
                triage.runs(),
                triage.workspace(),
                triage.get(HandOffs.class),
                dialogs,
                agentChoice(),
                key,
                actions.get());
    }

    public PermissionViewModel permission(IssueKey key, Permission request) {
        return new PermissionViewModel(triage.local(), key, request);
    }

    public PushViewModel push(IssueKey key, Publishing.Review review) {
        return new PushViewModel(
                triage.publishing(), triage.workspace(), dialogs, triage.runs().get(key), review, actions.get());
    }

    public PullViewModel pull(Run run, Action action) {
        return new PullViewModel(triage.pulls(), run, action);
    }

    public ThreadsViewModel threads(IssueKey key) {
        return new ThreadsViewModel(
                triage.pulls(),
                triage.get(ThreadReplies.class),
                dialogs,
                triage.runs().get(key));
    }

    public PullListViewModel pullList(RepoId repo) {
        return new PullListViewModel(triage.pulls(), triage.runs(), triage.workspace(), dialogs, repo);
    }

    // The meeting

    public DigestViewModel digest(RepoId repo) {
        return new DigestViewModel(
                triage.get(Digests.class),
                triage.workspace(),
                clock(),
                dialogs,
                repo,
                triage.get(MeetingFiles.class).date(repo),
                actions.get());
    }

    public SummaryViewModel summary(RepoId repo) {
        Supplier<SummaryViewModel.Offer> chosen = () -> {
            Agent agent = triage.agent(null);
            return new SummaryViewModel.Offer(agent, triage.spendCap(agent, null));
        };
        return new SummaryViewModel(
                triage.get(Digests.class), agentGate(), chosen, clock(), repo, actions.get(), actions.get());
    }

    public MeetingViewModel meeting(RepoId repo) {
        DecisionsViewModel decisions = decisions(repo);
        var advice = new TakeAdviceViewModel(triage.get(Advising.class), triage.runs(), decisions);
        var parts = new MeetingViewModel.Parts(decisions, changes(repo), agenda(repo), hints(), advice);
        return new MeetingViewModel(triage.meetings(), clock(), parts, repo, actions.get());
    }

    public AgendaViewModel agenda(RepoId repo) {
        return new AgendaViewModel(triage.meetings(), triage.workspace(), repo);
    }

    public SaveMeetingViewModel saveMeeting(RepoId repo) {
        Supplier<String> name = () -> new Minutes(triage, repo).fileName("yaml");
        return new SaveMeetingViewModel(triage.get(MeetingFiles.class), dialogs, name, repo, actions.get());
    }

    public OpenMeetingViewModel openMeeting(RepoId repo) {
        return new OpenMeetingViewModel(
                triage.get(MeetingFiles.class), triage.meetings(), triage.workspace(), dialogs, repo, actions.get());
    }

    public HintsViewModel hints() {
        return new HintsViewModel(triage.meetings(), triage.runs(), triage.get(DuplicateSearch.class));
    }

    public ComparisonViewModel comparison(Comparison comparison) {
        return new ComparisonViewModel(
                triage.get(DuplicateSearch.class), triage.workspace(), dialogs, comparison, actions.get());
    }

    public ChangesViewModel changes(RepoId repo) {
        return new ChangesViewModel(triage.meetings(), triage.workspace(), decisions(repo));
    }

    public PickerViewModel picker(Picker picker) {
        return new PickerViewModel(picker, actions.get());
    }

    public DecisionsViewModel decisions(RepoId repo) {
        return new DecisionsViewModel(triage.meetings(), triage.runs(), triage.workspace(), dialogs, drafts, repo);
    }

    public QuestionViewModel question(Question question) {
        return new QuestionViewModel(question, actions.get());
    }

    public ReviewViewModel review(RepoId repo) {
        return new ReviewViewModel(
                triage.meetings(),
                triage.applying(),
                triage.workspace(),
                () -> new Minutes(triage, repo),
                dialogs,
                repo,
                actions.get());
    }

    public ReviewCardViewModel reviewCard(IssueKey key) {
        return new ReviewCardViewModel(triage.meetings(), triage.runs(), triage.workspace(), key, actions.get());
    }

    public WriteViewModel writes(RepoId repo) {
        return new WriteViewModel(triage.meetings(), triage.workspace(), repo);
    }
}
