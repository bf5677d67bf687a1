package app.docket.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import app.docket.model.Failure;
import app.docket.model.RepoRef;
import app.docket.model.Secret;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.ProxySelector;
import java.time.Duration;
import java.util.Set;
import java.util.function.Predicate;
import okhttp3.Connection;
import okhttp3.HttpUrl;
import okhttp3.Interceptor;
import okhttp3.MediaType;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okio.BufferedSink;
import okio.BufferedSource;
import org.jspecify.annotations.Nullable;

/** Sends requests to one service. Its secret goes to that origin alone, and no write is ever carried out twice. */
public final class Http {
    public static final int MAX_ANSWER_BYTES = 16 << 20;

    private static final MediaType JSON = MediaType.get("application/json");

    private static final Set<Integer> ASKS_TO_RESEND = Set.of(301, 302, 307, 308);
    private static final int MAX_REDIRECTS = 5;

    private final OkHttpClient client;
    private final OkHttpClient withoutRedirects;
    private final String service;
    private final @Nullable Secret secret;

    public Http(OkHttpClient shared, String service, HttpUrl origin, @Nullable Secret secret) {
        if (!origin.isHttps() && !isLoopback(origin)) {
            throw Failure.badInput(
                    "Plain http would show the secret to the network. Use an https address for " + service + ".");
        }
        this.service = service;
        this.secret = secret;
        // A network interceptor sees every hop, so redirects and Link headers are covered too.
        this.client = shared.newBuilder()
                .addInterceptor(new RequestLog(service, this::scrub, true))
                .addNetworkInterceptor(chain -> {
                    Request.Builder request = chain.request().newBuilder().removeHeader("Authorization");
                    if (secret != null && isSameOrigin(chain.request().url(), origin)) {
                        request.header("Authorization", "Bearer " + revealed(secret));
                    }
                    return chain.proceed(request.build());
                })
                .build();
        // OkHttp would turn a redirected write into a GET, whose success says nothing about the write.
        this.withoutRedirects = client.newBuilder().followRedirects(false).build();
    }

    private static String revealed(Secret secret) throws IOException {
        try {
            return secret.reveal();
        } catch (Failure ended) {
            throw new IOException(ended.getMessage(), ended);
        }
    }

    public static OkHttpClient sharedClient(ProxySelector proxies) {
        return new OkHttpClient.Builder()
                .proxySelector(proxies)
                .proxyAuthenticator(SystemProxies::authenticate)
                .connectTimeout(Duration.ofSeconds(10))
                .readTimeout(Duration.ofSeconds(30))
                .callTimeout(Duration.ofSeconds(60))
                .followSslRedirects(false)
                .addNetworkInterceptor(Http::retiringOldConnections)
                .addInterceptor(chain -> chain.proceed(chain.request()
                        .newBuilder()
                        .header("User-Agent", "Docket")
                        .build()))
                .build();
    }

    /** An HTTP/1.0 server hangs up after each answer without saying so, and a write is never sent a second time. */
    private static Response retiringOldConnections(Interceptor.Chain chain) throws IOException {
        Response response = chain.proceed(chain.request());
        Connection connection = chain.connection();
        if (response.protocol() == Protocol.HTTP_1_0
                && connection != null
                && connection.handshake() == null
                && !connection.socket().isOutputShutdown()) {
            // The body can still be read, and the pool no longer hands the connection out.
            connection.socket().shutdownOutput();
        }
        return response;
    }

    public static boolean isLoopback(HttpUrl url) {
        return url.host().equals("::1") || RepoRef.isLoopback(url.host());
    }

    public static boolean isSameOrigin(HttpUrl a, HttpUrl b) {
        return a.scheme().equals(b.scheme()) && a.host().equals(b.host()) && a.port() == b.port();
    }

    public Answer send(Request.Builder builder) {
        return send(builder, _ -> true);
    }

    /** A redirected write was not carried out. It is sent on unchanged within its origin, or the redirect is the answer. */
    public Answer send(Request.Builder builder, Predicate<HttpUrl> mayGoOnTo) {
        Request request = builder.build();
        if (request.method().equals("GET")) {
            return exchange(client, request);
        }
        for (int redirects = 0; ; redirects++) {
            Answer answer = exchange(withoutRedirects, request);
            String location = answer.header("Location");
            HttpUrl next = ASKS_TO_RESEND.contains(answer.status()) && !location.isBlank()
                    ? request.url().resolve(location)
                    : null;
            if (next == null
                    || redirects == MAX_REDIRECTS
                    || !isSameOrigin(next, request.url())
                    || !mayGoOnTo.test(next)) {
                return answer;
            }
            request = request.newBuilder().url(next).build();
        }
    }

    /** Takes what it needs from a body that may be too large to hold, or is no text. */
    public interface BodyReader<T> {
        T read(Response response) throws IOException;
    }

    /** A GET of any status. Redirects are followed, and the secret stays with its origin. */
    public <T> T stream(Request.Builder builder, BodyReader<T> reader) {
        Request request = builder.get().build();
        try (Response response = client.newCall(request).execute()) {
            return reader.read(response);
        } catch (IOException e) {
            throw NetworkFaults.explain(e, request.url(), client.proxySelector());
        }
    }

    private Answer exchange(OkHttpClient through, Request request) {
        if (secret != null) {
            // Inside the call, a renewal that fails would pass for a broken connection.
            secret.keepFresh();
        }
        try (Response response = through.newCall(request).execute()) {
            if (response.code() == 407) {
                throw NetworkFaults.proxyLogin();
            }
            String endpoint = request.method() + " " + scrub(request.url().encodedPath());
            String body = body(response, endpoint);
            if (response.code() == 400 || response.code() == 422) {
                RequestLog.refusedFields(service + " " + endpoint, scrub(body));
            }
            return new Answer(
                    response.code(),
                    response.headers(),
                    response.isSuccessful() ? body : scrub(body),
                    service,
                    endpoint);
        } catch (IOException e) {
            throw NetworkFaults.explain(e, request.url(), client.proxySelector());
        }
    }

    private String body(Response response, String endpoint) throws IOException {
        try {
            return new String(readAtMost(response, MAX_ANSWER_BYTES, service + "'s answer"), UTF_8);
        } catch (IOException e) {
            RequestLog.brokenBody(service + " " + endpoint, e);
            throw e;
        }
    }

    public String scrub(String text) {
        return secret == null ? Secret.redact(text) : secret.scrub(text);
    }

    public static byte[] readAtMost(Response response, int limit, String what) throws IOException {
        BufferedSource source = response.body().source();
        if (response.body().contentLength() > limit || source.request(limit + 1L)) {
            throw new Failure(
                    Failure.Kind.TOO_LARGE, what + " is larger than Docket's limit of " + (limit >> 20) + " MB.");
        }
        return source.readByteArray();
    }

    /** A body that OkHttp may not send again on its own. */
    public static RequestBody once(JsonNode json) {
        byte[] bytes = json.toString().getBytes(UTF_8);
        return new RequestBody() {
            @Override
            public MediaType contentType() {
                return JSON;
            }

            @Override
            public long contentLength() {
                return bytes.length;
            }

            @Override
            public boolean isOneShot() {
                return true;
            }

            @Override
            public void writeTo(BufferedSink sink) throws IOException {
                sink.write(bytes);
            }
        };
    }
}
