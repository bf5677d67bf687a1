package app.docket.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.security.GeneralSecurityException;
import java.security.PublicKey;
import java.security.Signature;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A GitHub App on the simulated GitHub. It verifies each JWT, and its tokens run out and see only their repositories. */
public final class SimulatedApp {
    public static final String ID = "4711";
    public static final String CLIENT_ID = "Iv23liInventedClient";
    public static final String BOT = "triage[bot]";

    private static final int INSTALLATION = 99;
    private static final Duration TOKEN_LIFE = Duration.ofHours(1);
    private static final long LONGEST_JWT_SECONDS = 600;
    private static final Pattern LOOK_UP =
            Pattern.compile("GET /api/v3/(?:repos/([^/]+/[^/]+)|repositories/(\\d+))/installation");
    private static final Pattern MINT = Pattern.compile("POST /api/v3/app/installations/(\\d+)/access_tokens");

    public final Set<SimulatedRepo> installedOn = ConcurrentHashMap.newKeySet();
    public volatile @Nullable PublicKey key;
    public volatile boolean suspended;
    /** Judges JWTs and tokens. The server's {@code Date} header always shows the real time. */
    public volatile InstantSource clock;

    private final SimulatedGitHub gitHub;
    private final Map<String, Minted> minted = new ConcurrentHashMap<>();

    private record Minted(Instant expiry, List<SimulatedRepo> repos) {}

    SimulatedApp(SimulatedGitHub gitHub, InstantSource clock) {
        this.gitHub = gitHub;
        this.clock = clock;
    }

    /** Answers the App's own requests, and those that its tokens may not make. */
    Optional<Reply> answer(Received request) {
        minted.forEach((token, terms) -> {
            if (!clock.instant().isBefore(terms.expiry())) {
                gitHub.tokens.remove(token);
            }
        });
        Matcher lookUp = LOOK_UP.matcher(request.line());
        Matcher mint = MINT.matcher(request.line());
        if (lookUp.matches()) {
            return refusal(request.bearer()).or(() -> Optional.of(lookUp(request, lookUp.group(1), lookUp.group(2))));
        } else if (mint.matches()) {
            return refusal(request.bearer()).or(() -> Optional.of(mint(mint.group(1), request.json())));
        }
        Minted terms = minted.get(request.bearer());
        boolean unseen = terms != null
                && gitHub.repos().stream()
                        .filter(repo -> repo.isPrivate && !terms.repos().contains(repo))
                        .anyMatch(repo -> (request.path() + "/").startsWith("/api/v3/repos/" + repo.fullName + "/"));
        return unseen ? Optional.of(GitHubCall.notFound()) : Optional.empty();
    }

    private Optional<Reply> refusal(String jwt) {
        JsonNode claims = verifiedClaims(jwt);
        long now = clock.instant().getEpochSecond();
        String why;
        if (claims.isMissingNode()) {
            why = "A JSON web token could not be decoded";
        } else if (!List.of(ID, CLIENT_ID).contains(Json.text(claims, "iss"))) {
            return Optional.of(GitHubCall.error(404, "Integration not found"));
        } else if (!claims.path("iat").isIntegralNumber() || claims.path("iat").asLong() > now) {
            why = "'Issued at' claim ('iat') must be an Integer representing the time that the assertion was issued";
        } else if (claims.path("exp").asLong() <= now) {
            why = "'Expiration time' claim ('exp') must be a numeric value representing the future time at which the"
                    + " assertion expires";
        } else if (claims.path("exp").asLong() > now + LONGEST_JWT_SECONDS) {
            why = "'Expiration time' claim ('exp') is too far in the future";
        } else {
            return Optional.empty();
        }
        return Optional.of(GitHubCall.error(401, why));
    }

    private JsonNode verifiedClaims(String jwt) {
        String[] parts = jwt.split("\\.", -1);
        try {
            if (parts.length == 3 && Json.text(decoded(parts[0]), "alg").equals("RS256")) {
                Signature signature = Signature.getInstance("SHA256withRSA");
                signature.initVerify(key);
                signature.update((parts[0] + "." + parts[1]).getBytes(UTF_8));
                if (signature.verify(Base64.getUrlDecoder().decode(parts[2]))) {
                    return decoded(parts[1]);
                }
            }
        } catch (GeneralSecurityException | IllegalArgumentException malformed) {
            // GitHub answers these like a wrong signature.
        }
        return MissingNode.getInstance();
    }

    private static JsonNode decoded(String part) {
        return Json.parseOrMissing(new String(Base64.getUrlDecoder().decode(part), UTF_8));
    }

    private Reply lookUp(Received request, @Nullable String name, @Nullable String id) {
        SimulatedRepo repo = (name != null
                        ? gitHub.repo(name)
                        : installed(each -> String.valueOf(each.id).equals(id)))
                .filter(installedOn::contains)
                .orElse(null);
        String api = gitHub.server.url() + "/api/v3";
        if (repo == null) {
            return GitHubCall.notFound();
        } else if (name != null && !name.equalsIgnoreCase(repo.fullName)) {
            return GitHubCall.moved(request, api + "/repositories/" + repo.id + "/installation");
        }
        ObjectNode json = repo.shapes
                .node(INSTALLATION, api + "/app/installations/" + INSTALLATION, "access_tokens html repositories")
                .put("app_id", Integer.parseInt(ID))
                .put("app_slug", "triage")
                .put("target_id", 1)
                .put("target_type", "Organization")
                .put("repository_selection", "selected")
                .put("created_at", "2024-01-01T00:00:00Z")
                .put("updated_at", "2024-01-01T00:00:00Z");
        Stream.of("account", "single_file_name", "suspended_by", "suspended_at").forEach(json::putNull);
        json.putArray("events");
        json.putObject("permissions")
                .put("issues", "write")
                .put("contents", "write")
                .put("pull_requests", "write");
        return Reply.json(200, json);
    }

    private Optional<SimulatedRepo> installed(Predicate<SimulatedRepo> wanted) {
        return installedOn.stream().filter(wanted).findFirst();
    }

    /** A former name counts for nothing here, and naming no repository means all of them. */
    private Reply mint(String installation, JsonNode body) {
        List<Optional<SimulatedRepo>> named = Stream.concat(
                        Json.items(body.path("repositories")).stream()
                                .map(name -> installed(repo -> repo.ref().name().equalsIgnoreCase(name.asText()))),
                        Json.items(body.path("repository_ids")).stream()
                                .map(id -> installed(repo -> repo.id == id.asLong())))
                .toList();
        if (!installation.equals(String.valueOf(INSTALLATION))) {
            return GitHubCall.notFound();
        } else if (suspended) {
            return GitHubCall.error(403, "This installation has been suspended");
        } else if (named.contains(Optional.<SimulatedRepo>empty())) {
            return GitHubCall.error(
                    422,
                    "There is at least one repository that does not exist or is not accessible to the parent installation.");
        }
        Minted terms = new Minted(
                clock.instant().plus(TOKEN_LIFE),
                named.isEmpty()
                        ? List.copyOf(installedOn)
                        : named.stream().flatMap(Optional::stream).toList());
        String token = "ghs_" + ID + "_eyJpbnZlbnRlZCJ9.MARKER" + minted.size() + ".c2ltdWxhdGVk";
        minted.put(token, terms);
        gitHub.tokens.put(token, new SimulatedGitHub.Grant(null, true, true, BOT));
        ObjectNode json = Json.object()
                .put("token", token)
                .put("expires_at", GitHubShapes.time(terms.expiry()))
                .put("repository_selection", "selected");
        terms.repos().forEach(repo -> json.withArrayProperty("repositories").add(repo.shapes.repository()));
        return Reply.json(201, json);
    }
}
