package app.docket.demo;

import static java.util.Objects.requireNonNull;

import app.docket.triage.Json;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** The invented last weeks of the demo's shop, for the digest. */
final class DemoActivity {
    private static final List<String> CLOSED = List.of(
            "Order numbers are cut off on the packing slip",
            "Newsletter box covers the Pay button on small screens",
            "Add a size guide to shoes",
            "VAT is missing from credit notes",
            "Can I sell to Norway?",
            "Back button empties the address form",
            "Stock count goes negative after a cancelled order",
            "Footer shows last year",
            "Sort by price ignores discounts",
            "Thumbnails are blurry on dense screens",
            "Log out of all devices",
            "Postcode check refuses Irish addresses",
            "Slow first load of the admin pages");
    private static final int FIRST_CLOSED = 20;
    private static final List<String> COMMITS = List.of(
            "main|tomek|Cache the category tree",
            "main|lena|Accept Irish postcodes",
            "main|jonas|Serve thumbnails at twice the size",
            "sdk-v3|jonas|Move payments to the new client",
            "main|mira|Keep the address when going back",
            "main|ana|Show VAT on credit notes",
            "sdk-v3|jonas|Port the refund calls",
            "gift-wrap|priya|Sketch the gift wrapping step",
            "main|noor|Move the newsletter box below the form");

    private DemoActivity() {}

    static void seed(SimulatedRepo shop, Instant now) {
        for (int i = 0; i < CLOSED.size(); i++) {
            String closed = GitHubShapes.time(now.minus(Duration.ofHours(6 + 13L * i)));
            shop.addIssue(FIRST_CLOSED + i, CLOSED.get(i), "", "sam", List.of(), now.minus(Duration.ofDays(390)))
                    .put("state", "closed")
                    .put("state_reason", CLOSED.get(i).endsWith("?") ? "not_planned" : "completed")
                    .put("closed_at", closed)
                    .put("updated_at", closed);
        }
        for (int i = 0; i < COMMITS.size(); i++) {
            String[] commit = COMMITS.get(i).split("\\|", -1);
            shop.activity.commit(
                    commit[0], commit[1], commit[2], now.minus(Duration.ofHours(22L * (COMMITS.size() - i))));
        }
        int daysAgo = 3;
        for (SimulatedPull pull : shop.pulls.values()) {
            if (pull.closed) {
                shop.activity.backdate(pull, now.minus(Duration.ofDays(daysAgo + 1)));
            }
            if (pull.merged) {
                shop.activity.merge(pull, now.minus(Duration.ofDays(daysAgo)));
                daysAgo += 2;
            }
        }
        Instant asked = now.minus(Duration.ofDays(8));
        shop.addComment(71, "mira", "Could you share an order where the date was wrong?", asked);
        reply(shop, 71, "Order 10442, placed from Auckland. The page said Tuesday, and the e-mail Wednesday.", now);
        shop.addComment(63, "noor", "Could you clarify whether the admin pages need it too?", asked);
        reply(
                shop,
                63,
                "Only the storefront, and it should follow the system's setting.",
                now.minus(Duration.ofDays(2)));
    }

    private static void reply(SimulatedRepo shop, int number, String text, Instant before) {
        Instant at = before.minus(Duration.ofHours(9));
        ObjectNode issue = requireNonNull(shop.entries.get(number));
        shop.addComment(number, Json.text(issue.path("user"), "login"), text, at);
        issue.put("updated_at", GitHubShapes.time(at));
    }
}
