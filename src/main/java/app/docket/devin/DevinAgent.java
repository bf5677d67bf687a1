package app.docket.devin;

import static java.util.Objects.requireNonNull;

import app.docket.model.ChatMessage;
import app.docket.model.Failure;
import app.docket.model.Failure.Kind;
import app.docket.model.Secret;
import app.docket.model.Session;
import app.docket.model.Session.Activity;
import app.docket.model.Texts;
import app.docket.triage.Agent;
import app.docket.triage.Agents;
import app.docket.triage.DevinLogin;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import org.jspecify.annotations.Nullable;

/** Devin behind the agent port. The key picks the API version, and stays in memory because polling needs it. */
public final class DevinAgent implements Agent, DevinLogin {
    private static final int IDS_IN_A_CALL = 100;
    private static final int SINGLE_READS_IN_A_POLL = 10;

    private final OkHttpClient client;
    private final Map<String, String> environment;
    private final InstantSource clock;
    private final AtomicInteger rotation = new AtomicInteger();
    private volatile @Nullable Secret key;
    private volatile @Nullable DevinApi api;
    private volatile boolean keyRejected;
    private volatile boolean listRefused;

    public DevinAgent(OkHttpClient client, Map<String, String> environment, InstantSource clock) {
        this.client = client;
        this.environment = environment;
        this.clock = clock;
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
            // A search that finds nothing proves the key and the organisation, and spends nothing.
            chosen.tagged("docket-check");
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
            api.tagged("docket-check");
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

    @Override
    public Session start(Agent.Start start) {
        return call(api -> api.create(start));
    }

    @Override
    public List<Agent.Earlier> findByTag(String tag) {
        return call(api -> api.tagged(tag));
    }

    @Override
    public Agent.Earlier find(String sessionId) {
        return call(api -> api.get(sessionId));
    }

    @Override
    public void send(String sessionId, Agent.Message message) {
        call(api -> {
            api.send(sessionId, message.text());
            return true;
        });
    }

    @Override
    public List<Session> poll(List<String> ids) {
        List<Session> found = new ArrayList<>();
        for (int from = 0; ids.size() > 1 && !listRefused && from < ids.size(); from += IDS_IN_A_CALL) {
            found.addAll(list(ids.subList(from, Math.min(ids.size(), from + IDS_IN_A_CALL))));
        }
        // The list may lag behind a new session. Those it lacks take turns at being read one by one.
        Set<String> listed = found.stream().map(Session::id).collect(Collectors.toSet());
        List<String> rest = ids.stream().filter(id -> !listed.contains(id)).toList();
        for (int i = 0; i < Math.min(rest.size(), SINGLE_READS_IN_A_POLL); i++) {
            found.add(read(rest.get(Math.floorMod(rotation.getAndIncrement(), rest.size()))));
        }
        return found;
    }

    private List<Session> list(List<String> ids) {
        try {
            return call(api -> api.list(ids));
        } catch (Failure failure) {
            if (failure.kind() != Kind.REFUSED) {
                throw failure;
            }
            listRefused = true;
            return List.of();
        }
    }

    private Session read(String id) {
        try {
            return find(id).session();
        } catch (Failure failure) {
            // An unknown id is answered with 403 as well as 404.
            return switch (failure.kind()) {
                case NOT_FOUND, FORBIDDEN -> Session.of(id, "", Activity.MISSING, failure.getMessage());
                case SESSION_ENDED -> Session.of(id, "", Activity.ENDED, failure.getMessage());
                default -> throw failure;
            };
        }
    }

    @Override
    public List<ChatMessage> conversation(String sessionId) {
        return call(api -> api.messages(sessionId));
    }

    @Override
    public boolean stop(String sessionId) {
        try {
            return call(api -> {
                Activity activity = api.get(sessionId).session().activity();
                if (activity == Activity.ENDED || activity == Activity.ASLEEP || activity == Activity.HALTED) {
                    return true;
                }
                api.terminate(sessionId);
                return false;
            });
        } catch (Failure failure) {
            if (failure.kind() == Kind.SESSION_ENDED || failure.kind() == Kind.NOT_FOUND) {
                return failure.kind() == Kind.SESSION_ENDED;
            }
            throw failure;
        }
    }
}
