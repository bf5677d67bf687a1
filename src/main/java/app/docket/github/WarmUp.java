package app.docket.github;

import app.docket.model.ConnectedRepo;
import app.docket.model.RepoRef;
import java.net.URI;
import java.time.InstantSource;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Response;
import okhttp3.ResponseBody;

/** Reads a repository from memory, because the first run of that code takes longer than GitHub's answer. It sends nothing. */
final class WarmUp {
    private static final String REPOSITORY = """
            {"id": 1, "full_name": "sample/sample", "default_branch": "main", "permissions": {"push": true}}""";
    private static final String ISSUE = """
            {"id": 1, "node_id": "I", "number": %d, "title": "A", "body": "B\\r\\nC", "state": "open", "comments": 1,
             "user": {"login": "someone", "type": "User"}, "author_association": "NONE", "assignees": [{"login": "someone"}],
             "labels": [{"name": "bug", "color": "d73a4a"}], "milestone": {"title": "v1"}, "reactions": {"+1": 1},
             "created_at": "2026-01-01T00:00:00Z", "updated_at": "2026-01-01T00:00:00Z"}""";

    private WarmUp() {}

    static void run(OkHttpClient shared, InstantSource clock) {
        RepoRef sample = RepoRef.parse("http://localhost/sample/sample");
        shared.proxySelector().select(URI.create("https://api.github.com"));
        OkHttpClient offline =
                shared.newBuilder().addInterceptor(WarmUp::answer).build();
        GitHubReader reader = new GitHubReader(sample, ref -> new GitHubApi(offline, ref, null, clock));
        reader.repository();
        reader.newestIssues(ConnectedRepo.ISSUE_LIMIT);
    }

    private static Response answer(Interceptor.Chain chain) {
        String body = chain.request().url().encodedPath().endsWith("/issues")
                ? IntStream.rangeClosed(1, ConnectedRepo.ISSUE_LIMIT)
                        .mapToObj(ISSUE::formatted)
                        .collect(Collectors.joining(",", "[", "]"))
                : REPOSITORY;
        return new Response.Builder()
                .request(chain.request())
                .protocol(Protocol.HTTP_1_1)
                .code(200)
                .message("OK")
                .body(ResponseBody.create(body, null))
                .build();
    }
}
