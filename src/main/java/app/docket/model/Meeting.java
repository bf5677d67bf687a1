package app.docket.model;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A triage meeting: its agenda of issue numbers, and what has been decided. Nothing in it has reached GitHub until a
 * write says so.
 *
 * @param writes those of the decisions as they stand
 * @param revoked writes that were taken back or edited after they had been sent; they are never sent again
 */
public record Meeting(
        RepoId repo,
        List<Integer> agenda,
        int position,
        Instant startedAt,
        Map<Integer, Decision> decisions,
        Map<Integer, String> notes,
        List<Write> writes,
        List<Write> revoked) {

    public Meeting {
        agenda = List.copyOf(agenda);
        decisions = Map.copyOf(decisions);
        notes = Map.copyOf(notes);
        List<Integer> order = agenda;
        writes = writes.stream()
                .sorted(Comparator.comparingInt((Write write) -> order.indexOf(write.issue()))
                        .thenComparing(Write::kind))
                .toList();
        revoked = List.copyOf(revoked);
    }

    public Meeting(
            RepoId repo,
            List<Integer> agenda,
            int position,
            Instant startedAt,
            Map<Integer, Decision> decisions,
            Map<Integer, String> notes,
            List<Write> writes) {
        this(repo, agenda, position, startedAt, decisions, notes, writes, List.of());
    }

    public static Meeting start(RepoId repo, List<Integer> agenda, Instant now) {
        if (agenda.isEmpty()) {
            throw Failure.badInput("A meeting needs at least one issue. Reset the filters.");
        }
        return new Meeting(repo, agenda, 0, now, Map.of(), Map.of(), List.of());
    }

    public IssueKey current() {
        return new IssueKey(repo, agenda.get(position));
    }

    public Meeting moveTo(int index) {
        return new Meeting(
                repo, agenda, Math.clamp(index, 0, agenda.size() - 1), startedAt, decisions, notes, writes, revoked);
    }

    /** Replaces the current issue's decision with its writes, and moves on. At the end it goes back to the first undecided issue. */
    public Meeting decide(Decision decision, List<Write> staged) {
        int number = agenda.get(position);
        Map<Integer, Decision> decided = new HashMap<>(decisions);
        decided.put(number, decision);
        Stream<Write> kept =
                writes.stream().filter(write -> write.issue() != number || write.kind() == Write.Kind.PLAN_COMMENT);
        int next = position + 1 < agenda.size()
                ? position + 1
                : IntStream.range(0, agenda.size())
                        .filter(index -> !decided.containsKey(agenda.get(index)))
                        .findFirst()
                        .orElse(position);
        return new Meeting(
                repo,
                agenda,
                next,
                startedAt,
                decided,
                notes,
                Stream.concat(kept, staged.stream()).toList(),
                revoked);
    }

    public Meeting withNote(int number, String note) {
        Map<Integer, String> all = new HashMap<>(notes);
        all.put(number, RunOrder.checkLength(note, "The note"));
        all.values().removeIf(String::isEmpty);
        return new Meeting(repo, agenda, position, startedAt, decisions, all, writes, revoked);
    }

    public Meeting withWrites(List<Write> changed) {
        return new Meeting(repo, agenda, position, startedAt, decisions, notes, changed, revoked);
    }

    public Meeting withRevoked(List<Write> changed) {
        return new Meeting(repo, agenda, position, startedAt, decisions, notes, writes, changed);
    }

    public Meeting change(String id, UnaryOperator<Write> change) {
        return withWrites(writes.stream()
                .map(write -> write.id().equals(id) ? change.apply(write) : write)
                .toList());
    }

    public List<Write> writesFor(int number) {
        return writes.stream().filter(write -> write.issue() == number).toList();
    }

    public List<Write> revokedFor(int number) {
        return revoked.stream().filter(write -> write.issue() == number).toList();
    }

    /** Revoked writes of which a look at GitHub would tell whether they arrived. */
    public List<Write> unverified() {
        return revoked.stream()
                .filter(write -> write.isOutstanding() && write.kind() != Write.Kind.EXECUTE)
                .toList();
    }

    public List<Write> outstanding() {
        return writes.stream().filter(Write::isOutstanding).toList();
    }

    /** How many issues have something that is not applied yet. */
    public long unapplied() {
        return outstanding().stream().map(Write::issue).distinct().count();
    }

    public boolean isBlank() {
        return decisions.isEmpty() && notes.isEmpty() && writes.isEmpty() && revoked.isEmpty();
    }

    public int undecided() {
        return agenda.size() - decisions.size();
    }

    /** Whether the issue comes back next time: it was deferred or not reached, or its decision is not applied. */
    public boolean carriesOver(int number) {
        return decisions.getOrDefault(number, Decision.DEFER) == Decision.DEFER
                || writesFor(number).stream().anyMatch(Write::isOutstanding);
    }

    /** Such as "Assign: ana". */
    public String describe(int number) {
        Decision decision = decisions.get(number);
        List<Write> named = writesFor(number).stream()
                .filter(write -> write.kind() != Write.Kind.PLAN_COMMENT
                        && !write.value().isEmpty())
                .toList();
        String detail = decision == Decision.NEEDS_INFORMATION || decision == Decision.DECLINE
                ? ""
                : named.stream()
                        .filter(write -> write.kind().closes())
                        .map(close -> "of " + close.value())
                        .findFirst()
                        .orElseGet(() -> named.stream()
                                .map(write -> Texts.shorten(
                                        Texts.oneLine(write.value()).replaceFirst("^Duplicate ", ""), 80))
                                .collect(joining("; ")));
        return decision == null
                ? "Not decided"
                : decision.title() + (detail.isEmpty() ? "" : (detail.startsWith("of #") ? " " : ": ") + detail);
    }
}
