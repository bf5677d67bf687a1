package app.docket.http;

import static app.docket.testing.World.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.demo.LoopbackServer;
import app.docket.demo.Received;
import app.docket.demo.Reply;
import app.docket.model.Failure;
import app.docket.model.RepoRef;
import app.docket.model.RunState;
import app.docket.testing.World;
import app.docket.triage.Json;
import app.docket.triage.Repositories;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mockwebserver3.MockResponse;
import mockwebserver3.MockWebServer;
import mockwebserver3.RecordedRequest;
import okhttp3.Credentials;
import okhttp3.tls.HandshakeCertificates;
import okhttp3.tls.HeldCertificate;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetworkTest {
    @AutoClose
    final World world = new World();

    @AutoClose
    final MockWebServer other = new MockWebServer();

    private Failure connectTo(String url) {
        return failureOf(
                () -> world.triage.repositories().connect(RepoRef.parse(url), World.token(), Repositories.Mode.FULL));
    }

    @Test
    void anUntrustedCertificateHasItsOwnMessage() throws IOException {
        HeldCertificate certificate = new HeldCertificate.Builder()
                .addSubjectAlternativeName("127.0.0.1")
                .build();
        other.useHttps(new HandshakeCertificates.Builder()
                .heldCertificate(certificate)
                .build()
                .sslSocketFactory());
        other.start(InetAddress.ofLiteral("127.0.0.1"), 0);
        assertThat(connectTo("https://127.0.0.1:" + other.getPort() + "/a/b").kind())
                .isEqualTo(Failure.Kind.TLS);
    }

    @ParameterizedTest
    @CsvSource({"407,asks for a login", "502,gave no connection"})
    void requestsGoThroughTheProxyAndItsTroubleIsNamed(int status, String words) throws Exception {
        IntStream.range(0, 6)
                .forEach(_ ->
                        other.enqueue(new MockResponse.Builder().code(status).build()));
        other.start(InetAddress.ofLiteral("127.0.0.1"), 0);
        world.http = world.http
                .newBuilder()
                .proxySelector(new SystemProxies(Map.of("https_proxy", "me:pw@127.0.0.1:" + other.getPort()), null))
                .build();
        Failure failure = connectTo("https://github.invalid/a/b");
        assertThat(failure.kind()).isEqualTo(Failure.Kind.PROXY);
        assertThat(failure).hasMessageContaining(words).hasMessageNotContaining("pw@");
        RecordedRequest tunnel = other.takeRequest();
        assertThat(tunnel.getRequestLine()).startsWith("CONNECT github.invalid:443");
        assertThat(tunnel.getHeaders().get("Proxy-Authorization")).isEqualTo(Credentials.basic("me", "pw"));
    }

    @Test
    void theSystemsProxyAppliesUnlessTheHostIsExempt() {
        ProxySelector system = ProxySelector.of(InetSocketAddress.createUnresolved("proxy.invalid", 3128));
        SystemProxies proxies = new SystemProxies(Map.of("NO_PROXY", ".corp.invalid, other.invalid"), system);
        assertThat(proxies.select(URI.create("https://api.invalid")).getFirst().type())
                .isEqualTo(Proxy.Type.HTTP);
        assertThat(Stream.of("https://git.corp.invalid", "http://127.0.0.1:1")
                        .flatMap(url -> proxies.select(URI.create(url)).stream()))
                .containsOnly(Proxy.NO_PROXY);
    }

    @Test
    void redirectsAndLinksToAnotherOriginGetNoToken() {
        List<Received> seen = new CopyOnWriteArrayList<>();
        try (LoopbackServer elsewhere = new LoopbackServer(_ -> Reply.json(200, Json.array()))) {
            elsewhere.onRequest(seen::add);
            world.gitHub.server.failNext(
                    "GET .*/issues",
                    new Fault.Instead(Reply.json(200, Json.array())
                            .with("Link", "<" + elsewhere.url() + "/next>; rel=\"next\"")));
            world.connect(world.repoWith("a/b", 1));
            world.gitHub.server.failNext(
                    "GET .*/issues",
                    new Fault.Instead(Reply.json(302, Json.object()).with("Location", elsewhere.url() + "/moved")));
            world.connect();
        }
        assertThat(seen)
                .hasSize(2)
                .allMatch(request -> request.header("Authorization").isEmpty());
    }

    @Test
    void aWriteThatTimesOutIsNotSentAgain() {
        world.connect();
        world.http = world.http.newBuilder().readTimeout(Duration.ofSeconds(1)).build();
        world.devin.server.failNext("POST .*/sessions", Fault.Wire.STALL);
        assertThat(world.scope(88).state()).isEqualTo(RunState.PLAN_READY);
        assertThat(world.devin.sessions()).hasSize(1);
    }
}
