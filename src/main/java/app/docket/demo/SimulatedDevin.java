package app.docket.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import app.docket.model.IssueKey;
import app.docket.model.RepoId;
import app.docket.triage.Json;
import app.docket.triage.SessionTags;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Devin's API, v3 and v1, with the awkward behaviour that its clients report. No model is involved. */
public final class SimulatedDevin implements AutoCloseable {
    public static final String ORGANISATION = "org-demo";

    private static final Pattern PATH =
            Pattern.compile("/(?:v3/organizations/([^/]+)|v1)/sessions(?:/devin-(\\w+)(?:/(messages?|tags|sleep))?)?");
    private static final Pattern SUBJECT =
            Pattern.compile("^(?:Scope issue #(\\d+) of|Answer one question about) (\\S+)\\.\\n");
    private static final String TAGS_REFUSED = "These tags are not on the allow-list";
    private static final int MAX_PROMPT = 30_000;

    public final LoopbackServer server;
    public final Set<String> keys = ConcurrentHashMap.newKeySet();
    /** By issue number. */
    public final Map<Integer, Script> scripts = new ConcurrentHashMap<>();

    public volatile int sessionCap = Integer.MAX_VALUE;
    /** Whether a session counts against the cap until it sleeps, and not only while it works. */
    public volatile boolean idleSessionsHoldPlaces;

    public volatile boolean refusesTags;
    /** The API's description makes a session's title optional. */
    public volatile boolean showsTitles = true;

    /** The repositories, as owner/name, that Devin has no access to. */
    public final Set<String> outOfReach = ConcurrentHashMap.newKeySet();

    public volatile boolean namesOrganisation = true;
    /** How long a new session stays out of lists. */
    public volatile Duration listingDelay = Duration.ZERO;

    private final Map<String, SimulatedSession> sessions = new LinkedHashMap<>();
    private final SimulatedGitHub gitHub;
    private final InstantSource clock;

    public SimulatedDevin(SimulatedGitHub gitHub, InstantSource clock) {
        this.gitHub = gitHub;
        this.clock = clock;
        this.server = new LoopbackServer(this::answer);
    }

    /** Oldest first. */
    public synchronized List<SimulatedSession> sessions() {
        sessions.values().forEach(session -> session.advance(clock.instant()));
        return List.copyOf(sessions.values());
    }

    /** What a person does on Devin's site: types a reply. */
    public synchronized void reply(SimulatedSession session, String words) {
        session.advance(clock.instant());
        session.reply(words, clock.instant());
    }

    /** What a person does on Devin's site: stops the session, and perhaps archives it. */
    public synchronized void putAside(SimulatedSession session, boolean archive) {
        session.advance(clock.instant());
        session.archived = archive;
        session.sleep(clock.instant());
    }

    private synchronized Reply answer(Received request) {
        boolean v3 = request.path().startsWith("/v3");
        Matcher path = PATH.matcher(request.path());
        if (request.path().startsWith("/sessions/")) {
            return DemoPages.answer(request);
        } else if (!keys.contains(request.bearer())) {
            return problem(401, "Unauthorized");
        } else if (v3 != request.bearer().startsWith("cog_")) {
            return problem(403, "Forbidden");
        } else if (request.path().equals("/v3/self")) {
            return Reply.json(
                    200,
                    Json.object()
                            .put("principal_type", "service_user")
                            .put("org_id", namesOrganisation ? ORGANISATION : null));
        } else if (request.path().equals("/v3beta1/organizations/" + ORGANISATION + "/repositories")) {
            return Reply.json(
                    200,
                    DevinShapes.v3Page(
                            request.params("only_repo_paths").stream()
                                    .filter(name -> !outOfReach.contains(name))
                                    .map(name -> Json.object().put("repo_path", name))
                                    .toList(),
                            request));
        } else if (!path.matches()) {
            return problem(404, "Not Found");
        } else if (v3 && !ORGANISATION.equals(path.group(1))) {
            return problem(403, "Forbidden");
        } else if (path.group(2) == null) {
            return request.method().equals("POST") ? create(request.json(), v3) : list(request, v3);
        }
        SimulatedSession session = sessions.get(path.group(2));
        if (session == null) {
            return problem(403, "Forbidden");
        }
        session.advance(clock.instant());
        if ("tags".equals(path.group(3))) {
            return tag(request, session);
        } else if ("sleep".equals(path.group(3))) {
            session.sleep(clock.instant());
            return Reply.json(200, DevinShapes.v3(session, server.url(), false));
        }
        return onSession(request, session, v3, path.group(3) != null);
    }

    private Reply tag(Received request, SimulatedSession session) {
        if (refusesTags) {
            return problem(400, TAGS_REFUSED);
        } else if (request.method().equals("PUT")) {
            session.tags.clear();
        }
        Json.items(request.json().path("tags")).forEach(tag -> session.tags.addIfAbsent(tag.asText()));
        return Reply.json(200, Json.object().set("tags", Json.array(session.tags())));
    }

    private boolean holdsAPlace(SimulatedSession session) {
        return session.isBusy() || (idleSessionsHoldPlaces && session.status.equals("running"));
    }

    private Reply onSession(Received request, SimulatedSession session, boolean v3, boolean messages) {
        if (request.method().equals("GET")) {
            return Reply.json(
                    200,
                    !v3
                            ? DevinShapes.v1(session, true)
                            : messages
                                    ? DevinShapes.v3Page(DevinShapes.v3Messages(session), request)
                                    : DevinShapes.v3(session, server.url(), true));
        } else if (session.hasExited()) {
            return problem(400, "Devin session already exited");
        } else if (!messages) {
            session.terminate(clock.instant());
        } else if (!v3 && session.status.equals("suspended")) {
            return Reply.json(200, Json.object().put("detail", "Session is already suspended"));
        } else {
            session.receive(Json.text(request.json(), "message"), clock.instant());
        }
        return Reply.json(200, v3 ? DevinShapes.v3(session, server.url(), false) : NullNode.getInstance());
    }

    private Reply create(JsonNode request, boolean v3) {
        String prompt = Json.text(request, "prompt");
        Matcher subject = SUBJECT.matcher(prompt);
        if (prompt.length() > MAX_PROMPT || !subject.find()) {
            return problem(422, "The prompt is too long, or names no issue");
        } else if (refusesTags && !request.path("tags").isEmpty()) {
            return problem(400, TAGS_REFUSED);
        } else if (sessions().stream().filter(this::holdsAPlace).count() >= sessionCap) {
            return problem(429, "Concurrent session limit reached");
        }
        SimulatedSession session = add(
                request,
                subject.group(1) == null ? 0 : Integer.parseInt(subject.group(1)),
                gitHub.repo(subject.group(2)).orElse(null),
                clock.instant());
        String id = session.id;
        return Reply.json(
                200,
                v3
                        ? DevinShapes.v3(session, server.url(), false)
                        : Json.object().put("session_id", "devin-" + id).put("url", server.url() + "/sessions/" + id));
    }

    private SimulatedSession add(JsonNode request, int issue, @Nullable SimulatedRepo repo, Instant when) {
        String id = UUID.nameUUIDFromBytes(("session " + sessions.size()).getBytes(UTF_8))
                .toString()
                .replace("-", "");
        SimulatedSession session = new SimulatedSession(
                id, request, issue, scripts.getOrDefault(issue, Script.generic(issue, Quirk.NONE)), repo, when);
        sessions.put(id, session);
        return session;
    }

    /** Plays a session that another Docket would have started back then. */
    synchronized void playEarlier(SimulatedRepo repo, int issue, boolean executed, Instant when) {
        ObjectNode request = Json.object()
                .put("prompt", "Scope issue #" + issue + " of " + repo.fullName + ".\n\nTurn: 1")
                .put("title", Json.text(requireNonNull(repo.entries.get(issue)), "title"));
        request.set(
                "tags",
                Json.array(SessionTags.of(
                        SessionTags.unique(),
                        new IssueKey(new RepoId(repo.ref().host(), repo.id), issue),
                        repo.ref(),
                        null)));
        SimulatedSession session = add(request, issue, repo, when);
        session.advance(when.plusSeconds(60));
        if (executed) {
            session.receive("Execute the plan on branch `feat/issue-" + issue + "`.\n\nTurn: 2", when.plusSeconds(60));
            session.advance(when.plusSeconds(120));
        }
    }

    private Reply list(Received request, boolean v3) {
        Set<String> ids = Set.copyOf(request.params("session_ids"));
        List<String> tags = request.params("tags");
        Stream<SimulatedSession> found = sessions().reversed().stream()
                .filter(session -> !clock.instant().isBefore(session.created.plus(listingDelay)))
                .filter(session -> (ids.isEmpty() || ids.contains("devin-" + session.id))
                        && session.tags().containsAll(tags));
        if (v3) {
            return Reply.json(
                    200,
                    DevinShapes.v3Page(
                            found.map(session -> listed(DevinShapes.v3(session, server.url(), true)))
                                    .toList(),
                            request));
        }
        ObjectNode page = Json.object();
        page.putArray("sessions")
                .addAll(found.skip(request.param("offset", 0))
                        .limit(request.param("limit", 100))
                        .map(session -> listed(DevinShapes.v1(session, false)))
                        .toList());
        return Reply.json(200, page);
    }

    private ObjectNode listed(ObjectNode session) {
        return showsTitles ? session : session.without("title");
    }

    private static Reply problem(int status, String detail) {
        return Reply.json(
                status,
                Json.object().put("title", "Error").put("status", status).put("detail", detail));
    }

    @Override
    public void close() {
        server.close();
    }
}
