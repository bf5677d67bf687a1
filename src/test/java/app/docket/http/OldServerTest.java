package app.docket.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.triage.Json;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ProxySelector;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import okhttp3.HttpUrl;
import okhttp3.Request;
import org.junit.jupiter.api.Test;

class OldServerTest {
    private final List<String> seen = new CopyOnWriteArrayList<>();

    @Test
    void aWriteArrivesOnceAtAServerThatHangsUpAfterEachAnswer() throws IOException {
        try (ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
            Thread.startVirtualThread(() -> serve(server));
            HttpUrl url = HttpUrl.get("http://localhost:" + server.getLocalPort() + "/");
            Http http = new Http(Http.sharedClient(ProxySelector.of(null)), "GitHub", url, null);
            assertThat(http.send(new Request.Builder().url(url)).body()).isEqualTo("{}");
            for (int i = 0; i < 2; i++) {
                assertThat(http.send(new Request.Builder().url(url).post(Http.once(Json.object())))
                                .status())
                        .isEqualTo(200);
            }
            assertThat(seen).containsExactly("GET / HTTP/1.1", "POST / HTTP/1.1", "POST / HTTP/1.1");
        }
    }

    private void serve(ServerSocket server) {
        for (int request = 0; request < 3; request++) {
            try (Socket client = server.accept()) {
                BufferedReader in = new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8));
                seen.add(in.readLine());
                assertThat(in.lines().takeWhile(header -> !header.isEmpty())).isNotEmpty();
                in.skip(request == 0 ? 0 : 2);
                client.getOutputStream().write("HTTP/1.0 200 OK\r\nContent-Length: 2\r\n\r\n{}".getBytes(UTF_8));
            } catch (IOException closed) {
                return;
            }
        }
    }
}
