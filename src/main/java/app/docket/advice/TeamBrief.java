package app.docket.advice;

import static java.util.stream.Collectors.joining;

import app.docket.model.ConnectedRepo;
import app.docket.model.Issue;
import app.docket.model.Texts;
import app.docket.playbook.Catalog;
import app.docket.playbook.ChangeSet;
import app.docket.playbook.Outcome;
import app.docket.playbook.TeamSetup;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What an agent needs to advise on one issue. All of it is outside text, for the prompt to fence. */
public record TeamBrief(Issue issue, ConnectedRepo repo, TeamSetup setup, List<Candidate> candidates) {
    public static final String CANDIDATES = "candidates";

    private static final Pattern WORD = Pattern.compile("\\p{L}{3,30}");
    private static final Pattern CANDIDATE_LINE = Pattern.compile("(?m)^#(\\d{1,9}) ");
    private static final int SHORT_DESCRIPTION = 100;
    /** Less than a word of the issue or one use is worth. */
    private static final double TURN = 0.5;

    /** Each part by its name, at most {@code room} characters in all. A part with nothing to say is left out. */
    public Map<String, String> parts(int room) {
        Map<String, String> parts = new LinkedHashMap<>();
        parts.put("outcomes", outcomes(room * 2 / 5));
        parts.put(CANDIDATES, candidates(left(room, parts) / 3));
        parts.put("guidance", cut(setup.playbook().guidance().strip(), left(room, parts) / 2));
        parts.put("people", whileTheyFit(people(), ", ", left(room, parts) / 5));
        parts.put("labels", labels(left(room, parts)));
        parts.values().removeIf(String::isEmpty);
        return parts;
    }

    /** Reads the numbers back from that part of a prompt. */
    public static List<Integer> candidatesIn(String part) {
        return CANDIDATE_LINE
                .matcher(part)
                .results()
                .map(line -> Integer.valueOf(line.group(1)))
                .toList();
    }

    private static int left(int room, Map<String, String> parts) {
        return room - parts.values().stream().mapToInt(String::length).sum();
    }

    private String outcomes(int room) {
        return sharing(
                setup.playbook().outcomes().stream().map(TeamBrief::describe).toList(), room);
    }

    private static String describe(Outcome outcome) {
        ChangeSet changes = outcome.changes();
        List<String> facts = new ArrayList<>();
        if (Openings.takesOriginal(outcome)) {
            facts.add("needs duplicate_of");
        }
        if (Openings.of(outcome).contains(Outcome.Ask.ASSIGN)) {
            facts.add("needs assignee");
        }
        if (Openings.of(outcome).contains(Outcome.Ask.LABELS)) {
            facts.add("needs labels");
        }
        if (Openings.takesReply(outcome)) {
            facts.add("takes a reply");
        }
        if (outcome.closes()) {
            facts.add(changes.transfer() == null ? "closes the issue" : "moves the issue to " + changes.transfer());
        }
        if (outcome.executes()) {
            facts.add("has your plan executed");
        }
        if (!changes.addLabels().isEmpty()) {
            facts.add("adds " + String.join(", ", changes.addLabels()));
        }
        return "\"" + outcome.name() + "\"" + (facts.isEmpty() ? "" : " (" + String.join("; ", facts) + ")")
                + (outcome.when().isBlank() ? "" : ": " + outcome.when());
    }

    private String candidates(int room) {
        return sharing(
                candidates.stream()
                        .map(other -> "#" + other.number() + " (" + (other.open() ? "open" : "closed") + ") "
                                + other.title() + " | " + Texts.shorten(other.text(), 600))
                        .toList(),
                room);
    }

    /** Those who already have issues come first. */
    private List<String> people() {
        Map<String, Long> load = counted(repo.issues().stream().flatMap(other -> other.assignees().stream()));
        return Openings.people(repo, setup).stream()
                .sorted(Comparator.comparingLong(login -> -load.getOrDefault(Texts.lower(login), 0L)))
                .toList();
    }

    /** All of them if they fit, else those that the issue's words, its candidates and the cached issues point to. */
    private String labels(int room) {
        Catalog.Listing known = setup.catalog().labels();
        List<Catalog.Entry> labels = Stream.concat(
                        known.entries().stream(),
                        known.complete()
                                ? Stream.of()
                                : repo.labelNames().stream()
                                        .filter(name -> known.find(name).isEmpty())
                                        .map(name -> new Catalog.Entry(name, "", "", 0)))
                .filter(label -> setup.playbook().clearLabels().stream().noneMatch(label.name()::equalsIgnoreCase))
                .toList();
        Map<String, Double> likelihood = likelihood(labels);
        List<String> lines = labels.stream()
                .sorted(Comparator.comparingDouble(label -> -likelihood.getOrDefault(label.name(), 0.0)))
                .map(label -> Texts.oneLine(
                        "\"" + label.name() + "\" " + Texts.shorten(label.description(), SHORT_DESCRIPTION)))
                .toList();
        String all = String.join("\n", lines);
        String more = "\n[The likeliest of " + lines.size() + " labels.]";
        return all.length() <= room
                ? all
                : room < 2 * more.length() ? "" : whileTheyFit(lines, "\n", room - more.length()) + more;
    }

    private Map<String, Double> likelihood(List<Catalog.Entry> labels) {
        Set<String> inTitle = stems(issue.title());
        Set<String> inBody = stems(Texts.shorten(issue.body(), 6_000));
        Map<String, Long> uses = counted(repo.issues().stream().flatMap(other -> other.labelNames().stream()));
        Map<String, Long> onCandidates = counted(candidates.stream().flatMap(other -> other.labels().stream()));
        Map<String, Long> inPlaybook = counted(
                setup.playbook().outcomes().stream().flatMap(outcome -> outcome.changes().addLabels().stream()));
        // Where nothing points to a label, each family such as "area/" takes turns, and labels without one go first.
        Map<String, Integer> families = new HashMap<>();
        // A word that many labels share, such as "area", tells none of them apart.
        Map<String, Long> shared =
                counted(labels.stream().flatMap(label -> stems(label.name() + " " + label.description()).stream()));
        Map<String, Double> scores = new HashMap<>();
        for (Catalog.Entry label : labels) {
            String name = Texts.lower(label.name());
            String family = name.replaceFirst("(?s)^([^/:]+[/:]|\\p{L}{1,2}-)?.*", "$1");
            double place = families.merge(family, 1, Integer::sum) / (family.isEmpty() ? 20.0 : 1);
            Set<String> inName = stems(label.name());
            double words = stems(label.name() + " " + label.description()).stream()
                    .mapToDouble(stem -> (inName.contains(stem) ? 3.0 : 1.0)
                            * (inTitle.contains(stem) ? 2 : inBody.contains(stem) ? 1 : 0)
                            / shared.getOrDefault(stem, 1L))
                    .sum();
            scores.put(
                    label.name(),
                    words
                            + 2 * onCandidates.getOrDefault(name, 0L)
                            + Math.log1p(uses.getOrDefault(name, 0L))
                            + (inPlaybook.containsKey(name) ? 1 : 0)
                            + TURN / (1 + place));
        }
        return scores;
    }

    private static Map<String, Long> counted(Stream<String> names) {
        return names.collect(Collectors.groupingBy(Texts::lower, Collectors.counting()));
    }

    private static Set<String> stems(String text) {
        return WORD.matcher(Texts.lower(text))
                .results()
                .map(MatchResult::group)
                .map(word -> word.length() > 3 && word.endsWith("s") ? word.substring(0, word.length() - 1) : word)
                .collect(Collectors.toSet());
    }

    /** A line for each, cut to an equal share if they do not all fit. */
    private static String sharing(List<String> items, int room) {
        List<String> lines = items.stream()
                .map(item -> Texts.oneLine(item.replaceAll("\\R", " ")))
                .toList();
        String all = String.join("\n", lines);
        return all.length() <= room || lines.isEmpty()
                ? all
                : lines.stream()
                        .map(line -> cut(line, room / lines.size() - 1))
                        .filter(line -> !line.isEmpty())
                        .collect(joining("\n"));
    }

    private static String cut(String text, int room) {
        return room < 12 ? "" : Texts.shorten(text, room);
    }

    private static String whileTheyFit(List<String> items, String between, int room) {
        StringBuilder text = new StringBuilder();
        for (String item : items) {
            if (text.length() + between.length() + item.length() > room) {
                break;
            }
            text.append(text.isEmpty() ? "" : between).append(item);
        }
        return text.toString();
    }
}
