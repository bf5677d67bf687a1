package app.docket.acp;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.triage.Json;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ToolDiffTest {
    @TempDir
    Path folder;

    @Test
    void applyingTheShownDiffGivesWhatTheAgentWouldWrite() throws IOException {
        Random random = new Random(20_261_220);
        for (int round = 0; round < 300; round++) {
            List<String> before = random.ints(1 + random.nextInt(60), 0, 12)
                    .mapToObj(n -> "line " + n)
                    .toList();
            List<String> after = new ArrayList<>(before);
            for (int edits = 1 + random.nextInt(5); edits > 0; edits--) {
                after.remove(random.nextInt(after.size()));
                after.add(random.nextInt(after.size() + 1), "new " + edits);
            }
            Files.write(folder.resolve("a"), before);
            ObjectNode call = Json.object().put("kind", "edit");
            call.putObject("rawInput").put("path", "a").put("content", String.join("\n", after));
            assertThat(apply(new ToolDiff(new CheckoutFiles(folder)).of(call), before))
                    .as("round %d", round)
                    .isEqualTo(after);
        }
    }

    private static List<String> apply(String diff, List<String> before) {
        List<String> after = new ArrayList<>();
        int at = 0;
        for (String line : diff.lines().toList()) {
            if (line.startsWith("@@")) {
                int start = line.contains(":") ? Integer.parseInt(line.substring("@@ a:".length())) - 1 : 0;
                after.addAll(before.subList(at, start));
                at = start;
                continue;
            } else if (!line.startsWith("+")) {
                assertThat(line.substring(1)).isEqualTo(before.get(at++));
            }
            if (!line.startsWith("-")) {
                after.add(line.substring(1));
            }
        }
        after.addAll(before.subList(at, before.size()));
        return after;
    }
}
