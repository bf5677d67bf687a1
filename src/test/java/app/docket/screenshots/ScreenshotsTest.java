package app.docket.screenshots;

import static app.docket.testing.World.matching;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.demo.Received;
import app.docket.demo.Reply;
import app.docket.demo.SimulatedGitHub;
import app.docket.demo.SimulatedRepo;
import app.docket.model.IssueKey;
import app.docket.model.RepoId;
import app.docket.testing.World;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScreenshotsTest {
    @AutoClose
    final World world = new World();

    final Screenshots screenshots = world.triage.get(Screenshots.class);
    final SimulatedRepo repo = world.repoWith("private/repo", 10);

    private String upload(int number) {
        return world.gitHub.server.url() + "/user-attachments/assets/private-" + number + "x";
    }

    @BeforeEach
    void attach() {
        repo.isPrivate = true;
        repo.entries.forEach((number, issue) -> issue.put("body", "![shot](" + upload(number) + ")"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theyLoadDuringTheSyncAndOnlyAnUploadsOwnAddressGetsTheToken(boolean classic) {
        world.gitHub.tokens.put(World.TOKEN, new SimulatedGitHub.Grant(classic ? "repo" : null, true, true));
        String site = world.gitHub.server.url();
        repo.addComment(
                1,
                "ana",
                "<img src=\"" + upload(11) + "\"> ![a](" + site + "/settings/tokens) ![b](" + site
                        + "/user-attachments/assets/../../settings) ![c](" + site.replace("127.0.0.1", "localhost")
                        + "/user-attachments/assets/private-12)",
                world.time.instant());
        world.connect(repo);
        assertThat(matching(world.toGitHub, "GET /signed/.*"))
                .hasSize(11)
                .extracting(Received::bearer)
                .containsOnly("");
        assertThat(matching(world.toGitHub, "GET /(?!api/|signed/).*"))
                .hasSize(classic ? 11 : 1)
                .allMatch(request -> request.path().endsWith("x"));
        world.toGitHub.clear();
        assertThat(screenshots.fetch(upload(11), repo.ref())).startsWith(0x89, 'P', 'N', 'G');
        assertThat(world.toGitHub).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anAddressWithAQueryLoadsAndTheTokenGoesWithoutIt(boolean classic) {
        world.gitHub.tokens.put(World.TOKEN, new SimulatedGitHub.Grant(classic ? "repo" : null, true, true));
        String url = upload(10) + "?raw=true&from=a/b#top";
        repo.entries.get(10).put("body", "![shot](" + url + ")");
        world.connect(repo);
        assertThat(screenshots.has(url)).isTrue();
        assertThat(matching(world.toGitHub, "GET /user-attachments/.*"))
                .isNotEmpty()
                .noneMatch(request -> request.query().contains("raw"));
    }

    @Test
    void aBotsComeAfterThoseOfPeople() {
        repo.addComment(1, "ci[bot]", "![shot](" + upload(11) + ")", world.time.instant());
        repo.addComment(1, "ana", "![shot](" + upload(12) + ")", world.time.instant());
        IssueKey key = new IssueKey(world.connect(repo).id(), 1);
        assertThat(screenshots.of(key))
                .containsExactly(upload(1), upload(12), upload(11))
                .allMatch(screenshots::has);
    }

    @Test
    void theTokenIsTriedAgainForThoseWithoutASignedAddress() {
        String unsigned = world.gitHub.server.url() + "/user-attachments/assets/unsigned-";
        IntStream.rangeClosed(2, 9)
                .forEach(number -> repo.entries.get(number).put("body", "![shot](" + unsigned + number + ")"));
        world.gitHub.server.failWhen(request -> Optional.<Fault>of(
                        new Fault.Instead(new Reply(request.bearer().isEmpty() ? 404 : 200, Map.of(), new byte[1])))
                .filter(_ -> request.path().contains("/unsigned-")));
        world.connect(repo);
        assertThat(kept()).containsExactly(1, 10);
        assertThat(IntStream.rangeClosed(2, 9)).allMatch(number -> screenshots.has(unsigned + number));
    }

    @Test
    void aPublicRepositorysAreLeftForTheWindow() {
        repo.isPrivate = false;
        world.connect(repo);
        assertThat(matching(world.toGitHub, "GET /(?!api/).*")).isEmpty();
    }

    @Test
    void theCacheIsBoundedDropsWhatWasSeenLongestAgoAndEndsWithItsRepository() {
        Fault large = new Fault.Instead(new Reply(200, Map.of(), new byte[Screenshots.MAX_BYTES / 8]));
        world.gitHub.server.failWhen(
                request -> Optional.of(large).filter(_ -> request.path().startsWith("/signed/")));
        RepoId id = world.connect(repo).id();
        assertThat(kept()).containsExactly(7, 8, 9, 10);
        screenshots.fetch(upload(10), repo.ref());
        IntStream.rangeClosed(1, 6).forEach(number -> screenshots.load(new IssueKey(id, number), World.token()));
        assertThat(kept()).containsExactly(1, 2, 3, 4, 5, 6, 7, 10);
        world.triage.repositories().remove(id, false);
        assertThat(kept()).isEmpty();
    }

    private int[] kept() {
        return IntStream.rangeClosed(1, 10)
                .filter(number -> screenshots.has(upload(number)))
                .toArray();
    }
}
