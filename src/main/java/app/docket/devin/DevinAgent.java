package app.docket.devin;

import static java.util.Objects.requireNonNull;

import app.docket.agents.Ability;
import app.docket.agents.KeyLogin;
import app.docket.model.ChatMessage;
import app.docket.model.Failure;
import app.docket.model.Failure.Kind;
import app.docket.model.RepoRef;
import app.docket.model.Repository;
import app.docket.model.Secret;
import app.docket.model.Session;
import app.docket.model.Session.Activity;
import app.docket.model.Texts;
import app.docket.triage.Agent;
import app.docket.triage.Agents;
import app.docket.triage.DevinLogin;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import org.jspecify.annotations.Nullable;

/** Devin behind the agent port. The key picks the API version, and stays in memory because polling needs it. */
public final class DevinAgent implements Agent, DevinLogin {
    private final OkHttpClient client;
    private final Map<String, String> environment;
    private final InstantSource clock;
    private final Tagging tagging;
    private final StateTags marks = new StateTags();
    private final BulkReader reader = new BulkReader(marks);
    private final Set<RepoRef> notOutOfReach = ConcurrentHashMap.newKeySet();
    private final Set<String> awakeWhileStopping = ConcurrentHashMap.newKeySet();
    private volatile @Nullable Secret key;
    private volatile @Nullable DevinApi api;
    private volatile boolean keyRejected;

    public DevinAgent(OkHttpClient client, Map<String, String> environment, InstantSource clock) {
        this.client = client;
        this.environment = environment;
        this.clock = clock;
        this.tagging = new Tagging(clock);
    }

    @Override
    public String id() {
        return Agents.DEVIN;
    }

    @Override
    public String name() {
        return "Devin";
    }

    @Override
    public boolean isLocal() {
        return false;
    }

    @Override
    public Set<Ability> abilities() {
        return Ability.OF_A_SERVICE;
    }

    @Override
    public Optional<KeyLogin> login() {
        return Optional.of(this);
    }

    @Override
    public KeyLogin.Wording wording() {
        return new KeyLogin.Wording("Devin API key", "DEVIN_API_KEY", "Shown in Devin under Settings > Devin API.");
    }

    @Override
    public boolean hasKey() {
        return key != null || !variable("DEVIN_API_KEY").isEmpty();
    }

    @Override
    public synchronized void signIn(@Nullable Secret typed, String organisation) {
        if (typed == null && !hasKey()) {
            throw new Failure(
                    Kind.NEEDS_KEY, "Devin needs an API key. Create one in Devin's settings, and set DEVIN_API_KEY.");
        }
        Secret candidate = typed != null ? typed : key != null ? key : Secret.of(variable("DEVIN_API_KEY"));
        if (!candidate.isDevinKey()) {
            throw new Failure(
                    Kind.NEEDS_KEY, "A Devin API key starts with cog_ or apk_. This one does not, so it was not sent.");
        }
        DevinHttp http = new DevinHttp(client, baseUrl(), candidate, clock);
        try {
            DevinApi chosen = candidate.reveal().startsWith("apk_")
                    ? new DevinV1(http)
                    : new DevinV3(http, organisation(organisation, http));
            tagging.checkAccess(chosen);
            key = candidate;
            api = chosen;
            keyRejected = false;
        } catch (Failure failure) {
            if (failure.kind() == Kind.NEEDS_ORGANISATION) {
                key = candidate;
            }
            throw failure;
        }
    }

    private String organisation(String typed, DevinHttp http) {
        String given = Texts.unwrap(typed).isEmpty() ? variable("DEVIN_ORG_ID") : Texts.unwrap(typed);
        String id = given.isEmpty() ? DevinV3.findOrganisation(http) : given;
        if (!id.matches("org[-_][\\w-]{1,100}")) {
            throw new Failure(
                    Kind.NEEDS_ORGANISATION,
                    "A Devin organisation id starts with org- or org_. Copy it from Settings > Devin API.");
        }
        return id;
    }

    private HttpUrl baseUrl() {
        String given = variable("DEVIN_API_URL").replaceFirst("(?:/v[13])?/*$", "");
        HttpUrl url = HttpUrl.parse(
                given.isEmpty() ? "https://api.devin.ai" : given.contains("://") ? given : "https://" + given);
        if (url == null) {
            throw Failure.badInput("DEVIN_API_URL is not a web address. Correct it, or unset it.");
        }
        return url;
    }

    private String variable(String name) {
        return Texts.unwrap(environment.getOrDefault(name, ""));
    }

    @Override
    public synchronized void checkReady() {
        if (api == null) {
            signIn(null, "");
        } else if (keyRejected) {
            tagging.checkAccess(api);
            keyRejected = false;
        }
    }

    private <T> T call(Function<DevinApi, T> request) {
        if (api == null) {
            checkReady();
        }
        try {
            return request.apply(requireNonNull(api));
        } catch (Failure failure) {
            if (failure.kind() == Kind.NEEDS_KEY) {
                keyRejected = true;
            }
            throw failure;
        }
    }

    /** Only a clear no stops a run: the call is in beta, and takes a permission that sessions do not need. */
    @Override
    public void checkReach(Repository repository) {
        RepoRef ref = repository.ref();
        if (!notOutOfReach.contains(ref) && call(api -> isOutOfReach(api, ref))) {
            throw new Failure(
                    Kind.FORBIDDEN,
                    "Devin has no access to " + ref.fullName()
                            + ", so no session was started. Add the repository to Devin's GitHub integration, then retry.");
        }
    }

    private boolean isOutOfReach(DevinApi api, RepoRef ref) {
        try {
            if (api.isOutOfReach(ref)) {
                return true;
            }
        } catch (Failure unanswered) {
            if (unanswered.isPassing() || unanswered.kind() == Kind.NEEDS_KEY) {
                return false;
            }
        }
        notOutOfReach.add(ref);
        return false;
    }

    @Override
    public Session start(Agent.Start start) {
        return call(api -> tagging.create(api, start));
    }

    @Override
    public List<Agent.Earlier> findByTag(String tag) {
        return call(api -> tagging.find(api, tag)).stream().map(marks::read).toList();
    }

    @Override
    public Agent.Earlier find(String sessionId) {
        return marks.read(call(api -> api.get(sessionId)));
    }

    @Override
    public void send(String sessionId, Agent.Message message) {
        call(api -> {
            api.send(sessionId, message.text());
            marks.clear(api, sessionId);
            return true;
        });
    }

    @Override
    public List<Session> poll(List<String> ids) {
        return call(api -> reader.read(api, ids));
    }

    @Override
    public List<ChatMessage> conversation(String sessionId) {
        return call(api -> api.messages(sessionId));
    }

    @Override
    public boolean putToSleep(String sessionId) {
        return call(api -> {
            // A teammate may have set it to work since Docket last looked.
            Session session = api.get(sessionId).session();
            if (session.activity() != Activity.WAITING || !api.canSleep()) {
                return false;
            }
            marks.markAsleep(api, session);
            try {
                api.sleep(sessionId);
            } catch (Failure failure) {
                if (failure.kind() != Kind.UNCLEAR) {
                    marks.clear(api, sessionId);
                }
                throw failure;
            }
            return true;
        });
    }

    @Override
    public boolean stop(String sessionId) {
        return stop(sessionId, true);
    }

    @Override
    public boolean stopWaking(String sessionId) {
        return stop(sessionId, awakeWhileStopping.contains(sessionId));
    }

    private boolean stop(String id, boolean sleepWillDo) {
        try {
            boolean stopped = call(api -> switch (api.get(id).session().activity()) {
                case ENDED -> true;
                // Terminating does nothing to these.
                case ASLEEP, HALTED -> {
                    if (sleepWillDo) {
                        marks.markStopped(api, id);
                    }
                    yield sleepWillDo;
                }
                default -> {
                    awakeWhileStopping.add(id);
                    api.terminate(id);
                    yield false;
                }
            });
            if (stopped) {
                awakeWhileStopping.remove(id);
            }
            return stopped;
        } catch (Failure failure) {
            if (failure.kind() == Kind.SESSION_ENDED || failure.kind() == Kind.NOT_FOUND) {
                return failure.kind() == Kind.SESSION_ENDED;
            }
            throw failure;
        }
    }
}
