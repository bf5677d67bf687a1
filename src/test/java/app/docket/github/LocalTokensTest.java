package app.docket.github;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.RepoRef;
import app.docket.model.Secret;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocalTokensTest {
    private static String tokenFor(String repo, Map<String, String> environment) {
        Secret token = new LocalTokens(environment).firstToken(RepoRef.parse(repo));
        return token == null ? null : token.reveal();
    }

    @ParameterizedTest
    @CsvSource({
        "a/b,public",
        "git.corp.invalid:8443/a/b,enterprise",
        "git.corp.invalid/a/b,",
        "github.com.evil.invalid/a/b,",
        "x.ghe.com/a/b,public",
        "x.ghe.com.evil.invalid/a/b,",
        "notghe.com/a/b,"
    })
    void aTokenIsOfferedOnlyToItsOwnHost(String repo, String expected) {
        assertThat(tokenFor(
                        repo,
                        Map.of(
                                "GITHUB_TOKEN",
                                "public\n",
                                "GH_ENTERPRISE_TOKEN",
                                "enterprise",
                                "GH_HOST",
                                "https://Git.Corp.invalid:8443/")))
                .isEqualTo(expected);
    }

    @Test
    void theTokenThatGhHostTiesToACloudHostComesFirstThereAndGoesNowhereElse() {
        Map<String, String> environment =
                Map.of("GH_TOKEN", "cloud", "GH_ENTERPRISE_TOKEN", "enterprise", "GH_HOST", "x.ghe.com");
        assertThat(tokenFor("x.ghe.com/a/b", environment)).isEqualTo("enterprise");
        assertThat(tokenFor("y.ghe.com/a/b", environment)).isEqualTo("cloud");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void ghIsAskedForThatHostAndCannotPassOnAnotherHostsToken(@TempDir Path bin) throws IOException {
        Path gh = Files.writeString(
                bin.resolve("gh"),
                "#!/bin/sh\n[ \"$4\" = out.invalid ] && exit 1\necho \"${GH_ENTERPRISE_TOKEN:-login-for-$4}\"\n");
        assertThat(gh.toFile().setExecutable(true)).isTrue();
        Map<String, String> environment =
                Map.of("PATH", bin.toString(), "GH_ENTERPRISE_TOKEN", "enterprise", "GH_HOST", "own.invalid");
        assertThat(tokenFor("other.invalid/a/b", environment)).isEqualTo("login-for-other.invalid");
        assertThat(tokenFor("out.invalid/a/b", environment)).isNull();
    }
}
