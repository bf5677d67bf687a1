package app.docket.github;

import app.docket.http.RequestLog;
import app.docket.model.ConnectedRepo;
import app.docket.model.Issue;
import app.docket.model.RepoRef;
import app.docket.model.Secret;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.URI;
import java.time.InstantSource;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import okhttp3.OkHttpClient;

/** Reads a repository from memory, because the first run of that code takes longer than GitHub's answer. It sends nothing. */
final class WarmUp {
    private static final String REPOSITORY = """
            {"id": 1, "full_name": "sample/sample", "default_branch": "main", "permissions": {"push": true}}""";
    private static final String ISSUE = """
            {"id": 1, "node_id": "I", "number": %d, "title": "A", "body": "B\\r\\nC", "state": "open", "comments": 1,
             "user": {"login": "someone", "type": "User"}, "author_association": "NONE", "assignees": [{"login": "someone"}],
             "labels": [{"name": "bug", "color": "d73a4a"}], "milestone": {"title": "v1"}, "reactions": {"+1": 1},
             "created_at": "2026-01-01T00:00:00Z", "updated_at": "2026-01-01T00:00:00Z"}""";
    private static final String GRAPH = """
            {"data": {"repository": {"yml": null}, "nodes": [{"id": "I", "comments": {"nodes": [
             {"body": "A", "author": {"login": "someone"}, "createdAt": "2026-01-01T00:00:00Z"}]}}]}}""";

    private WarmUp() {}

    static void run(OkHttpClient shared, InstantSource clock) {
        RepoRef sample = RepoRef.parse("http://localhost/sample/sample");
        shared.proxySelector().select(URI.create("https://api.github.com"));
        OkHttpClient offline = shared.newBuilder()
                .socketFactory(new MemorySockets(WarmUp::answer))
                .addInterceptor(RequestLog::leftOut)
                .proxy(Proxy.NO_PROXY)
                .dns(_ -> List.of(InetAddress.getLoopbackAddress()))
                .build();
        try (Secret token = Secret.of("sample-token")) {
            GitHubReader reader = new GitHubReader(sample, ref -> new GitHubApi(offline, ref, token, clock));
            reader.probe(reader.repository().repository());
            reader.setup().playbook();
            List<Issue> issues = reader.newestIssues(ConnectedRepo.ISSUE_LIMIT).issues();
            reader.threads().ifPresent(threads -> threads.read(issues));
        }
    }

    private static String answer(String request) {
        String body = request.contains("/issues?")
                ? IntStream.rangeClosed(1, ConnectedRepo.ISSUE_LIMIT)
                        .mapToObj(ISSUE::formatted)
                        .collect(Collectors.joining(",", "[", "]"))
                : request.contains("/graphql") ? GRAPH : REPOSITORY;
        return "HTTP/1.1 200 OK\r\nConnection: close\r\nContent-Length: " + body.length() + "\r\n\r\n" + body;
    }
}
