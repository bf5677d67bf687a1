package app.docket.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.InstantSource;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** GitHub's REST API as an Enterprise host serves it, with tokens, renames and refusals. */
public final class SimulatedGitHub implements AutoCloseable {
    public static final String USER = "demo-user";

    private static final Pattern API_PATH =
            Pattern.compile("/api/v3/(?:repos/([^/]+/[^/]+)|repositories/(\\d+))(/.+)?");

    private static final Pattern GIT_PATH =
            Pattern.compile("/([^/]+/[^/]+)\\.git/(info/refs|git-upload-pack|git-receive-pack)");

    public final LoopbackServer server;
    public final SimulatedApp app;
    public final SimulatedSearch search = new SimulatedSearch();
    public final Map<String, Grant> tokens = new ConcurrentHashMap<>();

    private final List<SimulatedRepo> repos = new CopyOnWriteArrayList<>();
    private final InstantSource clock;

    /**
     * What a token may do.
     *
     * @param scopes a classic token's scopes, or null for a fine-grained one
     * @param login whom it speaks for; an app's ends in {@code [bot]}
     */
    public record Grant(@Nullable String scopes, boolean writes, boolean userCanPush, String login) {
        public static final Grant FINE_GRAINED = new Grant(null, true, true);

        public Grant(@Nullable String scopes, boolean writes, boolean userCanPush) {
            this(scopes, writes, userCanPush, USER);
        }

        boolean isApp() {
            return login.endsWith("[bot]");
        }
    }

    public SimulatedGitHub(InstantSource clock) {
        this.clock = clock;
        this.app = new SimulatedApp(this, clock);
        this.server = new LoopbackServer(request -> app.answer(request).orElseGet(() -> answer(request)));
    }

    public SimulatedRepo addRepo(String fullName) {
        SimulatedRepo repo = new SimulatedRepo(1000 + repos.size(), fullName, server.url(), clock);
        repos.add(repo);
        return repo;
    }

    List<SimulatedRepo> repos() {
        return List.copyOf(repos);
    }

    Optional<SimulatedRepo> repo(String fullName) {
        return repos.stream()
                .filter(repo -> repo.fullName.equalsIgnoreCase(fullName))
                .findFirst()
                .or(() -> repos.stream()
                        .filter(repo -> repo.formerNames.contains(fullName))
                        .findFirst());
    }

    private synchronized Reply answer(Received request) {
        Matcher git = GIT_PATH.matcher(request.path());
        if (git.matches()) {
            return git(
                    request, git.group(1), git.group(2).startsWith("git-") ? git.group(2) : request.param("service"));

        } else if (!request.path().startsWith("/api/")) {
            return JobRoutes.fromStore(request, this)
                    .or(() -> UploadRoutes.answer(request, this))
                    .orElseGet(() -> DemoPages.answer(request));
        }
        Grant grant = tokens.get(request.bearer());
        if (grant == null && !request.bearer().isEmpty()) {
            return GitHubCall.error(401, "Bad credentials");
        }
        Reply reply = route(request, grant);
        return grant == null || grant.scopes() == null ? reply : reply.with("X-OAuth-Scopes", grant.scopes());
    }

    private Reply git(Received request, String name, String service) {
        String basic = request.header("Authorization").replaceFirst("^Basic ", "");
        Grant grant = tokens.get(new String(Base64.getMimeDecoder().decode(basic), UTF_8).replaceFirst(".*?:", ""));
        SimulatedRepo repo = repo(name).orElse(null);
        boolean pushing = service.equals("git-receive-pack");
        if (repo == null || (grant == null && (repo.isPrivate || pushing || !basic.isEmpty()))) {
            return Reply.of(401, "text/plain", "Authentication failed")
                    .with("WWW-Authenticate", "Basic realm=\"GitHub\"");
        }
        return pushing && grant != null && !grant.writes()
                ? Reply.of(403, "text/plain", "Permission denied")
                : repo.git().answer(request, service);
    }

    private Reply route(Received request, @Nullable Grant grant) {
        if (request.path().equals("/api/graphql")) {
            return grant == null
                    ? GitHubCall.error(401, "Requires authentication")
                    : graph(new GraphCall(request, this, grant, clock.instant()));
        } else if (request.line().equals("GET /api/v3/search/issues")) {
            return search.answer(request, repos, grant, clock.instant());
        } else if (request.path().equals("/api/v3/user")) {
            return grant == null
                    ? GitHubCall.error(401, "Requires authentication")
                    : grant.isApp()
                            ? GitHubCall.error(403, "Resource not accessible by integration")
                            : Reply.json(200, repos.getFirst().shapes.viewer(grant.login()));
        }
        Matcher path = API_PATH.matcher(request.path());
        if (!path.matches()) {
            return GitHubCall.notFound();
        }
        String name = path.group(1);
        SimulatedRepo repo = (name != null
                        ? repo(name)
                        : repos.stream()
                                .filter(each -> path.group(2).equals(String.valueOf(each.id)))
                                .findFirst())
                .orElse(null);
        String rest = requireNonNullElse(path.group(3), "");
        if (repo == null || (repo.isPrivate && grant == null)) {
            return GitHubCall.notFound();
        } else if (repo.needsSso) {
            return GitHubCall.error(403, "Resource protected by organization SAML enforcement.")
                    .with(
                            "X-GitHub-SSO",
                            "required; url=" + server.url() + "/orgs/"
                                    + repo.ref().owner() + "/sso");
        } else if (name != null && !name.equalsIgnoreCase(repo.fullName)) {
            return GitHubCall.moved(request, server.url() + "/api/v3/repositories/" + repo.id + rest);
        }
        GitHubCall call = new GitHubCall(request, repo, grant, rest, server.url(), clock.instant());
        return call.on("GET ")
                .map(_ -> repository(repo, grant))
                .or(() -> UploadRoutes.answer(call))
                .or(() -> IssueListRoutes.answer(call))
                .or(() -> SetupRoutes.answer(call))
                .or(() -> repo.activity.answer(call))
                .or(() -> IssueRoutes.answer(call))
                .or(() -> PullRoutes.answer(call))
                .orElseGet(GitHubCall::notFound);
    }

    private Reply graph(GraphCall call) {
        return ThreadRoutes.answer(call)
                .or(() -> call.on("viewer")
                        .map(_ -> Reply.json(
                                200,
                                repos.getFirst().shapes.graphViewer(call.grant().login()))))
                .or(() -> SetupRoutes.answer(call))
                .or(() -> ReviewThreadRoutes.answer(call))
                .or(() -> call.on("reviewThreads")
                        .flatMap(_ -> call.repo())
                        .map(repo ->
                                repo.pulls.get(call.variables().path("number").asInt()))
                        .map(pull -> PullRoutes.reviewThreads(
                                pull, call.variables().path("after").asInt())))
                .or(() -> IssueGraphRoutes.answer(call))
                .orElseGet(GitHubCall::notFound);
    }

    private static Reply repository(SimulatedRepo repo, @Nullable Grant grant) {
        ObjectNode json = repo.shapes.repository();
        if (grant != null) {
            json.putObject("permissions")
                    .put("admin", false)
                    .put("pull", !grant.isApp())
                    .put("push", grant.userCanPush() && !grant.isApp());
        }
        return Reply.json(200, json);
    }

    @Override
    public void close() {
        server.close();
    }
}
