package app.docket.deciding;

import app.docket.demo.SimulatedRepo;
import app.docket.model.IssueKey;
import app.docket.model.IssueLabel;
import app.docket.model.Meeting;
import app.docket.model.RepoId;
import app.docket.model.Secret;
import app.docket.model.Write;
import app.docket.playbook.Catalog;
import app.docket.playbook.ChangeSet;
import app.docket.playbook.Outcome;
import app.docket.playbook.Playbook;
import app.docket.playbook.TeamSetup;
import app.docket.testing.World;
import app.docket.triage.Json;
import app.docket.triage.Meetings;
import app.docket.triage.Minutes;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;

/** A team whose issues 1 to 4 wait in {@code needs-triage}, and whose every outcome clears that label. */
public abstract class TeamFixture {
    private static final List<String> LABELS = List.of("needs-triage", "bug", "P1", "area/cart: a b", "question");

    @AutoClose
    protected final World world = new World();

    protected final SimulatedRepo app = world.gitHub.addRepo("team/app");
    protected final SimulatedRepo site = world.gitHub.addRepo("team/site");
    protected final Meetings meetings = world.triage.meetings();
    protected final RepoId repo;

    protected TeamFixture() {
        world.devin.scripts.clear();
        app.labels.addAll(LABELS);
        List.of("v1", "v2").forEach(app.setup::addMilestone);
        List.of("Bug", "Feature").forEach(app.setup::addType);
        for (int number = 1; number <= 4; number++) {
            app.addIssue(
                    number,
                    "Issue " + number,
                    "Body",
                    "reporter",
                    Stream.of("needs-triage", "area/cart: a b")
                            .map(name -> IssueLabel.of(name, null))
                            .toList(),
                    world.time.instant().minusSeconds(1000 - number));
        }
        repo = world.connect(app).id();
        Playbook playbook = new Playbook(List.of(), List.of("Needs-Triage"), "", Playbook.DEFAULT.outcomes());
        Catalog catalog = new Catalog(
                listing(LABELS),
                listing(List.of("v1", "v2")),
                listing(List.of("Bug", "Feature")),
                listing(List.of("kim", "ana")));
        world.triage.workspace().changeSetup(repo, _ -> new TeamSetup(playbook, "", List.of(), catalog));
        world.toGitHub.clear();
    }

    private static Catalog.Listing listing(List<String> names) {
        return new Catalog.Listing(
                names.stream().map(name -> new Catalog.Entry(name, "", "", 0)).toList(), true);
    }

    protected static ChangeSet.Builder changes() {
        return ChangeSet.builder();
    }

    protected static Choice team(ChangeSet.Builder changes, Outcome.Ask... asks) {
        return Choice.of(new Outcome("1", "Ours", "", changes.build(), List.of(asks), null));
    }

    protected static Choice builtIn(String key) {
        return Choice.of(Playbook.DEFAULT.outcome(key).orElseThrow());
    }

    protected Meeting decide(int issue, Choice choice) {
        return meetings.decide(repo, List.of(issue), choice);
    }

    protected Meeting add(int issue, ChangeSet.Builder changes) {
        return meetings.add(repo, List.of(issue), changes.build(), Set.of());
    }

    protected IssueKey key(int issue) {
        return new IssueKey(repo, issue);
    }

    protected List<String> staged(int issue) {
        return meetings.get(repo).writesFor(issue).stream().map(Write::brief).toList();
    }

    protected List<Write> apply() {
        return apply(World.TOKEN);
    }

    protected List<Write> apply(String token) {
        world.triage.applying().start(repo, Secret.of(token));
        world.time.settle();
        return meetings.get(repo).writes();
    }

    /** The writes that GitHub was sent, such as {@code PATCH 1} or {@code transfer}. */
    protected List<String> sent() {
        return World.matching(world.toGitHub, "(?!GET).*").stream()
                .filter(request ->
                        request.path().contains("/issues") || request.body().contains("transferIssue"))
                .map(request -> request.path().endsWith("graphql")
                        ? "transfer"
                        : request.line().replaceFirst("/api.*/issues/?", "").strip())
                .toList();
    }

    protected ObjectNode onGitHub(int issue) {
        return app.entries.get(issue);
    }

    protected List<String> labels(int issue) {
        return onGitHub(issue).path("labels").findValuesAsText("name");
    }

    protected List<String> comments(int issue) {
        return app.comments.getOrDefault(issue, List.of()).stream()
                .map(comment -> Json.text(comment, "body"))
                .toList();
    }

    protected String minutes() {
        return new Minutes(world.triage, repo).markdown();
    }
}
