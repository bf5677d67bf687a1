package app.docket.queues;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class QueueChoiceTest {
    @Test
    void aTokenPastedAsTheQueryIsRefusedAndNotRepeated() {
        String token = "ghp_" + "a1B2".repeat(9);
        assertThatThrownBy(() -> QueueChoice.query("label:bug " + token))
                .hasMessageContaining("token")
                .hasMessageNotContaining(token);
        assertThat(QueueChoice.query("token expired label:ghp").query()).isEqualTo("token expired label:ghp");
    }
}
