package app.docket.search;

import app.docket.model.Comment;
import app.docket.model.Comments;
import app.docket.model.Issue;
import app.docket.model.Texts;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;

/** Turns one value of a qualifier into a test of a cached issue. What the cache cannot tell is unknown, and is noted. */
final class TermTests {
    private final CacheSearch.Known known;
    private final Set<String> notes;

    TermTests(CacheSearch.Known known, Set<String> notes) {
        this.known = known;
        this.notes = notes;
    }

    Function<Issue, Truth> of(String name, String value) {
        return switch (name) {
            case "label" ->
                value.equals("*")
                        ? has(name, name)
                        : fact(issue -> issue.labels().stream()
                                .anyMatch(label -> label.name().equalsIgnoreCase(value)));
            case "milestone" ->
                value.equals("*") ? has(name, name) : fact(issue -> value.equalsIgnoreCase(issue.milestone()));
            case "type" -> type(value);
            case "has" -> has(name, value);
            case "no" -> has(name, value).andThen(Truth::not);
            case "is", "state" -> is(name, value);
            case "reason" -> fact(issue -> closedAs(issue, value));
            case "author", "assignee", "commenter", "mentions", "involves" -> person(name, value);
            case "created" -> time(name, value, issue -> issue.createdAt().getEpochSecond());
            case "updated" -> time(name, value, issue -> issue.updatedAt().getEpochSecond());
            case "comments" -> count(name, value, Issue::commentCount);
            case "reactions" ->
                count(name, value, issue -> issue.details().reactions().total());
            case "interactions" ->
                count(
                        name,
                        value,
                        issue -> (long) issue.commentCount()
                                + issue.details().reactions().total());
            case "linked" -> value.equalsIgnoreCase("pr") ? this::linked : onlyGitHub(name + ":" + value);
            default -> Qualifiers.isScope(name) ? scope(name, value) : onlyGitHub(name + ":");
        };
    }

    private Function<Issue, Truth> type(String value) {
        return switch (Texts.lower(value)) {
            case "issue", "pr" -> is("type", value);
            case "*" -> has("type", "type");
            default -> fact(issue -> value.equalsIgnoreCase(issue.type()));
        };
    }

    private Function<Issue, Truth> has(String name, String what) {
        return switch (Texts.lower(what)) {
            case "label", "labels" -> fact(issue -> !issue.labels().isEmpty());
            case "assignee", "assignees" -> fact(issue -> !issue.assignees().isEmpty());
            case "milestone" -> fact(issue -> issue.milestone() != null);
            case "type" -> fact(issue -> issue.type() != null);
            default -> onlyGitHub(name + ":" + what);
        };
    }

    private Function<Issue, Truth> is(String name, String what) {
        return switch (Texts.lower(what)) {
            case "issue" -> fact(_ -> true);
            case "open" -> fact(Issue::isOpen);
            case "closed" ->
                noting("Docket holds only issues that were open at the last sync.", issue -> !issue.isOpen());
            case "pr", "pull-request" -> noting("Docket holds issues, not pull requests.", _ -> false);
            default -> onlyGitHub(name + ":" + what);
        };
    }

    private static boolean closedAs(Issue issue, String reason) {
        Issue.Closure closure = issue.details().closure();
        return closure != null && closure.reason().equalsIgnoreCase(reason.replaceAll("[ -]", "_"));
    }

    private Function<Issue, Truth> scope(String name, String value) {
        return Qualifiers.covers(name, value, known.names())
                ? fact(_ -> true)
                : noting("These are the issues of " + known.names().getFirst().fullName() + " only.", _ -> false);
    }

    private Function<Issue, Truth> person(String name, String value) {
        if (name.equals("assignee") && value.equals("*")) {
            return has(name, name);
        } else if (value.equalsIgnoreCase("@me") && known.viewer().isEmpty()) {
            return unknown("@me is left out: Docket learns who you are from a sync with a token. Type your login.");
        }
        String login = login(value.equalsIgnoreCase("@me") ? known.viewer() : value);
        Predicate<String> isThem = other -> login(other).equals(login);
        Pattern mention = Pattern.compile("(?i)(?<!\\w)@" + Pattern.quote(login) + "(?![\\w-])");
        Function<Issue, Truth> wrote = fact(issue -> isThem.test(issue.author()));
        Function<Issue, Truth> assigned =
                fact(issue -> issue.assignees().stream().anyMatch(isThem));
        Function<Issue, Truth> commented = issue -> inComments(issue, comment -> isThem.test(comment.author()));
        Function<Issue, Truth> mentioned = issue -> mention.matcher(issue.body())
                        .find()
                ? Truth.YES
                : inComments(issue, comment -> mention.matcher(comment.body()).find());
        return switch (name) {
            case "author" -> wrote;
            case "assignee" -> assigned;
            case "commenter" -> commented;
            case "mentions" -> mentioned;
            default ->
                issue -> List.of(wrote, assigned, commented, mentioned).stream()
                        .map(part -> part.apply(issue))
                        .reduce(Truth.NO, Truth::or);
        };
    }

    /** A bot is {@code app/name} in a search and {@code name[bot]} on an issue. */
    private static String login(String spelled) {
        return Texts.lower(spelled).replaceAll("^@|^app/|\\[bot]$", "").replace("copilot-swe-agent", "copilot");
    }

    Truth inComments(Issue issue, Predicate<Comment> wanted) {
        Comments comments = known.comments().apply(issue);
        if (comments.state() == Comments.State.LOADED) {
            return Truth.of(comments.items().stream().anyMatch(wanted));
        }
        notes.add("Issues whose comments are not loaded are shown too.");
        return Truth.UNKNOWN;
    }

    private Truth linked(Issue issue) {
        if (issue.details().openPulls() != null) {
            return Truth.of(!issue.openPulls().isEmpty());
        }
        notes.add("linked:pr is left out: Docket reads linked pull requests after a sync with a token.");
        return Truth.UNKNOWN;
    }

    private Function<Issue, Truth> time(String name, String value, ToLongFunction<Issue> field) {
        return within(Ranges.ofTimes(value, known.now()), field, name, "2026-01-31, >@today-2w or 2026-01..2026-03");
    }

    private Function<Issue, Truth> count(String name, String value, ToLongFunction<Issue> field) {
        return within(Ranges.ofNumbers(value), field, name, "0, >5 or 2..10");
    }

    private Function<Issue, Truth> within(
            Optional<LongPredicate> range, ToLongFunction<Issue> field, String name, String examples) {
        return range.map(test -> fact(issue -> test.test(field.applyAsLong(issue))))
                .orElseGet(() -> unknown(name + ": is left out. It takes a value such as " + examples + "."));
    }

    private Function<Issue, Truth> onlyGitHub(String qualifier) {
        return unknown(
                qualifier + " is left out: the cached issues cannot answer it. A queue can, since it asks GitHub.");
    }

    private Function<Issue, Truth> unknown(String note) {
        notes.add(note);
        return _ -> Truth.UNKNOWN;
    }

    private Function<Issue, Truth> noting(String note, Predicate<Issue> test) {
        notes.add(note);
        return fact(test);
    }

    private static Function<Issue, Truth> fact(Predicate<Issue> test) {
        return issue -> Truth.of(test.test(issue));
    }
}
