package app.docket.ui;

import app.docket.demo.SimulatedRepo;
import java.util.List;
import java.util.stream.IntStream;

/** An invented team with twelve outcomes and five hundred labels. */
public final class BigTeam {
    private static final String PLAYBOOK = """
            version: 1
            clear_labels: [bug]
            outcomes:
              - {key: "1", name: Urgent bug, when: "A regression, or data loss", add_labels: [P1], type: Bug, milestone: v2.0, assign: [kim]}
              - {key: "2", name: Backlog, when: "Valid, but nobody is waiting for it", add_labels: [P3, accepted], milestone: Backlog}
              - {key: "3", name: Support, when: A question about using the shop, add_labels: [question], comment: "Thanks, @{author}. Please ask in the forum.", close: not_planned}
              - {key: "4", name: Plan it, when: Worth a place in a release, ask: [type, labels, milestone, assign]}
              - {key: "5", name: Website, when: About the site and not the product, transfer: acme/website}
              - {key: "6", name: Needs a reproduction from the reporter before anybody looks, when: "We could not make it happen, and the report has no steps, no version and no sample that would let us try again", add_labels: [needs info], comment: "/needs-repro\\n{reply}", ask: [comment]}
              - {key: "7", name: Already fixed, when: Gone in the latest release, comment: This is fixed., close: completed}
              - {key: "8", name: Good for newcomers, when: Small and well described, add_labels: [good first issue]}
              - {key: "9", name: Works as designed and documented, when: "The behaviour is intended, however surprising", close: not_planned}
              - {key: "0", name: Spam, close: not_planned}
              - {key: D, name: Duplicate by bot, when: An earlier issue covers it, comment: "/duplicate of {duplicate_of}"}
              - {key: X, name: Out of scope for this project, when: Better done in a plugin, add_labels: [wontfix], comment: Not for us., close: not_planned}
            """;

    private BigTeam() {}

    public static void setUp(SimulatedRepo repo) {
        List<String> areas = List.of("area/", "component: ", "platform-", "team/", "topic: ");
        List<String> words =
                List.of("basket", "login", "emails", "tax", "shipping", "themes", "api", "reports", "stock", "media");
        List.of("P1", "P3", "accepted", "question", "needs info", "good first issue", "wontfix")
                .forEach(name -> repo.setup.addLabel(name, "d93f0b", ""));
        IntStream.range(0, 500)
                .forEach(i -> repo.setup.addLabel(
                        areas.get(i % 5) + words.get(i / 5 % 10) + (i < 50 ? "" : "-" + i / 50),
                        "%06x".formatted(i * 104_729 % 0xffffff),
                        i % 3 == 0
                                ? ""
                                : "Anything to do with " + words.get(i / 5 % 10)
                                        + ", in the shop or in its admin pages"));
        List.of("v2.0", "Backlog").stream()
                .filter(title -> repo.setup.milestone(title).isEmpty())
                .forEach(repo.setup::addMilestone);
        List.of("Bug", "Feature").stream()
                .filter(name -> repo.setup.type(name).isEmpty())
                .forEach(repo.setup::addType);
        repo.setup.playbook(PLAYBOOK);
    }
}
