package app.docket.demo;

import static java.util.Objects.requireNonNull;

import app.docket.triage.Json;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The invented past that the demo starts with, and the reviews that its pull requests get. */
final class DemoHistory {
    private static final String BOT_REVIEW = """
            **1 minor finding.**

            <details>
            <summary>Nitpick comments (1)</summary><blockquote>

            <details>
            <summary>FILE (1)</summary><blockquote>

            `7-9`: **Name the constant.** The literal 100 stands for cents here and for percent below.

            </blockquote></details>
            </blockquote></details>""";
    private static final String TEST_LOG = """
            ##[group]Run npm test
            npm test
            ##[endgroup]
            FAIL FILE
              ● totals › an empty list costs nothing

                TypeError: cannot read 'price' of undefined when the list is empty

                  at first (FILE:31:18)

            Tests:       1 failed, 267 passed, 268 total (simulated)
            ##[error]Process completed with exit code 1.
            Post job cleanup.
            """;
    /** Its reviewer leaves the thread open after the fix, for the user to answer. */
    private static final int UNANSWERED = 80;

    private static final List<String> PAST = List.of(
            "high merged",
            "high merged",
            "high merged",
            "high merged",
            "high closed",
            "medium merged",
            "medium merged",
            "medium closed",
            "low closed",
            "low closed");

    private DemoHistory() {}

    /** Sessions as last night's script would have left them: plans, an open pull request, and older ones that are over. */
    static void seed(Demo demo, Instant now) {
        Instant lastNight = now.minus(Duration.ofHours(10));
        demo.devin.playEarlier(demo.shop, UNANSWERED, true, lastNight);
        List.of(79, 75, 58).forEach(issue -> demo.devin.playEarlier(demo.shop, issue, false, lastNight));
        for (int i = 0; i < PAST.size(); i++) {
            int issue = 10 + i;
            ObjectNode plan = Script.generic(issue, Quirk.NONE).plan().deepCopy();
            demo.devin.scripts.put(
                    issue, new Script(plan.put("confidence", PAST.get(i).replaceFirst(" .*", "")), Quirk.NONE));
            demo.shop
                    .addIssue(
                            issue,
                            "An invented fix from an earlier week",
                            "",
                            "mira",
                            List.of(),
                            now.minus(Duration.ofDays(400)))
                    .put("state", "closed");
            demo.devin.playEarlier(demo.shop, issue, true, now.minus(Duration.ofDays(7)));
            SimulatedPull pull = demo.shop.pulls.lastEntry().getValue();
            pull.merged = PAST.get(i).endsWith("merged");
            pull.closed = true;
            requireNonNull(demo.shop.entries.get(pull.number)).put("state", "closed");
        }
    }

    /** For an even issue number the first version fails a check and a review. The next push puts both right. */
    static void review(Demo demo, SimulatedPull pull) {
        int issue = Pattern.compile("Closes #(\\d{1,9})")
                .matcher(pull.body)
                .results()
                .mapToInt(closes -> Integer.parseInt(closes.group(1)))
                .findFirst()
                .orElse(1);
        String file = demo.devin.scripts.getOrDefault(issue, Script.generic(issue, Quirk.NONE)).list("files").stream()
                .findFirst()
                .orElse("README.md");
        boolean troubled = issue % 2 == 0 && pull.pushes.get() == 0;
        Stream.of(pull.checkRuns, pull.workflowRuns).forEach(List::clear);
        long suite = pull.workflowRun("CI", troubled ? "failure" : "success");
        pull.check(suite, "lint", "success", null);
        ObjectNode tests = pull.check(
                suite,
                "test",
                troubled ? "failure" : "success",
                troubled ? "1 of 268 tests failed (simulated)." : null);
        if (troubled) {
            pull.annotate(tests, file, 31, "TypeError: cannot read 'price' of undefined when the list is empty");
            pull.log(tests, TEST_LOG.replace("FILE", file).replaceAll("(?m)^", "2026-03-01T23:00:00.0000000Z "));
            pull.review(
                    "tomek",
                    "CHANGES_REQUESTED",
                    "The approach is right. Please cover the empty case before this goes in.");
            pull.comment("tomek", file, 31, "This assumes that there is at least one item.");
            pull.review("review-bot[bot]", "COMMENTED", BOT_REVIEW.replace("FILE", file));
        } else {
            pull.reviewComments.stream()
                    .filter(_ -> issue != UNANSWERED)
                    .forEach(comment ->
                            pull.resolvedThreads.add(comment.path("id").asLong()));
            pull.reviews.removeIf(review -> Json.text(review, "state").equals("COMMENTED"));
            pull.review("tomek", "APPROVED", "");
        }
    }
}
