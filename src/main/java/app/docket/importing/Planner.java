package app.docket.importing;

import static app.docket.userfiles.Spelling.quoted;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import app.docket.applying.Creations;
import app.docket.applying.Fields;
import app.docket.applying.IssueTracker;
import app.docket.applying.WriteResult;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.IssueRef;
import app.docket.model.Repository;
import app.docket.model.Texts;
import app.docket.model.Write;
import app.docket.userfiles.Value;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Decides for each entry whether it creates an issue, updates one, or does nothing. */
final class Planner {
    private static final String SAVE_WHOLE = "Save the export as CSV UTF-8, or use YAML";

    private final Repository repository;
    private final Existing existing;
    private final IssueTracker tracker;
    private final Differences differences;
    private final boolean updates;
    private final Map<Integer, Entry> byNumber = new HashMap<>();
    private final Map<Entry, Issue> matches = new HashMap<>();
    private final Map<String, Entry> byTitle = new HashMap<>();

    Planner(Repository repository, Existing existing, IssueTracker tracker, Differences differences, boolean updates) {
        this.repository = repository;
        this.existing = existing;
        this.tracker = tracker;
        this.differences = differences;
        this.updates = updates;
    }

    /** The numbers in another repository's export mean nothing here. */
    static Optional<Integer> number(Entry entry, Repository repository) {
        return entry.has("number") && !isForeign(entry, repository)
                ? Optional.of(entry.at("number").issueNumber(repository))
                : Optional.empty();
    }

    static boolean isForeign(Entry entry, Repository repository) {
        Value url = entry.at("url");
        try {
            return entry.has("url")
                    && IssueRef.find(url.name())
                            .map(IssueRef::repo)
                            .filter(home -> !repository.isKnownAs(url.onHostOf(repository.ref(), home)))
                            .isPresent();
        } catch (Failure noIssuesAddress) {
            return false;
        }
    }

    ImportPlan.Step step(Entry entry) {
        Integer number = number(entry, repository).orElse(null);
        if (number != null) {
            return existing.listed(number).map(issue -> matched(entry, issue)).orElseGet(() -> unlisted(entry, number));
        }
        String title = entry.title();
        if (title == null) {
            throw entry.source().problem("This entry is from another repository, so it needs a title.");
        }
        claimTitle(entry, title);
        List<Issue> same = existing.titled(title);
        List<Issue> open = same.stream().filter(Issue::isOpen).toList();
        if (same.isEmpty()) {
            return differences.creation(entry);
        } else if (updates && same.size() > 1 && open.size() != 1) {
            throw entry.at("title")
                    .problem(same.stream()
                                    .limit(5)
                                    .map(issue -> "#" + issue.number())
                                    .collect(joining(" and "))
                            + " have this title. Add the number of the one to update.");
        }
        return matched(entry, open.isEmpty() ? same.getFirst() : open.getFirst());
    }

    private ImportPlan.Step unlisted(Entry entry, int number) {
        IssueTracker.IssueState state;
        try {
            state = tracker.state(number);
        } catch (Failure failure) {
            throw switch (failure.kind()) {
                case NOT_FOUND ->
                    entry.at("number")
                            .problem("#" + number
                                    + " does not exist. Correct the number, or take it out to create the issue.");
                case BAD_INPUT -> entry.at("number").problem(failure.getMessage());
                default -> failure;
            };
        }
        Issue issue = state.issue();
        if (issue == null || state.standing() == IssueTracker.Standing.TRANSFERRED) {
            return skip(
                    number,
                    requireNonNullElse(entry.title(), ""),
                    issue == null ? "The issue was deleted" : "The issue was moved to " + state.home());
        }
        return matched(entry, issue);
    }

    private ImportPlan.Step matched(Entry entry, Issue issue) {
        Entry earlier = byNumber.putIfAbsent(issue.number(), entry);
        if (earlier != null) {
            throw entry.source()
                    .problem("#" + issue.number() + " is already in " + earlier.place() + ". Keep one of the two.");
        }
        matches.put(entry, issue);
        List<Write> writes = Differences.between(issue, entry);
        if (writes.isEmpty()) {
            return skip(issue.number(), issue.title(), updates ? unchanged(entry, issue) : "Already exists");
        } else if (!updates) {
            return skip(
                    issue.number(),
                    issue.title(),
                    "Already exists. Updating it (--update-existing) would: " + brief(writes));
        } else if (entry.has("updated_at")
                && !isForeign(entry, repository)
                && Exported.isOlderThan(entry.at("updated_at"), issue)) {
            return skip(
                    issue.number(),
                    issue.title(),
                    "Edited on GitHub since the export, so it is not overwritten. The file would: " + brief(writes)
                            + ". Export it again, or take out its updated_at");
        }
        for (Write write : writes) {
            if (entry.isRow()
                    && write.kind().setsField()
                    && SpreadsheetDamage.shows(Fields.of(issue, write.kind()), write.value())) {
                throw entry.source()
                        .problem("This would write a text of #" + issue.number()
                                + " that has lost characters or its end. " + SAVE_WHOLE + ".");
            }
        }
        writes.stream()
                .filter(write -> write.kind() == Write.Kind.TITLE)
                .forEach(write -> claimTitle(entry, write.value()));
        return new ImportPlan.Update(issue.number(), differences.checked(writes, issue, entry));
    }

    private static String unchanged(Entry entry, Issue issue) {
        if (issue.isOpen() && entry.hasStatusClosed()) {
            return "Unchanged: “status” is not imported. To close the issue, change its “state”";
        }
        return Differences.isDamaged(issue, entry)
                ? "Unchanged, apart from what the spreadsheet lost. " + SAVE_WHOLE
                : "Unchanged";
    }

    /** Rows that count 1, 2, 3 and have nothing in common with those issues are a list of new ones. Call it after the last step. */
    void refuseRowCounter(List<Entry> entries) {
        boolean counts = entries.size() > 2
                && IntStream.range(0, entries.size()).allMatch(index -> {
                    Entry entry = entries.get(index);
                    Issue issue = matches.get(entry);
                    return entry.isRow()
                            && entry.has("number")
                            && !entry.has("url")
                            && !entry.has("updated_at")
                            && issue != null
                            && issue.number() == index + 1
                            && entry.title() != null
                            && !entry.title().equals(issue.title())
                            && words(entry.title()).stream().noneMatch(words(issue.title())::contains);
                });
        if (counts) {
            throw entries.getFirst()
                    .at("number")
                    .problem(
                            "These numbers count the rows, and the issues that have them are about other things."
                                    + " Take the column out to create issues, or add a url column to confirm that these are meant.");
        }
    }

    private static Set<String> words(String title) {
        return Pattern.compile("[\\p{L}\\d]{4,}")
                .matcher(Texts.lower(title))
                .results()
                .map(word -> word.group())
                .collect(Collectors.toSet());
    }

    /** A second run tells entries without a number apart by their titles alone. */
    private void claimTitle(Entry entry, String title) {
        Entry earlier = byTitle.putIfAbsent(Existing.key(title), entry);
        if (earlier != null
                && !earlier.equals(entry)
                && (number(earlier, repository).isEmpty()
                        || number(entry, repository).isEmpty())) {
            throw entry.at("title")
                    .problem("The title " + quoted(title) + " is already in " + earlier.place()
                            + ". Keep one of the two, or change one.");
        }
    }

    private static String brief(List<Write> writes) {
        return writes.stream().map(Write::brief).collect(joining("; "));
    }

    private ImportPlan.Step skip(int number, String title, String why) {
        return new ImportPlan.Skip(
                new WriteResult(number, updates ? "update" : Creations.CHANGE, title, WriteResult.Status.SKIPPED, why));
    }
}
