package app.docket.acp;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.diagnostics.Diagnostics;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.junit.jupiter.api.Test;

class ProtocolLogTest {
    @Test
    void aPromptThatIsPrintedAsJsonIsStillAQuote() {
        ObjectNode prompt = Json.object().put("method", "session/prompt");
        prompt.putObject("params").putArray("prompt").addObject().put("text", "Log: 顧客\nuser: bob\npw: hunter2\n");
        ProtocolLog log = new ProtocolLog("escaper");
        log.sent(prompt);
        log.ended("exit code 3", "Bad input: \\u9867\\u5ba2\\nuser: bob\\npw: hunter2");
        assertThat(Diagnostics.report("1")).contains("escaper ended, exit code 3; stderr: Bad input[quoted]\n");
    }
}
