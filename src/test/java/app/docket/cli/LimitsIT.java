package app.docket.cli;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.demo.Reply;
import app.docket.testing.FakeAgent;
import app.docket.testing.JarTest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Past each limit the packaged jar refuses in words, within a 256 MB heap. */
class LimitsIT extends JarTest {
    @BeforeEach
    void limitTheHeap() {
        jar.javaOptions.addAll(List.of("-Xmx256m", "-XX:+ExitOnOutOfMemoryError"));
    }

    private String refusalOf(Reply issues) {
        jar.demo.gitHub.server.failNext("GET .*/issues", new Fault.Instead(issues));
        return jar.start("issues", jar.repo).exits(1).err();
    }

    @Test
    void anAnswerThatUnpacksToAGigabyte() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream zip = new GZIPOutputStream(packed)) {
            for (int megabyte = 0; megabyte < 1024; megabyte++) {
                zip.write(new byte[1 << 20]);
            }
        }
        assertThat(refusalOf(new Reply(200, Map.of("Content-Encoding", "gzip"), packed.toByteArray())))
                .contains("limit of 16 MB");
    }

    @Test
    void jsonThatIsTooDeepOrHasTooManyValues() {
        assertThat(refusalOf(Reply.of(200, "application/json", "[".repeat(100_000))))
                .contains("64 levels");
        assertThat(refusalOf(Reply.of(200, "application/json", "[" + "{},".repeat(4_000_000) + "{}]")))
                .contains("500,000 values");
    }

    @ParameterizedTest
    @CsvSource({"flood,'1,000,000 characters'", "longline,limit of 8 MB"})
    void anAgentThatWritesTooMuch(String trait, String words) {
        assertThat(jar.start("scope", jar.repo, "88", "--agent-command", FakeAgent.install(jar.home, trait))
                        .exits(1)
                        .err())
                .contains(words);
    }
}
