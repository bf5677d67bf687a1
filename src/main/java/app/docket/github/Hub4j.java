package app.docket.github;

import static java.nio.charset.StandardCharsets.UTF_8;

import app.docket.diagnostics.Diagnostics;
import app.docket.http.Answer;
import app.docket.model.Failure;
import com.fasterxml.jackson.databind.JsonMappingException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kohsuke.github.GHException;
import org.kohsuke.github.GHRepository;
import org.kohsuke.github.GitHubBuilder;
import org.kohsuke.github.connector.GitHubConnector;
import org.kohsuke.github.connector.GitHubConnectorRequest;
import org.kohsuke.github.connector.GitHubConnectorResponse;

/**
 * Lets hub4j read through Docket's own client. hub4j is given no token and sees no refusal, so it cannot send the token
 * elsewhere, retry, or sleep until a rate limit resets.
 */
final class Hub4j implements GitHubConnector {
    private final GitHubApi api;
    private int requests;
    private @Nullable Answer latest;

    interface Read<T> {
        T from(GHRepository repository) throws IOException;
    }

    private Hub4j(GitHubApi api) {
        this.api = api;
    }

    /** Take what is needed inside the read: hub4j's objects make requests of their own when asked for more. */
    static <T> T read(GitHubApi api, Read<T> read) {
        Hub4j connector = new Hub4j(api);
        try {
            return read.from(new GitHubBuilder()
                    .withEndpoint(api.repo.apiUrl())
                    .withConnector(connector)
                    .build()
                    .getRepository(api.repo.fullName()));
        } catch (IOException | GHException e) {
            throw connector.explain(e);
        }
    }

    private Failure explain(Exception fault) {
        for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
            if (cause instanceof JsonMappingException mapping && latest != null) {
                return latest.unreadable(mapping);
            }
        }
        return latest == null ? Diagnostics.failure(fault) : latest.unreadable();
    }

    @Override
    public GitHubConnectorResponse send(GitHubConnectorRequest request) {
        if (!request.method().equals("GET")) {
            throw new IllegalStateException("Writes go through GitHubWriter, which never sends one twice");
        } else if (requests++ > GitHubApi.MAX_PAGES) {
            throw GitHubApi.tooLong();
        }
        Answer answer = api.checked(api.send("GET", request.url().toString(), null));
        latest = answer;
        // Parsing it here applies the limits on nesting and size, which hub4j's own parser lacks.
        if (!answer.json().isContainerNode()) {
            throw answer.unreadable("it is no object or list");
        }
        return new Response(request, answer);
    }

    private static final class Response extends GitHubConnectorResponse {
        private final byte[] body;

        Response(GitHubConnectorRequest request, Answer answer) {
            // Any other status makes hub4j wait and ask again, and the body is already unpacked.
            super(
                    request,
                    200,
                    new HashMap<>(
                            answer.header("Link").isEmpty()
                                    ? Map.of()
                                    : Map.of("Link", List.of(answer.header("Link")))));
            this.body = answer.body().getBytes(UTF_8);
        }

        @Override
        public InputStream bodyStream() {
            return new ByteArrayInputStream(body);
        }

        @Override
        public void close() {}
    }
}
