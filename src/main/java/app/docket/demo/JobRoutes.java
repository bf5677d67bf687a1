package app.docket.demo;

import app.docket.triage.Json;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The simulated GitHub's Actions jobs, and the store that their logs are redirected to. */
final class JobRoutes {
    private static final String STORE = "/log-store/";

    private JobRoutes() {}

    static Optional<Reply> answer(GitHubCall call) {
        return call.on("GET /actions/runs/(\\d{1,18})/jobs")
                .map(run -> jobs(call, Long.parseLong(run.group(1))))
                .or(() -> call.on("GET /actions/jobs/(\\d{1,18})/logs").map(job -> redirect(call, job.group(1))));
    }

    private static Reply jobs(GitHubCall call, long id) {
        return PullRoutes.counted(
                call,
                "jobs",
                call.repo().pulls.values().stream()
                        .flatMap(pull -> pull.workflowRuns.stream()
                                .filter(run -> run.path("id").asLong() == id)
                                .flatMap(run -> pull.checkRuns.stream()
                                        .filter(check -> check.at("/check_suite/id")
                                                        .asLong()
                                                == run.path("check_suite_id").asLong()))
                                .map(check -> pull.shapes.job(check, id)))
                        .toList(),
                Json.object());
    }

    /** The store is the same server under another name, which makes it another origin. */
    private static Reply redirect(GitHubCall call, String job) {
        if (call.grant() == null) {
            return GitHubCall.error(403, "Must have admin rights to Repository.");
        }
        return log(call.repo(), job).isEmpty()
                ? GitHubCall.notFound()
                : Reply.of(302, "text/plain", "")
                        .with(
                                "Location",
                                call.site().replace("127.0.0.1", "localhost") + STORE + call.repo().id + "/" + job
                                        + "?sig=simulated");
    }

    private static Optional<String> log(SimulatedRepo repo, String job) {
        return repo.pulls.values().stream()
                .map(pull -> pull.logs.get(Long.valueOf(job)))
                .filter(Objects::nonNull)
                .findFirst();
    }

    /** Like the real store, it refuses a token, and takes a range only by its start. */
    static Optional<Reply> fromStore(Received request, SimulatedGitHub gitHub) {
        if (!request.path().matches(STORE + "\\d+/\\d{1,18}")) {
            return Optional.empty();
        } else if (!request.header("Authorization").isEmpty()) {
            return Optional.of(Reply.of(401, "text/plain", "InvalidAuthenticationInfo"));
        }
        String range = request.header("Range");
        return gitHub.repos().stream()
                .filter(repo -> request.path().startsWith(STORE + repo.id + "/"))
                .flatMap(repo -> log(repo, request.path().replaceFirst(".*/", "")).stream())
                .findFirst()
                .map(log -> Reply.of(200, "text/plain", log))
                .map(whole -> range.matches("bytes=\\d{1,9}-")
                        ? new Reply(
                                206,
                                Map.of(),
                                Arrays.copyOfRange(
                                        whole.bytes(),
                                        Integer.parseInt(range.replaceAll("\\D", "")),
                                        whole.bytes().length))
                        : whole);
    }
}
