package app.docket.deciding;

import static java.util.Objects.requireNonNullElse;

import app.docket.applying.Fields;
import app.docket.applying.Names;
import app.docket.applying.Originals;
import app.docket.model.ConnectedRepo;
import app.docket.model.Decision;
import app.docket.model.Failure;
import app.docket.model.Meeting;
import app.docket.model.Texts;
import app.docket.model.Write;
import app.docket.model.Write.Kind;
import app.docket.playbook.ChangeSet;
import app.docket.playbook.ChangeSet.Close;
import app.docket.playbook.Outcome;
import app.docket.playbook.TeamSetup;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Stages decisions in one repository, by its playbook and with its names. Every method fails on what cannot be right. */
public final class Staging {
    public static final String ASKING = "Thanks for the report. We need a little more to go on:\n\n";

    private final ConnectedRepo repo;
    private final List<String> clearLabels;
    private final RealNames names;

    public Staging(ConnectedRepo repo, TeamSetup setup) {
        this.repo = repo;
        this.clearLabels = setup.playbook().clearLabels();
        this.names = new RealNames(repo, setup.catalog());
    }

    /** Stages the same on several issues. A refusal then names the issue. */
    public static Meeting each(Meeting meeting, List<Subject> subjects, BiFunction<Meeting, Subject, Meeting> change) {
        Meeting result = meeting;
        for (Subject subject : subjects) {
            try {
                result = change.apply(result, subject);
            } catch (Failure failure) {
                String name = "#" + subject.number();
                throw subjects.size() == 1 || failure.getMessage().startsWith(name)
                        ? failure
                        : new Failure(failure.kind(), name + ": " + failure.getMessage());
            }
        }
        return result;
    }

    public Meeting decide(Meeting meeting, Subject subject, Choice choice) {
        Outcome outcome = choice.outcome();
        ChangeSets.refuseContradiction(outcome.changes());
        ChangeSets.refuseContradiction(choice.filled());
        // A typo is refused, but a playbook's label that no longer exists is on no issue.
        choice.filled().removeLabels().forEach(names::label);
        ChangeSet changes = changes(choice);
        if (outcome.builtIn() == Decision.ASSIGN && changes.assign().isEmpty()) {
            throw Failure.badInput("Name somebody to assign.");
        }
        List<Write> writes = writes(meeting, subject, changes, choice.reply(), choice.newLabels());
        return place(meeting, subject, likeness(outcome, changes), outcome.name(), writes);
    }

    /** One of Docket's own decisions, with its detail as it was typed. Apply checks the names. */
    public Meeting decide(Meeting meeting, Subject subject, Decision decision, String detail) {
        int number = subject.number();
        Stream<Write> writes = switch (decision) {
            case EXECUTE -> Stream.of(subject.execute().get());
            case ACCEPT -> Stream.of(Write.pending(number, Kind.LABEL, detail));
            case ASSIGN -> Stream.of(Write.pending(number, Kind.ASSIGN, detail));
            case NEEDS_INFORMATION ->
                Stream.concat(
                        Stream.of(Write.pending(
                                number, Kind.COMMENT, detail.isBlank() ? ASKING + subject.questions() : detail)),
                        names.needsInfoLabel().stream().map(label -> named(number, Kind.LABEL, List.of(label))));
            case DUPLICATE ->
                Originals.writes(number, Originals.read(detail, number, meeting, repo.repository())).stream();
            case DECLINE ->
                Stream.of(
                                Write.pending(number, Kind.COMMENT, detail),
                                Write.pending(number, Kind.CLOSE_NOT_PLANNED, ""))
                        .filter(write -> write.kind().closes() || !write.value().isBlank());
            case DEFER -> Stream.of();
        };
        return place(meeting, subject, decision, decision.title(), checked(writes.toList()));
    }

    public Meeting add(Meeting meeting, Subject subject, ChangeSet changes, Set<String> newLabels) {
        ChangeSets.refuseContradiction(changes);
        changes.removeLabels().forEach(names::label);
        ChangeSet whole = closingDuplicate(changes, comment(changes), true);
        return Placing.byHand(meeting, subject.number(), writes(meeting, subject, whole, "", newLabels));
    }

    /** Puts this way of executing the plan in the place of a staged one, else decides to execute it so. */
    public Meeting execute(Meeting meeting, Subject subject, Write way) {
        return Placing.inPlaceOfExecute(meeting, way)
                .orElseGet(() -> place(meeting, subject, Decision.EXECUTE, Decision.EXECUTE.title(), List.of(way)));
    }

    /** The comment as far as it can be filled in yet, or empty. */
    public String commentDraft(Meeting meeting, Subject subject, Choice choice) {
        ChangeSet changes = ChangeSets.merge(own(choice), choice.filled());
        String original;
        try {
            original = original(meeting, subject, changes);
        } catch (Failure unreadable) {
            original = "";
        }
        return comment(changes).fill(subject.issue(), original, subject.questions(), choice.reply());
    }

    private Meeting place(Meeting meeting, Subject subject, Decision decision, String name, List<Write> writes) {
        List<Write> all = decision == Decision.DEFER ? writes : withCleared(meeting, subject, writes);
        // A plan that is being executed advises no more.
        Meeting.Verdict earlier = meeting.verdicts().get(subject.number());
        String advised = subject.advised().isEmpty() && earlier != null ? earlier.advised() : subject.advised();
        return Placing.outcome(meeting, subject.number(), decision, new Meeting.Verdict(name, advised), all);
    }

    /** A label that this meeting has already taken off still counts, so that deciding again changes nothing. */
    private List<Write> withCleared(Meeting meeting, Subject subject, List<Write> writes) {
        int number = subject.number();
        List<String> had = ChangeSets.join(
                subject.issue().labelNames(),
                namesOf(
                        Kind.UNLABEL,
                        Stream.concat(meeting.writesFor(number).stream(), meeting.revokedFor(number).stream())
                                .filter(Write::wasSent)
                                .toList()));
        List<String> cleared = Names.missing(clearLabels, namesOf(Kind.LABEL, writes)).stream()
                .flatMap(label -> Names.find(label, had).stream())
                .toList();
        return cleared.isEmpty()
                ? writes
                : Stream.concat(
                                writes.stream().filter(write -> write.kind() != Kind.UNLABEL),
                                Stream.of(named(
                                        number, Kind.UNLABEL, ChangeSets.join(namesOf(Kind.UNLABEL, writes), cleared))))
                        .toList();
    }

    private ChangeSet changes(Choice choice) {
        ChangeSet own = own(choice);
        return closingDuplicate(
                ChangeSets.merge(own, choice.filled()),
                comment(own),
                choice.outcome().ask().contains(Outcome.Ask.DUPLICATE_OF));
    }

    /** Naming an original closes the issue, unless the comment hands that to the team's bot. */
    private static ChangeSet closingDuplicate(ChangeSet changes, CommentTemplate template, boolean isAskedFor) {
        if (changes.duplicateOf() == null
                || changes.close() == Close.DUPLICATE
                || template.uses("duplicate_of")
                || comment(changes).uses("duplicate_of")) {
            return changes;
        } else if (!isAskedFor || ChangeSets.fates(changes) > 0) {
            throw Failure.badInput("An original is named, but this does not close the issue as a duplicate.");
        }
        return changes.toBuilder().close(Close.DUPLICATE).build();
    }

    /** The outcome's changes before the room has filled in any. */
    private ChangeSet own(Choice choice) {
        Decision builtIn = choice.outcome().builtIn();
        ChangeSet.Builder own = choice.outcome().changes().toBuilder();
        if (builtIn == null) {
            return own.build();
        }
        return (switch (builtIn) {
                    case EXECUTE -> own.execute(true);
                    case ACCEPT ->
                        choice.filled().addLabels().isEmpty()
                                ? own.addLabels(names.acceptedLabel().stream().toList())
                                : own;
                    case NEEDS_INFORMATION ->
                        own.comment(choice.reply().isBlank() ? ASKING + "{questions}" : "{reply}")
                                .addLabels(names.needsInfoLabel().stream().toList());
                    case DUPLICATE -> own.comment("Duplicate of {duplicate_of}").close(Close.DUPLICATE);
                    case DECLINE -> own.close(Close.NOT_PLANNED);
                    case ASSIGN, DEFER -> own;
                })
                .build();
    }

    private static Decision likeness(Outcome outcome, ChangeSet changes) {
        if (outcome.builtIn() != null) {
            return outcome.builtIn();
        } else if (outcome.name().equalsIgnoreCase(Decision.DEFER.title())
                || (outcome.key().equalsIgnoreCase("L")
                        && outcome.changes().isEmpty()
                        && outcome.ask().isEmpty())) {
            return Decision.DEFER;
        } else if (changes.execute()) {
            return Decision.EXECUTE;
        } else if (ChangeSets.fates(changes) > 0) {
            return changes.close() == Close.DUPLICATE ? Decision.DUPLICATE : Decision.DECLINE;
        }
        return outcome.key().equalsIgnoreCase("I") || comment(outcome.changes()).uses("questions")
                ? Decision.NEEDS_INFORMATION
                : changes.assign().isEmpty() ? Decision.ACCEPT : Decision.ASSIGN;
    }

    private List<Write> writes(
            Meeting meeting, Subject subject, ChangeSet changes, String reply, Set<String> newLabels) {
        int number = subject.number();
        List<Write> writes = new ArrayList<>();
        field(writes, subject, Kind.TITLE, changes.title() == null ? null : Texts.oneLine(changes.title()));
        field(writes, subject, Kind.TYPE, changes.type() == null ? null : names.type(changes.type()));
        field(
                writes,
                subject,
                Kind.MILESTONE,
                changes.milestone() == null ? null : names.milestone(changes.milestone()));
        writes.add(labels(meeting, number, changes.addLabels(), newLabels));
        writes.add(named(
                number,
                Kind.UNLABEL,
                changes.removeLabels().stream()
                        .filter(label -> !names.lacksLabel(label))
                        .map(names::label)
                        .toList()));
        writes.add(named(
                number,
                Kind.ASSIGN,
                changes.assign().stream()
                        .map(login -> names.person(login, subject.participants()))
                        .toList()));
        String original = original(meeting, subject, changes);
        if (original.isEmpty()
                && (changes.close() == Close.DUPLICATE || comment(changes).uses("duplicate_of"))) {
            throw Failure.badInput("Name the original by its number or link.");
        }
        writes.add(Write.pending(
                number, Kind.COMMENT, comment(changes).fill(subject.issue(), original, subject.questions(), reply)));
        writes.removeIf(write -> !write.kind().setsField() && write.value().isBlank());
        if (changes.execute()) {
            writes.add(subject.execute().get());
        } else if (changes.transfer() != null) {
            writes.add(Write.pending(number, Kind.TRANSFER, names.target(changes.transfer())));
        } else if (changes.close() != null) {
            writes.add(
                    switch (changes.close()) {
                        case COMPLETED -> Write.pending(number, Kind.CLOSE_COMPLETED, "");
                        case NOT_PLANNED -> Write.pending(number, Kind.CLOSE_NOT_PLANNED, "");
                        case DUPLICATE -> Write.pending(number, Kind.CLOSE_DUPLICATE, original);
                    });
        }
        return checked(writes);
    }

    /** A label that the team has asked to create for one issue serves the others too. */
    private Write labels(Meeting meeting, int number, List<String> typed, Set<String> newLabels) {
        List<String> allowed = Stream.concat(
                        meeting.writes().stream().flatMap(write -> write.approval().newLabels().stream()),
                        newLabels.stream().map(String::strip))
                .toList();
        List<String> real = typed.stream()
                .map(label -> names.findLabel(label)
                        .or(() -> Names.find(label.strip(), allowed))
                        .orElseGet(() -> names.label(label)))
                .toList();
        Write write = named(number, Kind.LABEL, real);
        for (String label : real) {
            write = allowed.contains(label) ? write.creating(label) : write;
        }
        return write;
    }

    private String original(Meeting meeting, Subject subject, ChangeSet changes) {
        return changes.duplicateOf() == null
                ? ""
                : Originals.spelled(
                        Originals.read(changes.duplicateOf(), subject.number(), meeting, repo.repository()));
    }

    private static void field(List<Write> writes, Subject subject, Kind kind, @Nullable String value) {
        if (value != null) {
            writes.add(Write.pending(subject.number(), kind, value).replacing(Fields.of(subject.issue(), kind)));
        }
    }

    private static CommentTemplate comment(ChangeSet changes) {
        return new CommentTemplate(requireNonNullElse(changes.comment(), ""));
    }

    private static Write named(int number, Kind kind, List<String> names) {
        return Write.pending(number, kind, "").withNames(names);
    }

    private static List<String> namesOf(Kind kind, List<Write> writes) {
        return writes.stream()
                .filter(write -> write.kind() == kind)
                .flatMap(write -> write.names().stream())
                .toList();
    }

    private static List<Write> checked(List<Write> writes) {
        writes.stream()
                .map(Write::problem)
                .filter(problem -> !problem.isEmpty())
                .findFirst()
                .ifPresent(problem -> {
                    throw Failure.badInput(problem);
                });
        return writes;
    }
}
