package app.docket.advice;

import app.docket.applying.Names;
import app.docket.model.ConnectedRepo;
import app.docket.model.Decision;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.IssueRef;
import app.docket.model.Plan;
import app.docket.model.Secret;
import app.docket.model.Texts;
import app.docket.playbook.Outcome;
import app.docket.playbook.Outcome.Ask;
import app.docket.playbook.TeamSetup;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Checks a recommendation against the playbook and the repository. The agent read strangers' text, so it may be hostile. */
public final class Vetting {
    /** More than this is no choice, and none of them is taken. */
    static final int MAX_LABELS = 8;

    private final Issue issue;
    private final ConnectedRepo repo;
    private final TeamSetup setup;
    private final Collection<Integer> candidates;
    private final List<String> dropped = new ArrayList<>();

    private Vetting(Issue issue, ConnectedRepo repo, TeamSetup setup, Collection<Integer> candidates) {
        this.issue = issue;
        this.repo = repo;
        this.setup = setup;
        this.candidates = candidates;
    }

    /**
     * Empty when the plan recommends none of the playbook's outcomes, or the execution of no work.
     *
     * @param candidates issues that are known to exist and may be the original, besides the older ones in the cache
     */
    public static Optional<Advice> of(
            Plan plan, Issue issue, ConnectedRepo repo, TeamSetup setup, Collection<Integer> candidates) {
        Plan.Recommendation said = plan.recommendation();
        if (said == null) {
            return Optional.empty();
        }
        Vetting vetting = new Vetting(issue, repo, setup, candidates);
        return vetting.outcome(Texts.unwrap(said.outcome()))
                .filter(outcome -> !outcome.executes() || (plan.describesWork() && !plan.changesNoCode()))
                .map(outcome -> vetting.advice(outcome, said));
    }

    private Optional<Outcome> outcome(String name) {
        String wanted = letters(name);
        return setup.playbook()
                .outcome(name)
                .or(() -> setup.playbook().outcomes().stream()
                        .filter(outcome -> !wanted.isEmpty()
                                && (letters(outcome.name()).equals(wanted)
                                        || (outcome.builtIn() != null
                                                && letters(outcome.builtIn().name())
                                                        .equals(wanted))))
                        .findFirst())
                .or(() -> namedAtTheStart(name));
    }

    /** Such as "4: Backlog" or "Duplicate of #12". A name further on could be negated, and two names are no choice. */
    private Optional<Outcome> namedAtTheStart(String text) {
        String words = words(text.replaceFirst("^\\W*[\\dEAGIDXL]\\s*[-:.)\\]]\\s*", ""));
        List<Outcome> named = setup.playbook().outcomes().stream()
                .filter(outcome -> !words(outcome.name()).isBlank() && words.contains(words(outcome.name())))
                .toList();
        return named.stream()
                .filter(outcome -> words.startsWith(words(outcome.name()))
                        && named.stream()
                                .allMatch(other -> words(outcome.name()).contains(words(other.name()))))
                .findFirst();
    }

    private static String words(String text) {
        return " " + Texts.lower(text).replaceAll("[^\\p{L}\\p{N}]+", " ").strip() + " ";
    }

    /** Why a plan's recommendation is not offered, given that it is not. */
    public static String whyNot(Plan.Recommendation said) {
        return "All of it: the agent advised " + quoted(said.outcome())
                + ", which is no outcome that this plan can have.";
    }

    private static String letters(String name) {
        return Texts.lower(name).replaceAll("[^\\p{L}\\p{N}]", "");
    }

    private Advice advice(Outcome outcome, Plan.Recommendation said) {
        boolean defers = outcome.builtIn() == Decision.DEFER;
        List<String> labels = defers ? List.of() : labels(said.labels(), outcome);
        String assignee = defers || outcome.closes() ? "" : assignee(said.assignee());
        String original = Openings.takesOriginal(outcome)
                ? original(
                        said.duplicateOf().isEmpty()
                                ? said.outcome().replaceFirst("(?s).*? of (#\\d+)\\W*$|.*", "$1")
                                : said.duplicateOf())
                : "";
        String reply = reply(said.reply(), outcome);
        List<Ask> missing = Openings.of(outcome).stream()
                .filter(ask -> switch (ask) {
                    case LABELS -> labels.isEmpty();
                    case ASSIGN -> assignee.isEmpty();
                    case DUPLICATE_OF -> original.isEmpty() && outcome.changes().duplicateOf() == null;
                    case COMMENT -> reply.isEmpty();
                    case MILESTONE, TYPE -> true;
                })
                .toList();
        String reason = Texts.shorten(Texts.oneLine(Texts.printable(Secret.redactAll(said.reason()))), 400);
        return new Advice(
                outcome,
                new Plan.Recommendation(outcome.name(), reason, labels, assignee, original, reply),
                missing,
                dropped);
    }

    private List<String> labels(List<String> named, Outcome outcome) {
        List<String> known = union(
                setup.catalog().labels().names(), setup.catalog().labels().complete() ? List.of() : repo.labelNames());
        List<String> wanted = union(
                List.of(),
                named.stream()
                        .flatMap(name ->
                                Names.find(name, known).isPresent() ? Stream.of(name) : Stream.of(name.split(",", -1)))
                        .map(Texts::unwrap)
                        .filter(name -> !name.isEmpty())
                        .toList());
        if (wanted.size() > MAX_LABELS) {
            dropped.add("All its labels: it named more than " + MAX_LABELS + ".");
            return List.of();
        }
        wanted.stream()
                .filter(name -> Names.find(name, known).isEmpty())
                .forEach(name ->
                        dropped.add("The label " + quoted(name) + ", which the repository is not known to have."));
        List<String> removed =
                union(setup.playbook().clearLabels(), outcome.changes().removeLabels());
        return wanted.stream()
                .flatMap(name -> Names.find(name, known).stream())
                .filter(name -> Names.find(name, removed).isEmpty())
                .toList();
    }

    private String assignee(String named) {
        String login = Texts.unwrap(named).replaceFirst("^@", "");
        Optional<String> found = Names.find(login, Openings.people(repo, setup));
        if (found.isEmpty() && !login.isEmpty()) {
            dropped.add("The assignee " + quoted(login) + ", who is not known to be assignable.");
        }
        return found.orElse("");
    }

    private String original(String named) {
        Optional<Integer> found = reference(named)
                .filter(ref -> ref.repo() == null
                        || repo.repository().allRefs().stream()
                                .anyMatch(own -> own.fullName()
                                        .equalsIgnoreCase(ref.repo().fullName())))
                .map(IssueRef::number)
                .filter(number -> number != issue.number())
                .filter(number -> candidates.contains(number)
                        || repo.issue(number)
                                .filter(other -> Issue.NEWEST_FIRST.compare(issue, other) < 0)
                                .isPresent());
        if (found.isEmpty() && !named.isEmpty()) {
            dropped.add("The original " + quoted(named) + ", which is no earlier issue that Docket knows.");
        }
        return found.map(String::valueOf).orElse("");
    }

    private static Optional<IssueRef> reference(String named) {
        try {
            return IssueRef.find(named);
        } catch (Failure unreadable) {
            return Optional.empty();
        }
    }

    private String reply(String drafted, Outcome outcome) {
        if (!drafted.isBlank() && !Openings.takesReply(outcome)) {
            dropped.add("Its reply, since this outcome has no place for one.");
            return "";
        } else if (AgentText.hasCommand(drafted)) {
            dropped.add("Lines of its reply that a bot could take for a command.");
        }
        return AgentText.inert(drafted);
    }

    private static List<String> union(List<String> first, List<String> second) {
        List<String> all = new ArrayList<>(first);
        for (String name : second) {
            if (Names.find(name, all).isEmpty()) {
                all.add(name);
            }
        }
        return all;
    }

    private static String quoted(String name) {
        return "\"" + Texts.shorten(Texts.oneLine(Texts.printable(name)), 40) + "\"";
    }
}
