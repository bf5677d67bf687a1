package app.docket.testing;

import app.docket.model.Decision;
import app.docket.model.Meeting;
import app.docket.model.RepoId;
import app.docket.model.Secret;
import app.docket.model.Write;
import app.docket.model.Write.Kind;
import app.docket.triage.Json;
import app.docket.triage.Meetings;
import app.docket.triage.Minutes;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** A team in a meeting about the demo's shop. */
public final class Room implements AutoCloseable {
    public final World world = new World();
    public final Meetings meetings = world.triage.meetings();
    public final RepoId repo = world.connect().id();

    public void start(Integer... agenda) {
        meetings.start(repo, List.of(agenda));
        world.toGitHub.clear();
    }

    public void decide(int issue, Decision decision, String detail) {
        meetings.move(repo, meeting().agenda().indexOf(issue) - meeting().position());
        meetings.decide(repo, decision, detail);
    }

    public void edit(int issue, Kind kind, String value) {
        String id = write(issue, kind).id();
        meetings.revise(repo, meeting -> meeting.change(id, write -> write.withValue(value)));
    }

    public void remove(int issue, Kind kind) {
        String id = write(issue, kind).id();
        meetings.revise(
                repo,
                meeting -> meeting.withWrites(meeting.writes().stream()
                        .filter(write -> !write.id().equals(id))
                        .toList()));
    }

    public List<Write> apply() {
        return apply(World.TOKEN);
    }

    public List<Write> apply(String token) {
        world.triage.applying().start(repo, Secret.of(token));
        world.time.settle();
        return meeting().writes();
    }

    /** Acts once, when GitHub has the next such request and has not yet carried it out. */
    public void during(String linePattern, Runnable action) {
        AtomicBoolean acted = new AtomicBoolean();
        world.gitHub.server.onRequest(request -> {
            world.toGitHub.add(request);
            if (request.line().matches(linePattern) && !acted.getAndSet(true)) {
                action.run();
            }
        });
    }

    public Meeting meeting() {
        return meetings.get(repo);
    }

    public Write write(int issue, Kind kind) {
        return meeting().writesFor(issue).stream()
                .filter(write -> write.kind() == kind)
                .findFirst()
                .orElseThrow();
    }

    /** The issue's first line in the minutes, from its decision up to the advice. */
    public String minute(int issue) {
        return new Minutes(world.triage, repo)
                .markdown()
                .lines()
                .filter(line -> line.startsWith("- [#" + issue + "]"))
                .map(line -> line.replaceFirst(".*?: \\*\\*", "")
                        .replace("**", "")
                        .replaceFirst("\\. The agent advised .*", ""))
                .findFirst()
                .orElseThrow();
    }

    /** The writes that GitHub was sent, such as {@code PATCH 81}. */
    public List<String> sent() {
        return World.matching(world.toGitHub, "(?!GET).*/issues/.*").stream()
                .map(request -> request.line().replaceFirst("/api.*/issues/", ""))
                .toList();
    }

    public String state(int issue) {
        return Json.text(world.shop.entries.get(issue), "state");
    }

    public List<String> labels(int issue) {
        return world.shop.entries.get(issue).path("labels").findValuesAsText("name");
    }

    /** Those that have a hidden marker, without it. */
    public List<String> comments(int issue) {
        return world.shop.comments.getOrDefault(issue, List.of()).stream()
                .map(comment -> Json.text(comment, "body"))
                .filter(body -> body.contains("<!-- docket:"))
                .map(body -> body.replaceFirst("<!-- docket:\\S+ -->", "").strip())
                .toList();
    }

    @Override
    public void close() {
        world.close();
    }
}
