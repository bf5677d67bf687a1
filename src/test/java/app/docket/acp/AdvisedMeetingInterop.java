package app.docket.acp;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.testing.Offline;
import org.junit.jupiter.api.Test;

/** It starts OpenCode once for each issue. {@code -Dissues=3} makes it quick. */
class AdvisedMeetingInterop {
    @Test
    void aRealAgentsPlansReachAnotherProcessAndTakeOneEnterEach() {
        String issues = System.getProperty("issues", "30");
        assertThat(Offline.run(AdvisedMeetingRun.class, issues)).contains(issues + " Enters and one token prompt");
    }
}
