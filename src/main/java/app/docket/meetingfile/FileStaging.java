package app.docket.meetingfile;

import static app.docket.userfiles.Spelling.quoted;
import static java.nio.charset.StandardCharsets.UTF_8;

import app.docket.applying.Revisions;
import app.docket.deciding.Choice;
import app.docket.deciding.Staging;
import app.docket.deciding.Subject;
import app.docket.model.ConnectedRepo;
import app.docket.model.Decision;
import app.docket.model.Failure;
import app.docket.model.Meeting;
import app.docket.model.Texts;
import app.docket.model.Write;
import app.docket.playbook.ChangeFields;
import app.docket.playbook.ChangeSet;
import app.docket.playbook.Mention;
import app.docket.playbook.Outcome;
import app.docket.playbook.TeamSetup;
import app.docket.userfiles.Faults;
import app.docket.userfiles.Spelling;
import app.docket.userfiles.Value;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Makes the meeting that a file describes, or says all that is wrong with the file. It changes nothing. */
final class FileStaging {
    private final ConnectedRepo repo;
    private final TeamSetup setup;
    private final Staging staging;
    private final IntFunction<Subject> subjects;

    FileStaging(ConnectedRepo repo, TeamSetup setup, IntFunction<Subject> subjects) {
        this.repo = repo;
        this.setup = setup;
        this.staging = new Staging(repo, setup);
        this.subjects = subjects;
    }

    Meeting stage(MeetingFile file, Instant startedAt) {
        Meeting saved = recorded(file, startedAt);
        Meeting meeting = saved;
        Faults faults = new Faults();
        for (Entry entry : file.entries) {
            Entry.Order order = entry.order();
            if (order != null && (entry.record() != null || !order.toJson().isEmpty())) {
                Meeting before = meeting;
                meeting = faults.attempt(() -> staged(before, entry, order)).orElse(before);
            }
        }
        faults.refuseIfAny();
        Meeting whole = Revisions.settle(saved, meeting);
        int current = whole.agenda().indexOf(file.current());
        // Moving on from the end finds the first issue that is not decided.
        return current >= 0
                ? whole.moveTo(current)
                : whole.undecided() == 0
                        ? whole
                        : whole.moveTo(Integer.MAX_VALUE).moveOn();
    }

    private Meeting recorded(MeetingFile file, Instant startedAt) {
        Map<Integer, Decision> decisions = new HashMap<>();
        Map<Integer, Meeting.Verdict> verdicts = new HashMap<>();
        Map<Integer, String> notes = new HashMap<>();
        List<Write> writes = new ArrayList<>();
        List<Write> revoked = new ArrayList<>();
        Map<String, Integer> owners = new HashMap<>();
        for (Entry entry : file.entries) {
            IssueRecord record = entry.record();
            if (!entry.note().isEmpty()) {
                notes.put(entry.number(), entry.note());
            }
            if (record == null) {
                continue;
            } else if (record.decision() != null) {
                decisions.put(entry.number(), record.decision());
                verdicts.put(entry.number(), record.verdict());
            }
            for (Write write : record.writes()) {
                Integer owner = owners.putIfAbsent(write.id(), entry.number());
                if (owner != null) {
                    throw entry.fields()
                            .get("record")
                            .problem("This record is a copy of that of #" + owner + ". Take it out.");
                }
            }
            writes.addAll(record.writes());
            revoked.addAll(record.revoked());
        }
        return new Meeting(repo.id(), file.agenda(), 0, startedAt, decisions, notes, writes, revoked, verdicts);
    }

    private Meeting staged(Meeting before, Entry entry, Entry.Order order) {
        int number = entry.number();
        Outcome outcome =
                order.outcome().isEmpty() ? null : outcome(entry.fields().get("outcome"));
        checkNames(entry, order);
        Meeting open = entry.record() == null
                ? before
                : before.undecide(number)
                        .withWrites(before.writes().stream()
                                .filter(write -> write.issue() != number || write.kind() == Write.Kind.PLAN_COMMENT)
                                .toList());
        Meeting after;
        try {
            Subject subject = subjects.apply(number);
            Set<String> newLabels = Set.copyOf(order.newLabels());
            after = outcome == null
                    ? staging.add(open, subject, withReply(order), newLabels)
                    : decided(before, open, subject, outcome, order);
        } catch (Failure refused) {
            throw entry.fields().get(outcome == null ? "number" : "outcome").problem(refused.getMessage());
        }
        if (outcome != null) {
            OutcomeChecks.refuseSurprises(entry, outcome, order, after.writesFor(number));
        }
        return after.writesFor(number).stream().noneMatch(write -> write.kind() == Write.Kind.COMMENT)
                ? after
                : after.withWrites(after.writes().stream()
                        .map(write -> write.issue() == number && write.kind() == Write.Kind.COMMENT
                                ? repeatable(write)
                                : write)
                        .toList());
    }

    /** A comment that the room added beside the outcome's is saved as the reply, and stays a comment of its own. */
    private Meeting decided(Meeting saved, Meeting open, Subject subject, Outcome outcome, Entry.Order order) {
        Choice choice = choice(open, subject, outcome, order).creating(Set.copyOf(order.newLabels()));
        boolean isApart = saved.writesFor(subject.issue().number()).stream()
                .anyMatch(write -> write.kind() == Write.Kind.COMMENT
                        && write.basis().byHand()
                        && write.value().strip().equals(order.reply().strip()));
        return isApart
                ? staging.add(
                        staging.decide(open, subject, choice.withReply("")),
                        subject,
                        ChangeSet.builder().comment(order.reply()).build(),
                        Set.of())
                : staging.decide(open, subject, choice);
    }

    private Outcome outcome(Value typed) {
        List<String> names =
                setup.playbook().outcomes().stream().map(Outcome::name).toList();
        return setup.playbook()
                .outcome(typed.name())
                .or(() -> setup.playbook().outcomes().stream()
                        .filter(outcome -> Stream.concat(
                                        Stream.of(outcome.name()),
                                        Stream.ofNullable(outcome.builtIn()).map(String::valueOf))
                                .anyMatch(name -> Spelling.plain(name).equals(Spelling.plain(typed.name()))))
                        .findFirst())
                .orElseThrow(() -> typed.problem(
                        (setup.isBroken() ? "The team's playbook cannot be used, and the default" : "The playbook")
                                + " has no outcome " + quoted(typed.name()) + ". "
                                + Spelling.didYouMean(
                                        typed.name(), names, "It has " + String.join(", ", names) + ".")));
    }

    /** Staging would refuse these too, but could not name the line. Those who took part in an issue can be assigned to it. */
    private void checkNames(Entry entry, Entry.Order order) {
        ChangeFields.mentions(order.changes(), entry.fields()).stream()
                .filter(mention -> switch (mention.kind()) {
                    case PERSON -> lacks(subjects.apply(entry.number()).participants(), mention);
                    case LABEL -> lacks(order.newLabels(), mention) && lacks(repo.labelNames(), mention);
                    case TYPE, MILESTONE -> true;
                })
                .flatMap(mention -> mention.problem(setup.catalog()).stream())
                .findFirst()
                .ifPresent(problem -> {
                    throw Failure.badInput(problem);
                });
    }

    private static boolean lacks(List<String> names, Mention mention) {
        return names.stream().noneMatch(mention.name()::equalsIgnoreCase);
    }

    /** Where the outcome's comment has a place for a reply, a comment without its opening goes there, and the bot's command stays. */
    private Choice choice(Meeting meeting, Subject subject, Outcome outcome, Entry.Order order) {
        String comment = order.changes().comment();
        String template = outcome.changes().comment();
        if (comment != null
                && template != null
                && order.reply().isEmpty()
                && Texts.lower(template).contains("{reply}")) {
            Choice without = Choice.of(outcome)
                    .filledWith(order.changes().toBuilder().comment(null).build());
            String opening = staging.commentDraft(meeting, subject, without)
                    .lines()
                    .findFirst()
                    .orElse("");
            if (!comment.contains(opening)) {
                return without.withReply(comment);
            }
        } else if (comment != null && template != null) {
            ChangeSet whole = order.changes().toBuilder()
                    .comment(OutcomeChecks.withCommands(template, comment))
                    .build();
            return Choice.of(outcome).filledWith(whole).withReply(order.reply());
        }
        return Choice.of(outcome).filledWith(order.changes()).withReply(order.reply());
    }

    private static ChangeSet withReply(Entry.Order order) {
        String comment = order.changes().comment();
        return order.reply().isEmpty()
                ? order.changes()
                : order.changes().toBuilder()
                        .comment(comment == null ? order.reply() : comment + "\n\n" + order.reply())
                        .build();
    }

    /** A comment is known by the id in its marker, so each run of this file has to give it the same one. */
    private static Write repeatable(Write comment) {
        return comment.withId(UUID.nameUUIDFromBytes((comment.issue() + "\n" + comment.value()).getBytes(UTF_8))
                .toString());
    }
}
