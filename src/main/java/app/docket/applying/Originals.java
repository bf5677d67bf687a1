package app.docket.applying;

import app.docket.model.Failure;
import app.docket.model.IssueRef;
import app.docket.model.Meeting;
import app.docket.model.RepoRef;
import app.docket.model.Repository;
import app.docket.model.Texts;
import app.docket.model.Write;
import app.docket.model.Write.Kind;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The issue that a duplicate points to. Its comment and its close both name it. */
public final class Originals {
    private static final Pattern IN_COMMENT = Pattern.compile("(?i)(?<=\\bduplicate of )\\S*\\d");

    private Originals() {}

    public static List<Write> writes(int issue, IssueRef original) {
        return List.of(
                Write.pending(issue, Kind.COMMENT, "Duplicate of " + spelled(original)),
                Write.pending(issue, Kind.CLOSE_DUPLICATE, spelled(original)));
    }

    /** Reads what was typed, and refuses what cannot be right. An issue of this repository comes back without one. */
    public static IssueRef read(String typed, int issue, Meeting meeting, Repository repository) {
        IssueRef original = local(
                IssueRef.find(typed).orElseThrow(() -> Failure.badInput("Name the original by its number or link.")),
                repository);
        RepoRef home = IssueRef.find(typed).map(IssueRef::repo).orElse(null);
        if (home != null
                && !home.host().equals(repository.ref().host())
                && Texts.lower(typed).contains(home.host())) {
            throw Failure.badInput(
                    "The original has to be on " + repository.ref().host() + ".");
        } else if (original.repo() == null && original.number() == issue) {
            throw Failure.badInput("An issue cannot be a duplicate of itself.");
        }
        Set<Integer> seen = new HashSet<>();
        for (IssueRef next = original; next != null && next.repo() == null && seen.add(next.number()); ) {
            if (next.number() == issue) {
                throw Failure.badInput("#" + original.number()
                        + " is already marked as a duplicate of this issue, so one of them has to stay open.");
            }
            next = named(meeting, next.number())
                    .flatMap(Originals::parse)
                    .map(ref -> local(ref, repository))
                    .orElse(null);
        }
        return original;
    }

    /** What the issue is to be closed as a duplicate of, as it was typed. */
    public static Optional<String> named(Meeting meeting, int issue) {
        return first(meeting, issue, Kind.CLOSE_DUPLICATE)
                .filter(close -> close.status() != Write.Status.SKIPPED)
                .flatMap(close -> close.value().isBlank()
                        ? first(meeting, issue, Kind.COMMENT).flatMap(Originals::inComment)
                        : Optional.of(close.value()));
    }

    /** The id to close the issue with, or zero when no original is named. Asks GitHub whether it can be one. */
    static long verify(int issue, Meeting meeting, Repository repository, IssueTracker tracker) {
        String typed = named(meeting, issue).orElse(null);
        if (typed == null) {
            return 0;
        }
        IssueRef ref = read(typed, issue, meeting, repository);
        IssueTracker.Original original = tracker.original(ref)
                .orElseThrow(() -> Failure.badInput("The original, " + spelled(ref)
                        + ", does not exist, or the token cannot see it. Check the number."));
        if (original.isPull()) {
            throw Failure.badInput(spelled(ref) + " is a pull request, not an issue. Check the number.");
        } else if (original.isDuplicate()
                && (ref.repo() != null || named(meeting, ref.number()).isEmpty())) {
            // Somebody else closed it, perhaps as a duplicate of this very issue.
            throw Failure.badInput(
                    spelled(ref) + " is itself closed as a duplicate. Name the issue that it points to.");
        }
        return original.id();
    }

    /** When the original is corrected in the comment or in the close, the other one follows. */
    static Meeting keepInStep(Meeting before, Meeting after) {
        Meeting result = after;
        for (Write close : after.outstanding()) {
            Write comment = close.kind() == Kind.CLOSE_DUPLICATE
                    ? first(after, close.issue(), Kind.COMMENT).orElse(null)
                    : null;
            if (comment == null || !comment.isOutstanding()) {
                continue;
            }
            String inClose = parse(close.value()).map(Originals::spelled).orElse("");
            String inComment = inComment(comment).orElse("");
            if (wasEdited(before, close) && !inClose.isEmpty()) {
                String text = IN_COMMENT.matcher(comment.value()).replaceFirst(Matcher.quoteReplacement(inClose));
                result = result.change(comment.id(), write -> write.withValue(text));
            } else if (wasEdited(before, comment) && parse(inComment).isPresent()) {
                result = result.change(close.id(), write -> write.withValue(inComment));
            }
        }
        return result;
    }

    private static boolean wasEdited(Meeting before, Write write) {
        return before.writes().stream()
                .anyMatch(old -> old.id().equals(write.id()) && !old.value().equals(write.value()));
    }

    private static IssueRef local(IssueRef ref, Repository repository) {
        boolean here = Stream.ofNullable(ref.repo())
                .allMatch(home -> repository.allRefs().stream()
                        .anyMatch(known -> known.fullName().equalsIgnoreCase(home.fullName())));
        return here ? new IssueRef(null, ref.number()) : ref;
    }

    private static Optional<Write> first(Meeting meeting, int issue, Kind kind) {
        return meeting.writesFor(issue).stream()
                .filter(write -> write.kind() == kind)
                .findFirst();
    }

    private static Optional<String> inComment(Write comment) {
        return IN_COMMENT
                .matcher(comment.value())
                .results()
                .map(match -> match.group())
                .findFirst();
    }

    private static Optional<IssueRef> parse(String typed) {
        try {
            return IssueRef.find(typed);
        } catch (Failure halfTyped) {
            return Optional.empty();
        }
    }

    public static String spelled(IssueRef ref) {
        return (ref.repo() == null ? "" : ref.repo().fullName()) + "#" + ref.number();
    }
}
