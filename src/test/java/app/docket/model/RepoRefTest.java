package app.docket.model;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.testing.World;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import okhttp3.HttpUrl;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RepoRefTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "acme/shop",
                "  acme/shop\n",
                "/acme/shop/",
                "github.com/acme/shop",
                "www.github.com/acme/shop",
                "http://github.com/acme/shop",
                "https://github.com/acme/shop.git",
                "https://github.com/acme/shop.git/",
                "HTTPS://GitHub.COM/Acme/SHOP",
                "git@github.com:acme/shop.git",
                "github.com:acme/shop",
                "ssh://git@github.com/acme/shop.git",
                "ssh://git@ssh.github.com:443/acme/shop.git",
                "git://github.com/acme/shop",
                "git+https://github.com/acme/shop.git",
                "https://github.com/acme/shop/issues/12#issuecomment-1",
                "https://github.com/acme/shop?tab=readme",
                "https://github.com/acme/shop/blob/main/a b.md",
                "<https://github.com/acme/shop>",
                "\"acme/shop\"",
                "\u200bacme/shop\u00a0",
                "acme/shop#12",
                "https://user:secret@github.com/acme/shop",
                "https://github.com:443/acme/shop",
                "https://api.github.com/repos/acme/shop/issues",
                "git clone https://github.com/acme/shop.git",
                "gh repo clone acme/shop"
            })
    void readsWhatPeoplePaste(String pasted) {
        RepoRef ref = RepoRef.parse(pasted);
        assertThat(ref.webUrl()).isEqualToIgnoringCase("https://github.com/acme/shop");
        assertThat(ref.apiUrl()).isEqualTo("https://api.github.com");
    }

    @ParameterizedTest
    @CsvSource({
        "git.corp.example/a/b,https://git.corp.example/api/v3",
        "http://git.corp.example/a/b,https://git.corp.example/api/v3",
        "git.corp.example:8443/a/b,https://git.corp.example:8443/api/v3",
        "ssh://git@git.corp.example:2222/a/b,https://git.corp.example/api/v3",
        "https://octo.ghe.com/a/b,https://api.octo.ghe.com",
        "http://127.0.0.1:8080/a/b,http://127.0.0.1:8080/api/v3",
        "localhost:8080/a/b,http://localhost:8080/api/v3",
        "http://[::1]:81/a/b,http://[::1]:81/api/v3",
        "http://127.0.0.1.evil.example/a/b,https://127.0.0.1.evil.example/api/v3"
    })
    void findsTheApiOfOtherHostsAndKeepsPlainHttpToLoopback(String pasted, String api) {
        assertThat(RepoRef.parse(pasted).apiUrl()).isEqualTo(api);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "acme",
                "https://github.com/acme",
                "https://github.com/orgs/acme/people",
                "acme/..",
                "a b/c",
                "ftp://github.com/a/b",
                "https://gitlab.com/a/b",
                "https://host:99999/a/b",
                "ghp_0123456789abcdefghij"
            })
    void refusesTheRestWithoutRepeatingIt(String pasted) {
        Failure failure = World.failureOf(() -> RepoRef.parse(pasted));
        assertThat(failure.kind()).isEqualTo(Failure.Kind.BAD_INPUT);
        assertThat(failure.getMessage()).doesNotContain("ghp_");
    }

    @Property(seed = "11", tries = 3000)
    void anyInputIsRefusedOrReadsBackTheSame(@ForAll("addresses") String pasted) {
        RepoRef ref;
        try {
            ref = RepoRef.parse(pasted);
        } catch (Failure refused) {
            assertThat(refused.kind()).isEqualTo(Failure.Kind.BAD_INPUT);
            return;
        }
        assertThat(RepoRef.parse(ref.gitUrl())).isEqualTo(ref);
        assertThat(HttpUrl.parse(ref.apiUrl())).isNotNull();
    }

    @Provide
    Arbitrary<String> addresses() {
        return Arbitraries.of(
                        "https://",
                        "git@",
                        "github.com",
                        "a.example",
                        ":",
                        "8080",
                        "/",
                        "/",
                        "/",
                        "acme",
                        "shop",
                        ".git",
                        ".",
                        "?",
                        "#",
                        " ",
                        "@",
                        "é",
                        "\n")
                .list()
                .ofMaxSize(9)
                .map(parts -> String.join("", parts));
    }
}
