package app.docket.ui.deciding;

import app.docket.model.Failure;
import app.docket.model.IssueKey;
import app.docket.model.Meeting;
import app.docket.model.Texts;
import app.docket.model.Write;
import app.docket.playbook.ChangeSet;
import app.docket.playbook.Outcome;
import app.docket.triage.Meetings;
import app.docket.triage.Workspace;
import app.docket.ui.picker.Comparison;
import app.docket.ui.picker.Option;
import app.docket.ui.picker.Picker;
import app.docket.ui.picker.Picker.Allows;
import app.docket.ui.picker.Prompt;
import app.docket.ui.picker.Question;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Single changes to one issue, beside its outcome: adding one, what is staged, and taking one off again. */
public final class ChangesViewModel {
    private final Meetings meetings;
    private final Workspace workspace;
    private final DecisionsViewModel decisions;

    /**
     * One staged change.
     *
     * @param name the label or person, or else the id of the write
     */
    public record Staged(String text, Write.Kind kind, String name, Write.Status status) {
        public boolean canTakeOff() {
            return status == Write.Status.PENDING || status == Write.Status.FAILED;
        }
    }

    public ChangesViewModel(Meetings meetings, Workspace workspace, DecisionsViewModel decisions) {
        this.meetings = meetings;
        this.workspace = workspace;
        this.decisions = decisions;
    }

    /** Lists every kind of change. */
    public Picker menu(IssueKey issue) {
        return Picker.ofOne(
                "Add a change to #" + issue.number(),
                "change",
                Arrays.stream(ChangeKey.values())
                        .map(key -> Option.of(key.name(), key.title, "").withKey(key.cap()))
                        .toList(),
                chosen -> add(issue, ChangeKey.valueOf(chosen)));
    }

    /** Returns what has to be asked first. Throws a {@link Failure} to refuse. */
    public Optional<Prompt> add(IssueKey issue, ChangeKey change) {
        String title = "#" + issue.number() + ": " + change.title;
        ChangeSet.Builder one = ChangeSet.builder();
        NamePickers pickers = decisions.pickers(List.of(issue.number()));
        return switch (change) {
            case ADD_LABELS ->
                Optional.of(pickers.labels(
                        title, picked -> stage(issue, one.addLabels(picked.values()), picked.created())));
            case REMOVE_LABELS -> Optional.of(removeLabels(issue, title, pickers.presentLabels()));
            case TYPE -> {
                if (pickers.catalog().types().complete()
                        && pickers.catalog().types().entries().isEmpty()) {
                    throw Failure.badInput("This repository has no issue types. Use a label: press B.");
                }
                yield Optional.of(pickers.type(title, "No type", name -> stage(issue, one.type(name))));
            }
            case MILESTONE ->
                Optional.of(pickers.milestone(title, "No milestone", name -> stage(issue, one.milestone(name))));
            case ASSIGN -> Optional.of(pickers.people(title, picked -> stage(issue, one.assign(picked.values()))));
            case TITLE -> {
                String now = valueOf(issue, Write.Kind.TITLE)
                        .orElse(workspace.issue(issue).title());
                yield Optional.of(new Question(
                        title, "Title", 1, now, text -> stage(issue, one.title(text.equals(now) ? null : text))));
            }
            case COMMENT ->
                Optional.of(new Question(
                        title,
                        "Comment",
                        6,
                        valueOf(issue, Write.Kind.COMMENT).orElse(""),
                        text -> stage(issue, one.comment(text.isBlank() ? null : text))));
            case CLOSE -> Optional.of(close(issue, title));
            case TRANSFER -> Optional.of(transfer(issue, title));
            case EXECUTE -> {
                stage(issue, one.execute(true));
                decisions.warnAboutExecuting(issue);
                yield Optional.empty();
            }
        };
    }

    private Picker removeLabels(IssueKey issue, String title, List<Option> present) {
        if (present.isEmpty()) {
            throw Failure.badInput("#" + issue.number() + " has no labels. Backspace takes off one that is staged.");
        }
        return new Picker(
                title,
                "label",
                present,
                Set.of(Allows.SEVERAL),
                List.of(),
                picked -> stage(issue, ChangeSet.builder().removeLabels(picked.values())));
    }

    private Picker close(IssueKey issue, String title) {
        return Picker.ofOne(
                title,
                "reason",
                List.of(
                        Option.of(ChangeSet.Close.COMPLETED.name(), "Completed", "Done, fixed or answered"),
                        Option.of(ChangeSet.Close.NOT_PLANNED.name(), "Not planned", "It will not be done"),
                        Option.of(ChangeSet.Close.DUPLICATE.name(), "Duplicate", "Another issue covers it")),
                reason -> {
                    ChangeSet.Builder close = ChangeSet.builder().close(ChangeSet.Close.valueOf(reason));
                    return reason.equals(ChangeSet.Close.DUPLICATE.name())
                            ? Optional.of(
                                    new Comparison(title, issue, original -> stage(issue, close.duplicateOf(original))))
                            : stage(issue, close);
                });
    }

    /** Docket lists no repositories, so it offers those that the playbook or this meeting names. */
    private Prompt transfer(IssueKey issue, String title) {
        List<String> known = Stream.concat(
                        meetings.get(issue.repo()).writes().stream()
                                .filter(write -> write.kind() == Write.Kind.TRANSFER)
                                .map(Write::value),
                        decisions.outcomes().stream()
                                .map(Outcome::changes)
                                .map(ChangeSet::transfer)
                                .filter(Objects::nonNull))
                .distinct()
                .toList();
        return known.isEmpty()
                ? new Question(
                        title,
                        "The repository, as owner/name",
                        1,
                        "",
                        name -> stage(issue, ChangeSet.builder().transfer(name)))
                : new Picker(
                        title,
                        "repository",
                        known.stream().map(name -> Option.of(name, name, "")).toList(),
                        Set.of(Allows.UNLISTED),
                        List.of(),
                        picked -> stage(
                                issue,
                                ChangeSet.builder().transfer(picked.values().getFirst())));
    }

    /** What was added by hand before, which a second one replaces. */
    private Optional<String> valueOf(IssueKey issue, Write.Kind kind) {
        return meetings.get(issue.repo()).writesFor(issue.number()).stream()
                .filter(write -> write.kind() == kind
                        && write.isOutstanding()
                        && write.basis().byHand())
                .map(Write::value)
                .findFirst();
    }

    private Optional<Prompt> stage(IssueKey issue, ChangeSet.Builder change) {
        return stage(issue, change, Set.of());
    }

    private Optional<Prompt> stage(IssueKey issue, ChangeSet.Builder change, Set<String> newLabels) {
        if (!change.build().isEmpty()) {
            meetings.add(issue.repo(), List.of(issue.number()), change.build(), newLabels);
        }
        return Optional.empty();
    }

    /** Each label and person stands alone. */
    public List<Staged> staged(IssueKey issue) {
        return meetings.get(issue.repo()).writesFor(issue.number()).stream()
                .flatMap(write -> write.kind().hasNames()
                        ? write.names().stream()
                                .map(name -> new Staged(
                                        write.withNames(List.of(name)).brief()
                                                + (write.approval().newLabels().contains(name) ? " (new)" : ""),
                                        write.kind(),
                                        name,
                                        write.status()))
                        : Stream.of(new Staged(words(write), write.kind(), write.id(), write.status())))
                .toList();
    }

    /** An issue can have two comments, and for some teams a comment is the whole decision. */
    private static String words(Write write) {
        return write.kind() == Write.Kind.COMMENT
                ? "comment “" + Texts.shorten(Texts.oneLine(write.value()), 36) + "”"
                : write.brief();
    }

    public void takeOff(IssueKey issue, Staged change) {
        meetings.takeOff(issue, change.kind(), change.name());
    }

    public void undecide(IssueKey issue) {
        meetings.undecide(issue);
    }

    /** Lists what can be taken off, the outcome last. Throws a {@link Failure} when there is nothing. */
    public Picker takeOffPicker(IssueKey issue) {
        Meeting meeting = meetings.get(issue.repo());
        List<Staged> changes = staged(issue).stream().filter(Staged::canTakeOff).toList();
        List<Option> options = new ArrayList<>(IntStream.range(0, changes.size())
                .mapToObj(index -> Option.of(
                        Integer.toString(index),
                        Texts.shorten(changes.get(index).text(), 80),
                        ""))
                .toList());
        if (meeting.decisions().containsKey(issue.number())) {
            options.add(Option.of("", meeting.outcomeName(issue.number()), "The outcome, with all of its changes"));
        }
        if (options.isEmpty()) {
            throw Failure.badInput("Nothing is staged on #" + issue.number() + ". U undoes the last step.");
        }
        return Picker.ofOne("#" + issue.number() + ": Take off", "change", options, chosen -> {
            if (chosen.isEmpty()) {
                undecide(issue);
            } else {
                takeOff(issue, changes.get(Integer.parseInt(chosen)));
            }
            return Optional.empty();
        });
    }
}
