package app.docket.team;

import app.docket.model.Texts;
import app.docket.playbook.Catalog;
import app.docket.playbook.ChangeSet;
import app.docket.playbook.ChangeSet.Close;
import app.docket.playbook.Outcome;
import app.docket.playbook.Outcome.Ask;
import app.docket.playbook.PlaybookFile;
import app.docket.search.Query;
import app.docket.triage.Json;
import app.docket.userfiles.YamlText;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Drafts a playbook from what a repository's labels are called. It names only what exists. */
public final class Starter {
    /** Such as "kind/", "type: ", "C-", an emoji, or VS Code's asterisk. */
    private static final String PREFIX =
            "(?i)\\W*(?:(?:kind|type|status|state|category|issue|resolution|triage|[a-z])\\s?[-:/.]\\s?)?";

    private static final int MOST_PRIORITIES = 4;

    private final Catalog catalog;
    private final List<Outcome> outcomes = new ArrayList<>();

    private Starter(Catalog catalog) {
        this.catalog = catalog;
    }

    public static String draft(String repo, Catalog catalog) {
        return "# Drafted from the labels of " + repo + ".\n# It belongs in " + PlaybookFile.PATH + ".\n"
                + "# E A G I D X L keep their meaning unless they are used here.\n"
                + YamlText.of(new Starter(catalog).playbook());
    }

    private ObjectNode playbook() {
        List<String> untriaged =
                labels("(?:needs?|pending|awaiting|to)\\W?triage|untriaged|triage(?:\\W?(?:needed|me))?|unconfirmed");
        List<String> bug = labels("bug|defect");
        List<String> waiting = labels(
                ".*(?:needs?\\W+(?:more\\W+)?(?:info|repro|author|user|detail)|info\\w*\\W+needed|(?:waiting|awaiting)\\W+(?:for\\W+|on\\W+)?(?:response|reply|author|info)).*");
        List<String> priorities = priorities();
        List<Ask> area = catalog.labels().entries().isEmpty() ? List.of() : List.of(Ask.LABELS);

        priorities.stream()
                .filter(_ -> !bug.isEmpty())
                .forEach(priority -> add(
                        "Bug, " + priority,
                        when(priority, "A bug of this priority"),
                        typed("bug").addLabels(join(bug, List.of(priority))),
                        List.of()));
        if (priorities.isEmpty() || bug.isEmpty()) {
            addIfNamed(
                    "Bug", "Something does not work as it should", typed("bug").addLabels(bug));
        }
        addIfNamed(
                "Feature",
                "A change that is worth making",
                typed("feature|enhancement").addLabels(labels("enhancement|feature(?:\\W?request)?")));
        addIfNamed("Documentation", "The docs are wrong, or say nothing", adding(labels("docs?|documentation")));
        addIfNamed(
                "For newcomers",
                "Small, and easy to explain",
                adding(labels("good\\W?first\\W?issue|easy|beginner\\W?friendly")));
        addIfNamed(
                "Help wanted", "Welcome from anybody, and not planned by the team", adding(labels("help\\W?wanted")));
        add(
                "Question",
                "A request for help, and no change",
                adding(labels("question|support"))
                        .comment(
                                "Thanks, @{author}. We keep issues for bugs and features, so we are closing this.\n\n{reply}")
                        .close(Close.NOT_PLANNED),
                List.of());
        if (outcomes.size() == 1 && !area.isEmpty()) {
            add("Sorted", "Valid, and only in need of its labels", ChangeSet.builder(), area);
        }
        replace(
                "I",
                "Needs information",
                "The reporter has to say more",
                adding(waiting).comment("Thanks, @{author}. We need a little more to go on:\n\n{questions}"),
                Ask.COMMENT);
        replace(
                "D",
                "Duplicate",
                "An earlier issue covers it",
                adding(labels("duplicate"))
                        .comment("Duplicate of {duplicate_of}")
                        .close(Close.DUPLICATE),
                Ask.DUPLICATE_OF);
        replace(
                "X",
                "Decline",
                "It will not be done",
                adding(labels("won'?t\\W?(?:fix|do)|out\\W?of\\W?scope|not\\W?planned|declined"))
                        .close(Close.NOT_PLANNED),
                Ask.COMMENT);

        ObjectNode json = Json.object().put("version", 1);
        queue(json, "Inbox", (untriaged.isEmpty() ? "no:label" : search(untriaged)) + " sort:created-asc");
        if (!bug.isEmpty()) {
            queue(json, "Unowned bugs", search(bug) + " no:assignee");
        }
        if (!waiting.isEmpty()) {
            queue(json, "Waiting for the reporter", search(waiting) + " sort:updated-desc");
        }
        untriaged.forEach(label -> json.withArrayProperty("clear_labels").add(label));
        json.putArray("outcomes")
                .addAll(outcomes.stream().map(PlaybookText::json).toList());
        return json;
    }

    /** The plainest label with this meaning, or none. */
    private List<String> labels(String meaning) {
        return catalog.labels().names().stream()
                .filter(Pattern.compile(PREFIX + "(?:" + meaning + ")\\W*(?::\\w+:)?")
                        .asMatchPredicate())
                .min(Comparator.comparingInt(String::length))
                .stream()
                .toList();
    }

    /** The most urgent first. */
    private List<String> priorities() {
        List<String> ranks = List.of(
                "0",
                "critical",
                "urgent",
                "1",
                "high",
                "soon",
                "2",
                "medium",
                "normal",
                "longterm",
                "3",
                "low",
                "backlog");
        return catalog.labels().names().stream()
                .filter(name ->
                        name.matches("(?i)\\W*(?:p[0-3]\\b.*|(?:p|prio|priority)\\s?[-:/]\\s?.+|.+\\Wpriority)"))
                .filter(name -> ranks.stream().anyMatch(Texts.lower(name)::contains))
                .sorted(Comparator.comparingLong(name -> ranks.stream()
                        .takeWhile(rank -> !Texts.lower(name).contains(rank))
                        .count()))
                .limit(MOST_PRIORITIES)
                .toList();
    }

    private String when(String label, String otherwise) {
        return catalog.labels()
                .find(label)
                .map(Catalog.Entry::description)
                .filter(text -> !text.isEmpty())
                .orElse(otherwise);
    }

    private ChangeSet.Builder typed(String meaning) {
        Optional<String> type = catalog.types().names().stream()
                .filter(name -> name.matches("(?i)" + meaning))
                .findFirst();
        return ChangeSet.builder().type(type.orElse(null));
    }

    private static ChangeSet.Builder adding(List<String> labels) {
        return ChangeSet.builder().addLabels(labels);
    }

    private void addIfNamed(String name, String when, ChangeSet.Builder changes) {
        if (!changes.build().isEmpty()) {
            add(name, when, changes, List.of());
        }
    }

    private void add(String name, String when, ChangeSet.Builder changes, List<Ask> ask) {
        outcomes.add(new Outcome(String.valueOf(outcomes.size() + 1), name, when, changes.build(), ask, null));
    }

    /** Without a label to add, Docket's own decision does the same. */
    private void replace(String key, String name, String when, ChangeSet.Builder changes, Ask ask) {
        if (!changes.build().addLabels().isEmpty()) {
            outcomes.add(new Outcome(key, name, when, changes.build(), List.of(ask), null));
        }
    }

    private static void queue(ObjectNode json, String name, String query) {
        json.withArrayProperty("queues").addObject().put("name", name).put("query", query);
    }

    private static String search(List<String> label) {
        return Query.Term.of("label", label.getFirst()).text();
    }

    private static List<String> join(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
