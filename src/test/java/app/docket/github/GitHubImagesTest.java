package app.docket.github;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.demo.Received;
import app.docket.demo.Reply;
import app.docket.model.RepoRef;
import app.docket.screenshots.AttachmentHost;
import app.docket.testing.World;
import app.docket.triage.ImageSource;
import java.util.Map;
import java.util.Optional;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GitHubImagesTest {
    @AutoClose
    final World world = new World();

    final ImageSource images = world.triage.images();
    final String cart = world.gitHub.server.url() + "/user-attachments/assets/cart";

    @ParameterizedTest
    @CsvSource({
        "https://github.com/user-attachments/assets/1,true",
        "https://user-images.githubusercontent.com/1.png,true",
        "http://github.com/a.png,false",
        "https://evilgithubusercontent.com/a,false",
        "https://github.com@evil.invalid/a,false",
        "file:///etc/passwd,false",
        "http://127.0.0.1:9/a,false"
    })
    void onlyGitHubsOwnHostsAreTrusted(String url, boolean trusted) {
        assertThat(images.isTrusted(url, RepoRef.parse("a/b"))).isEqualTo(trusted);
    }

    @Test
    void fetchesWithoutATokenAndWithinTheCap() {
        assertThat(images.fetch(cart, world.shop.ref())).startsWith(0x89, 'P', 'N', 'G');
        assertThat(world.toGitHub).singleElement().extracting(Received::bearer).isEqualTo("");
        world.gitHub.server.failNext(
                ".*", new Fault.Instead(new Reply(200, Map.of(), new byte[GitHubImages.MAX_BYTES + 1])));
        assertThat(World.failureOf(() -> images.fetch(cart, world.shop.ref()))).hasMessageContaining("limit of 5 MB");
    }

    @Test
    void anUploadOnAnEnterprisesMediaHostLoadsByItsSignedAddressWithoutTheToken() {
        String upload = "https://media.ghe.invalid/user/5/files/a-1";
        HttpUrl loopback = HttpUrl.get(world.gitHub.server.url());
        OkHttpClient enterprise = world.http
                .newBuilder()
                .addInterceptor(chain -> chain.proceed(chain.request()
                        .newBuilder()
                        .url(chain.request()
                                .url()
                                .newBuilder()
                                .scheme("http")
                                .host(loopback.host())
                                .port(loopback.port())
                                .build())
                        .build()))
                .build();
        world.gitHub.server.failWhen(request -> Optional.of(new Fault.Instead(
                request.path().startsWith("/api/")
                        ? Reply.of(
                                200, "application/json", "{\"body_html\": \"<img src='" + upload + "?token=signed'>\"}")
                        : Reply.of(request.param("token").isEmpty() ? 404 : 200, "image/png", "picture"))));
        AttachmentHost host = new GitHubClient(() -> enterprise, world.time)
                .attachments(RepoRef.parse("https://ghe.invalid/acme/shop"), World.token());
        assertThat(host.fetch(1, upload)).asString(UTF_8).isEqualTo("picture");
        assertThat(World.matching(world.toGitHub, "GET /user/.*"))
                .extracting(Received::bearer)
                .containsExactly("", "");
    }

    @Test
    void followsNoRedirectAwayFromGitHub() {
        world.gitHub.server.failNext(
                ".*",
                new Fault.Instead(
                        Reply.of(302, "text/plain", "").with("Location", world.devin.server.url() + "/pixel")));
        assertThat(World.failureOf(() -> images.fetch(cart, world.shop.ref()))).hasMessageContaining("not on GitHub");
        assertThat(world.toDevin).isEmpty();
    }
}
