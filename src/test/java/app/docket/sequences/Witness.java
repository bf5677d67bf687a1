package app.docket.sequences;

import app.docket.demo.Received;
import app.docket.demo.Reply;
import app.docket.demo.SimulatedRepo;
import app.docket.model.Write.Kind;
import app.docket.testing.World;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Stands at the simulated services, and holds each thing that they carry out against what its team wants right then. */
final class Witness {
    /** What every follow-up says. */
    static final String REVISION = "revision";

    private static final Pattern ISSUE_WRITE =
            Pattern.compile("(?:POST|PATCH|DELETE) .*/issues/(\\d+|comments/\\d+)(?:/\\w+)?(?:/(\\w+))?");
    private static final Pattern EXECUTE = Pattern.compile("(?m)^Execute the plan on branch `feat/issue-(\\d+)");

    final List<String> wrongs = new CopyOnWriteArrayList<>();
    final List<Client> clients = new CopyOnWriteArrayList<>();
    /** By issue, the one Execute that Devin has taken. */
    final Map<Integer, Effect> executed = new ConcurrentHashMap<>();
    /** Who closed each closed issue. */
    final Map<Integer, String> closers = new ConcurrentHashMap<>();

    /** Issues that two clients closed at once. GitHub answers both alike, so the second cannot know. */
    final Set<Integer> overtaken = ConcurrentHashMap.newKeySet();

    private final Set<Integer> everClosed = ConcurrentHashMap.newKeySet();
    /** Each title, type and milestone that was set, and by which meeting. */
    private final List<Map.Entry<Wishes, Effect>> fields = new CopyOnWriteArrayList<>();

    private final World world;
    private final SimulatedRepo repo;
    private final List<String> story;
    /** For each client, the write that was allowed when it set out. A redirect does not call it back. */
    private final Map<Client, Effect> onItsWay = new ConcurrentHashMap<>();

    private final Set<Client> redirected = ConcurrentHashMap.newKeySet();

    Witness(World world, SimulatedRepo repo, List<String> story) {
        this.world = world;
        this.repo = repo;
        this.story = story;
        world.gitHub.server.onReply(this::gitHubAnswered);
        world.devin.server.onReply(this::devinAnswered);
    }

    /** Call it as a request reaches GitHub, before anybody changes their mind. */
    void gitHubWasAsked(Received request) {
        effectOf(request).ifPresent(effect -> {
            Client client = sender(request);
            boolean goesOn = redirected.remove(client) && effect.equals(onItsWay.get(client));
            if (!goesOn && !client.wishes.allows(effect)) {
                wrongs.add(client.name + " sent what its team does not want: " + effect);
            }
            onItsWay.put(client, effect);
        });
    }

    private void gitHubAnswered(Received request, Reply reply) {
        effectOf(request).ifPresent(effect -> {
            Client client = sender(request);
            if (reply.status() == 307) {
                redirected.add(client);
            } else if (!request.path().contains("/" + repo.fullName + "/")
                    && !request.path().contains("/" + repo.id + "/")) {
                wrongs.add(client.name + " wrote to another repository: " + request.line());
            } else if (effect.kind().closes()
                    && !client.name.equals(closers.getOrDefault(effect.issue(), client.name))) {
                story.add("    overtaken between its look and its close: " + client.name);
                overtaken.add(effect.issue());
            } else if (reply.status() < 300) {
                boolean again = effect.kind().closes()
                        ? client.name.equals(closed(effect.issue(), client.name))
                        : effect.kind() == Kind.COMMENT
                                ? copies(effect) > 1
                                : client.wishes.arrived.contains(effect) && !isReplaced(effect);
                if (effect.kind().setsField()) {
                    fields.add(Map.entry(client.wishes, effect));
                }
                arrived(client, effect, again);
            }
        });
    }

    /** Whether another value has been put in this effect's field since it last arrived. */
    private boolean isReplaced(Effect effect) {
        return valuesOf(effect)
                .reduce((_, later) -> later)
                .filter(last -> !last.equals(effect))
                .isPresent();
    }

    /** Whether that has happened at any time. */
    boolean wasOverwritten(Effect effect) {
        return valuesOf(effect).dropWhile(other -> !other.equals(effect)).anyMatch(other -> !other.equals(effect));
    }

    private Stream<Effect> valuesOf(Effect effect) {
        return fields.stream()
                .map(Map.Entry::getValue)
                .filter(other -> other.issue() == effect.issue() && other.kind() == effect.kind());
    }

    /** Whether another meeting has set a field of this issue. */
    boolean hasRival(Client client, int issue) {
        return fields.stream()
                .anyMatch(
                        set -> set.getValue().issue() == issue && !set.getKey().equals(client.wishes));
    }

    /** Returns who had closed it already, or null. */
    String closed(int issue, String by) {
        everClosed.add(issue);
        return closers.putIfAbsent(issue, by);
    }

    boolean wasEverClosed(int issue) {
        return everClosed.contains(issue);
    }

    private void devinAnswered(Received request, Reply reply) {
        Matcher order = EXECUTE.matcher(Json.text(request.json(), "message"));
        if (reply.status() < 300 && order.find()) {
            Client client = sender(request);
            int issue = Integer.parseInt(order.group(1));
            Effect effect = new Effect(issue, Kind.EXECUTE, String.valueOf(revisions(request)));
            if (!(client.wishes.allows(effect) || client.bequeathed.contains(effect))
                    || client.stopped.contains(issue)) {
                wrongs.add(client.name + " executed what its team does not want: " + effect);
            }
            arrived(client, effect, executed.put(issue, effect) != null);
        }
    }

    private long revisions(Received request) {
        return world.devin.sessions().stream()
                .filter(session -> request.path().contains(session.id))
                .flatMap(session -> session.messages.stream())
                .filter(message -> !message.fromAgent() && message.text().contains(REVISION))
                .count();
    }

    private void arrived(Client client, Effect effect, boolean again) {
        story.add("    arrived from " + client.name + ": " + effect);
        if (!client.bequeathed.remove(effect)) {
            client.wishes.arrived.add(effect);
        }
        if (again) {
            wrongs.add(client.name + " repeated " + effect);
        }
    }

    private Client sender(Received request) {
        return clients.stream()
                .filter(client -> List.of(client.name, client.key()).contains(request.bearer()))
                .findFirst()
                .orElseThrow();
    }

    private Optional<Effect> effectOf(Received request) {
        Matcher line = ISSUE_WRITE.matcher(request.line());
        if (!line.matches()) {
            return Optional.empty();
        }
        JsonNode json = request.json();
        int issue =
                line.group(1).startsWith("comments") ? issueOfComment(line.group(1)) : Integer.parseInt(line.group(1));
        if (line.group(2) != null) {
            return Optional.of(new Effect(issue, Kind.UNLABEL, line.group(2)));
        } else if (json.has("title")) {
            return Optional.of(new Effect(issue, Kind.TITLE, Json.text(json, "title")));
        } else if (json.has("type")) {
            return Optional.of(new Effect(issue, Kind.TYPE, Json.text(json, "type")));
        } else if (json.has("milestone")) {
            return repo.setup
                    .milestone(json.path("milestone").asInt())
                    .map(milestone -> new Effect(issue, Kind.MILESTONE, Json.text(milestone, "title")));
        } else if (Json.text(json, "state_reason").equals("completed")) {
            return Optional.of(new Effect(issue, Kind.CLOSE_COMPLETED, ""));
        } else if (json.has("body")) {
            return Optional.of(new Effect(issue, Kind.COMMENT, withoutMarker(json)));
        } else if (json.has("labels")) {
            return Optional.of(
                    new Effect(issue, Kind.LABEL, json.at("/labels/0").asText()));
        } else if (json.has("assignees")) {
            return Optional.of(
                    new Effect(issue, Kind.ASSIGN, json.at("/assignees/0").asText()));
        }
        return Optional.of(repo.entries.values().stream()
                .filter(entry -> Json.text(entry, "id").equals(Json.text(json, "duplicate_issue_id")))
                .map(original -> new Effect(issue, Kind.CLOSE_DUPLICATE, "#" + original.path("number")))
                .findFirst()
                .orElse(new Effect(issue, Kind.CLOSE_NOT_PLANNED, "")));
    }

    private int issueOfComment(String path) {
        return repo.comments.entrySet().stream()
                .filter(thread ->
                        thread.getValue().stream().anyMatch(comment -> path.endsWith("/" + comment.path("id"))))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElseThrow();
    }

    private static String withoutMarker(JsonNode comment) {
        return Json.text(comment, "body").replaceFirst("\\n\\n<!--.*-->$", "");
    }

    /** How many comments with this text the issue has now. */
    long copies(Effect comment) {
        return repo.comments.getOrDefault(comment.issue(), List.of()).stream()
                .filter(posted -> withoutMarker(posted).equals(comment.value()))
                .count();
    }
}
