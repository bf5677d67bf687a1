package app.docket.github;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import app.docket.model.Finding;
import app.docket.pulls.PullFixture;
import app.docket.testing.SharedData;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import okio.ByteString;
import org.junit.jupiter.api.Test;

class BotReviewsTest extends PullFixture {
    @Test
    void theSharedCasesGiveTheirTasks() {
        for (JsonNode each : SharedData.read("../cases/review-bots")) {
            pull.reviews.clear();
            pull.review("some[bot]", "COMMENTED", Json.text(each, "review_body"));
            List<Finding> tasks = read().reviews().tasks();
            assertThat(tasks)
                    .as(Json.text(each, "case"))
                    .hasSize(each.path("tasks").size());
            for (int i = 0; i < tasks.size(); i++) {
                JsonNode task = each.path("tasks").path(i);
                assertThat(tasks.get(i).path()).isEqualTo(Json.text(task, "path"));
                assertThat(tasks.get(i).line()).isEqualTo(task.path("line").numberValue());
                assertThat(tasks.get(i).text()).contains(Json.text(task, "text_contains"));
            }
        }
    }

    @Test
    void aPostThatGivesNoTaskIsListedWithItsRule() {
        pull.review("some[bot]", "COMMENTED", "You have reached your review limit.");
        assertThat(read().reviews().leftOut())
                .extracting("author", "reason")
                .containsExactly(tuple("some[bot]", "notice"));
    }

    @Test
    void aRequestForChangesIsListedOnce() {
        String body =
                "Not safe to merge yet.\n\n<details><summary>Bugs (1)</summary>\n\n`a.py:3`: Close it.\n</details>";
        List.of("rabbit[bot]", "rabbit[bot]").forEach(bot -> pull.review(bot, "CHANGES_REQUESTED", body));
        List.of("ana", "ana").forEach(person -> pull.review(person, "CHANGES_REQUESTED", "Add *a* test:\n- one"));
        assertThat(read().reviews().tasks())
                .extracting(Finding::source, Finding::byBot, Finding::text)
                .containsExactly(
                        tuple(Finding.Source.REVIEW, true, "Not safe to merge yet."),
                        tuple(Finding.Source.REVIEW, false, "Add *a* test:\n- one"),
                        tuple(Finding.Source.BOT, true, "Close it."));
    }

    @Test
    void aLinkIntoTheDiffGetsItsPathAndWhatIsAlsoAThreadIsLeftToTheThread() {
        pull.files.add("src/db.py");
        String link = "https://example.com/files#diff-"
                + ByteString.encodeUtf8("src/db.py").sha256().hex();
        String repeated = "The query is built from untrusted input, which allows injection.";
        pull.review(
                "some[bot]",
                "COMMENTED",
                "- The cursor leaks. ([link](" + link + "R5-R6))\n- " + repeated + " ([link](" + link + "R9))");
        pull.comment(
                "some[bot]",
                "src/db.py",
                9,
                "![high](https://example.com/h.svg)\n\n" + repeated + "\n<!-- id -->\n\n<sub>Reviewed by a bot</sub>");
        assertThat(read().reviews().tasks())
                .extracting(Finding::place, Finding::text)
                .containsExactly(
                        tuple("src/db.py:9", repeated + "\n\n(high)"),
                        tuple("src/db.py:5", "The cursor leaks. (link)"));
    }
}
