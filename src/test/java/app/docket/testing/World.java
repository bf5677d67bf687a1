package app.docket.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import app.docket.Wiring;
import app.docket.demo.Demo;
import app.docket.demo.Quirk;
import app.docket.demo.Received;
import app.docket.demo.Script;
import app.docket.demo.SimulatedDevin;
import app.docket.demo.SimulatedGitHub;
import app.docket.demo.SimulatedRepo;
import app.docket.http.Http;
import app.docket.http.SystemProxies;
import app.docket.model.ChatMessage;
import app.docket.model.ConnectedRepo;
import app.docket.model.Failure;
import app.docket.model.IssueKey;
import app.docket.model.RepoId;
import app.docket.model.RepoRef;
import app.docket.model.Run;
import app.docket.model.RunOrder;
import app.docket.model.Secret;
import app.docket.triage.Agents;
import app.docket.triage.Repositories;
import app.docket.triage.Runs;
import app.docket.triage.Triage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import okhttp3.OkHttpClient;

/** The real use cases and clients, over the simulated services, in fake time. */
public final class World implements AutoCloseable {
    public static final String TOKEN = "MARKER-github-4f9a1c";
    public static final String KEY = "cog_MARKER";
    public static final String V1_KEY = "apk_MARKER";
    public static final RunOrder ORDER = new RunOrder("", null);

    public final FakeTime time = new FakeTime();
    public final Demo demo = new Demo(time);
    public final SimulatedGitHub gitHub = demo.gitHub;
    public final SimulatedDevin devin = demo.devin;
    public final SimulatedRepo shop = demo.shop;
    public final List<Received> toGitHub = Collections.synchronizedList(new ArrayList<>());
    public final List<Received> toDevin = Collections.synchronizedList(new ArrayList<>());
    public final Map<String, String> environment = new ConcurrentHashMap<>();
    public final Path home = temporaryFolder();
    public volatile OkHttpClient http = loopbackOnlyClient();
    public final Wiring wiring;
    public final Triage triage;
    public final Runs runs;

    private String installed;
    private String command;

    public World() {
        gitHub.tokens.put(TOKEN, SimulatedGitHub.Grant.FINE_GRAINED);
        devin.keys.addAll(List.of(KEY, V1_KEY));
        gitHub.server.onRequest(toGitHub::add);
        devin.server.onRequest(toDevin::add);
        environment.putAll(Map.of(
                "DEVIN_API_KEY",
                KEY,
                "DEVIN_API_URL",
                devin.server.url(),
                "HOME",
                home.toString(),
                "PATH",
                "/usr/bin:/bin",
                "XDG_CONFIG_HOME",
                home.resolve("config").toString(),
                "XDG_CACHE_HOME",
                home.resolve("cache").toString()));
        wiring = new Wiring(environment, time, () -> http);
        triage = wiring.live();
        runs = triage.runs();
    }

    /** The product's client, unable to look up any name but localhost. */
    public static OkHttpClient loopbackOnlyClient() {
        return Http.sharedClient(new SystemProxies(Map.of(), null))
                .newBuilder()
                .dns(host -> {
                    if (!RepoRef.isLoopback(host)) {
                        throw new UnknownHostException(host);
                    }
                    return List.of(InetAddress.ofLiteral("127.0.0.1"));
                })
                .build();
    }

    private static Path temporaryFolder() {
        try {
            return Files.createTempDirectory("docket-test");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Secret token() {
        return Secret.of(TOKEN);
    }

    public static Failure failureOf(Runnable action) {
        Failure failure = catchThrowableOfType(Failure.class, action::run);
        assertThat(failure).as("the expected failure").isNotNull();
        return failure;
    }

    public ConnectedRepo connect() {
        return connect(shop);
    }

    public ConnectedRepo connect(SimulatedRepo repo) {
        ConnectedRepo connected = triage.repositories().connect(repo.ref(), token(), Repositories.Mode.FULL);
        time.settle();
        return triage.workspace().repo(connected.id());
    }

    /** A repository with the issues 1 to {@code count}, whose plans are generic. */
    public SimulatedRepo repoWith(String name, int count) {
        SimulatedRepo repo = gitHub.addRepo(name);
        devin.scripts.clear();
        for (int number = 1; number <= count; number++) {
            repo.addIssue(
                    number,
                    "Issue " + number,
                    "Body " + number,
                    "someone",
                    List.of(),
                    time.instant().minusSeconds(100_000L - number));
        }
        return repo;
    }

    public IssueKey key(int number) {
        return new IssueKey(new RepoId(shop.ref().host(), shop.id), number);
    }

    public Run run(int number) {
        return runs.get(key(number));
    }

    public Run scope(int number, Quirk quirk) {
        devin.scripts.put(number, Script.generic(number, quirk));
        return scope(number);
    }

    public Run scope(int number) {
        start(key(number));
        return settled(number);
    }

    public void start(IssueKey key) {
        runs.scope(key, triage.agents().get(Agents.DEVIN), ORDER);
    }

    public void startLocally(int number, String traits) {
        triage.agents().useCommand(traits.equals(installed) ? command : install(traits));
        runs.scope(key(number), triage.agents().get(Agents.CUSTOM), ORDER);
    }

    /** A launcher is written once, because a running one cannot be written again. */
    private String install(String traits) {
        installed = traits;
        command = FakeAgent.install(home, traits);
        return command;
    }

    /** A local agent is a real process, and its news comes without the clock moving. */
    public Run settledLocally(int number) {
        Outside.eventually(() -> run(number), () -> !run(number).state().isWorking());
        return run(number);
    }

    public Run execute(int number) {
        runs.execute(key(number), runs.suggestBranch(key(number)));
        return settled(number);
    }

    public Run settled(int number) {
        until(() -> !run(number).state().isWorking());
        return run(number);
    }

    /** Moves the clock a tick at a time, for at most an hour. */
    public void until(BooleanSupplier condition) {
        time.settle();
        for (int ticks = 0; !condition.getAsBoolean(); ticks++) {
            assertThat(ticks)
                    .as(
                            "ticks waited, with the runs at %s",
                            runs.all().stream()
                                    .map(run -> run.state() + " " + run.doing() + run.message())
                                    .toList())
                    .isLessThan(1200);
            time.advance(Runs.TICK);
        }
    }

    public static List<Received> matching(List<Received> requests, String linePattern) {
        return List.copyOf(requests).stream()
                .filter(request -> request.line().matches(linePattern))
                .toList();
    }

    /** What Docket has said in the newest session. */
    public List<String> told() {
        return devin.sessions().getLast().messages.stream()
                .filter(message -> !message.fromAgent())
                .map(ChatMessage::text)
                .toList();
    }

    @Override
    public void close() {
        try {
            time.settle();
        } finally {
            triage.close();
            demo.close();
            org.apache.commons.io.FileUtils.deleteQuietly(home.toFile());
        }
    }
}
