package app.docket.sequences;

import app.docket.demo.Fault;
import app.docket.demo.Received;
import app.docket.testing.World;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;

/** The faults that lie in wait at GitHub and Devin. */
final class Faults {
    private static final List<String> AT_GITHUB = List.of(
            "POST .*/comments",
            "POST .*/labels",
            "POST .*/assignees",
            "PATCH .*/issues/.*",
            "PATCH .*/issues/.*",
            "(POST|PATCH|DELETE) .*/issues/.*",
            "DELETE .*",
            "GET .*/(milestones|issue-types)",
            "GET .*/issues/\\d+",
            "GET .*/comments",
            "GET .*/labels",
            "GET .*/user",
            "GET .*/events");
    private static final List<String> AT_DEVIN = List.of("POST .*/messages", "POST .*/messages", "GET .*/messages");
    private static final List<String> KINDS =
            List.of("401", "403", "429", "500", "503", "RESET", "LOST_ANSWER", "BAD_GATEWAY", "CUT", "MALFORMED");

    private final List<Map.Entry<String, String>> atGitHub = new CopyOnWriteArrayList<>();
    private final List<Map.Entry<String, String>> atDevin = new CopyOnWriteArrayList<>();

    Faults(World world) {
        world.gitHub.server.failWhen(request -> spring(atGitHub, request));
        world.devin.server.failWhen(request -> spring(atDevin, request));
    }

    /** Returns what it has laid. */
    String lay(Random random) {
        boolean gitHub = random.nextInt(3) > 0;
        List<String> lines = gitHub ? AT_GITHUB : AT_DEVIN;
        Map.Entry<String, String> fault =
                Map.entry(lines.get(random.nextInt(lines.size())), KINDS.get(random.nextInt(KINDS.size())));
        (gitHub ? atGitHub : atDevin).add(fault);
        return fault.toString();
    }

    void clear() {
        atGitHub.clear();
        atDevin.clear();
    }

    private static Optional<Fault> spring(List<Map.Entry<String, String>> laid, Received request) {
        Optional<Map.Entry<String, String>> next = laid.stream()
                .filter(fault -> request.line().matches(fault.getKey()))
                .findFirst();
        next.ifPresent(laid::remove);
        return next.map(Map.Entry::getValue)
                .map(kind -> kind.matches("\\d+") ? Fault.status(Integer.parseInt(kind)) : Fault.Wire.valueOf(kind));
    }
}
