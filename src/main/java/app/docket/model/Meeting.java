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
 * @param decisions for a team's own outcome, the one of Docket's that it is most like
 * @param writes those of the decisions as they stand, and those added by hand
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
        List<Write> revoked,
        Map<Integer, Verdict> verdicts) {

    /**
     * An issue's outcome by its name.
     *
     * @param advised the outcome that the agent had advised by then, or empty
     */
    public record Verdict(String outcome, String advised) {}

    public enum State {
        UNDECIDED,
        /** It has changes that were added by hand, and no outcome. */
        CHANGED,
        DECIDED,
        DEFERRED,
        APPLIED,
        FAILED
    }

    /** What the team made of the agent's advice. */
    public enum Advice {
        NONE,
        TAKEN,
        OVERRULED
    }

    public Meeting {
        agenda = List.copyOf(agenda);
        decisions = Map.copyOf(decisions);
        notes = Map.copyOf(notes);
        Map<Integer, Integer> places = new HashMap<>();
        agenda.forEach(number -> places.putIfAbsent(number, places.size()));
        writes = writes.stream()
                .sorted(Comparator.comparingInt((Write write) -> places.getOrDefault(write.issue(), -1))
                        .thenComparingInt(write -> write.kind().turn())
                        .thenComparing(write -> write.basis().byHand()))
                .toList();
        revoked = List.copyOf(revoked);
        verdicts = Map.copyOf(verdicts);
    }

    public Meeting(
            RepoId repo,
            List<Integer> agenda,
            int position,
            Instant startedAt,
            Map<Integer, Decision> decisions,
            Map<Integer, String> notes,
            List<Write> writes,
            List<Write> revoked) {
        this(repo, agenda, position, startedAt, decisions, notes, writes, revoked, Map.of());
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
                repo,
                agenda,
                Math.clamp(index, 0, agenda.size() - 1),
                startedAt,
                decisions,
                notes,
                writes,
                revoked,
                verdicts);
    }

    /** At the end it goes back to the first undecided issue. */
    public Meeting moveOn() {
        return moveTo(
                position + 1 < agenda.size()
                        ? position + 1
                        : IntStream.range(0, agenda.size())
                                .filter(index -> !decisions.containsKey(agenda.get(index)))
                                .findFirst()
                                .orElse(position));
    }

    /** Adds to the end of the agenda those that are not on it. */
    public Meeting including(List<Integer> numbers) {
        List<Integer> all =
                Stream.concat(agenda.stream(), numbers.stream()).distinct().toList();
        return new Meeting(repo, all, position, startedAt, decisions, notes, writes, revoked, verdicts);
    }

    /** Replaces the current issue's decision with its writes, and moves on. */
    public Meeting decide(Decision decision, List<Write> staged) {
        return decide(agenda.get(position), decision, new Verdict(decision.title(), ""), staged)
                .moveOn();
    }

    /** Replaces this issue's decision with its writes. What was added by hand stays. */
    public Meeting decide(int number, Decision decision, Verdict verdict, List<Write> staged) {
        Meeting open = undecide(number);
        Map<Integer, Decision> decided = new HashMap<>(decisions);
        decided.put(number, decision);
        Map<Integer, Verdict> named = new HashMap<>(verdicts);
        named.put(number, verdict);
        List<Write> all = Stream.concat(open.writes.stream(), staged.stream()).toList();
        return new Meeting(repo, agenda, position, startedAt, decided, notes, all, revoked, named);
    }

    /** Takes the issue's outcome off. What was added by hand stays. */
    public Meeting undecide(int number) {
        Map<Integer, Decision> decided = new HashMap<>(decisions);
        decided.remove(number);
        Map<Integer, Verdict> named = new HashMap<>(verdicts);
        named.remove(number);
        List<Write> kept = writes.stream()
                .filter(write -> write.issue() != number
                        || write.kind() == Write.Kind.PLAN_COMMENT
                        || write.basis().byHand())
                .toList();
        return new Meeting(repo, agenda, position, startedAt, decided, notes, kept, revoked, named);
    }

    public Meeting withNote(int number, String note) {
        Map<Integer, String> all = new HashMap<>(notes);
        all.put(number, RunOrder.checkLength(note, "The note"));
        all.values().removeIf(String::isEmpty);
        return new Meeting(repo, agenda, position, startedAt, decisions, all, writes, revoked, verdicts);
    }

    public Meeting withWrites(List<Write> changed) {
        return new Meeting(repo, agenda, position, startedAt, decisions, notes, changed, revoked, verdicts);
    }

    public Meeting withRevoked(List<Write> changed) {
        return new Meeting(repo, agenda, position, startedAt, decisions, notes, writes, changed, verdicts);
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

    public State state(int number) {
        List<Write> own = writesFor(number);
        Decision decision = decisions.get(number);
        if (own.stream().anyMatch(write -> write.status() == Write.Status.FAILED)) {
            return State.FAILED;
        } else if (decision == null) {
            return own.isEmpty() ? State.UNDECIDED : State.CHANGED;
        } else if (decision == Decision.DEFER) {
            return State.DEFERRED;
        }
        return !own.isEmpty() && own.stream().allMatch(write -> write.status() == Write.Status.DONE)
                ? State.APPLIED
                : State.DECIDED;
    }

    public Advice advice(int number) {
        Verdict verdict = verdicts.get(number);
        if (verdict == null || verdict.advised().isEmpty()) {
            return Advice.NONE;
        }
        return verdict.advised().equalsIgnoreCase(verdict.outcome()) ? Advice.TAKEN : Advice.OVERRULED;
    }

    /** Such as "Urgent bug", or "Not decided". */
    public String outcomeName(int number) {
        Decision decision = decisions.get(number);
        Verdict verdict = verdicts.get(number);
        return decision == null ? "Not decided" : verdict == null ? decision.title() : verdict.outcome();
    }

    /** Such as "Assign: ana", or "Urgent bug: +bug +P1; milestone v2". */
    public String describe(int number) {
        String name = outcomeName(number);
        Decision decision = decisions.get(number);
        Decision builtIn = decision != null && decision.title().equals(name) ? decision : Decision.DEFER;
        String detail = writesFor(number).stream()
                .filter(write -> write.kind() != Write.Kind.PLAN_COMMENT)
                .sorted(Comparator.comparing(write -> !isImplied(builtIn, write)))
                .map(write -> isImplied(builtIn, write) ? impliedDetail(builtIn, write) : write.brief())
                .filter(part -> !part.isEmpty())
                .collect(joining("; "));
        return name + (detail.isEmpty() ? "" : (detail.startsWith("of #") ? " " : ": ") + detail);
    }

    /** Whether the decision's name already says what kind of write this is. */
    private static boolean isImplied(Decision decision, Write write) {
        Write.Kind kind = write.kind();
        return !write.basis().byHand()
                && switch (decision) {
                    case EXECUTE -> kind == Write.Kind.EXECUTE;
                    case ACCEPT -> kind == Write.Kind.LABEL;
                    case ASSIGN -> kind == Write.Kind.ASSIGN;
                    case NEEDS_INFORMATION -> kind == Write.Kind.COMMENT || kind == Write.Kind.LABEL;
                    case DUPLICATE -> kind == Write.Kind.COMMENT || kind == Write.Kind.CLOSE_DUPLICATE;
                    case DECLINE -> kind == Write.Kind.COMMENT || kind == Write.Kind.CLOSE_NOT_PLANNED;
                    case DEFER -> false;
                };
    }

    private String impliedDetail(Decision decision, Write write) {
        String value = Texts.shorten(Texts.oneLine(write.value()), 80);
        if (decision == Decision.NEEDS_INFORMATION || decision == Decision.DECLINE || value.isEmpty()) {
            return "";
        } else if (write.kind() == Write.Kind.COMMENT) {
            boolean closeNamesIt = writesFor(write.issue()).stream()
                    .anyMatch(close -> close.kind().closes() && !close.value().isEmpty());
            return closeNamesIt ? "" : value.replaceFirst("^Duplicate ", "");
        }
        return write.kind().closes() ? "of " + value : value;
    }
}
