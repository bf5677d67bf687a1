package app.docket.model;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Docket's latest message to the agent, and what has been seen of the answer.
 *
 * @param text the user's words, kept so that a failure loses none of them
 * @param nudge whether this repeats a turn that ended with nothing usable
 * @param heardBefore how many messages the agent had written when this one was sent
 * @param outputBefore the agent's output when this one was sent
 * @param sawWork whether the session was seen at work since, which a message from it does not show
 * @param held earlier instructions that the agent never acted on, and that go out with this one
 */
public record Turn(
        int number,
        Kind kind,
        String text,
        boolean nudge,
        Delivery delivery,
        Instant sentAt,
        int heardBefore,
        @Nullable Plan outputBefore,
        boolean sawWork,
        List<Instruction> held) {

    /** Above this, a reported turn is nonsense that Docket's own numbers need not outrun. */
    private static final int MAX_REPORTED = 100_000;

    public enum Kind {
        SCOPE,
        FOLLOW_UP,
        EXECUTE,
        FIX,
        CONTINUE
    }

    public enum Delivery {
        PENDING,
        UNCLEAR,
        DELIVERED
    }

    public record Instruction(Kind kind, String text) {}

    public Turn {
        held = List.copyOf(held);
    }

    public Turn(
            int number,
            Kind kind,
            String text,
            boolean nudge,
            Delivery delivery,
            Instant sentAt,
            int heardBefore,
            @Nullable Plan outputBefore,
            boolean sawWork) {
        this(number, kind, text, nudge, delivery, sentAt, heardBefore, outputBefore, sawWork, List.of());
    }

    static Turn pending(int number, Kind kind, String text, Instant now) {
        return new Turn(number, kind, text, false, Delivery.PENDING, now, 0, null, false);
    }

    /** One that Docket did not send. It counts as a nudge, so that joining a session sends nothing. */
    static Turn joined(int number, int heardBefore, @Nullable Plan outputBefore, boolean sawWork, Instant now) {
        return new Turn(number, Kind.CONTINUE, "", true, Delivery.DELIVERED, now, heardBefore, outputBefore, sawWork);
    }

    /** The turn that a session is in, whoever began it. {@code known} is the run as of Docket's last look. */
    static Turn foundIn(Session session, List<ChatMessage> said, Run known, Instant now) {
        int latest = latestIn(said);
        int number = Math.max(1, latest);
        int heardBefore = latest == 0
                ? 0
                : heard(said.stream()
                        .takeWhile(message -> message.turn() != number)
                        .toList());
        boolean hasReplied = heard(said) > heardBefore;
        boolean waits = session.activity() == Session.Activity.WAITING && latest > 0;
        boolean awaitsAnswer = known.session() == null
                ? waits && said.getLast().isFromTheSite()
                : Objects.equals(session.output(), known.session().output())
                        && said.size() > known.conversation().size()
                        && !said.getLast().fromAgent();
        if (awaitsAnswer) {
            return joined(number, heard(said), session.output(), false, now);
        } else if (waits && number > 1 && hasReplied && isYetToAnswer(session.output(), number, said.getLast())) {
            return joined(number, heardBefore, session.output(), false, now);
        }
        return joined(number, heardBefore, null, hasReplied || session.cause() != Session.Cause.NONE, now);
    }

    /** The status can still be that of the turn before, so only the report, or the words, show that a turn is over. */
    private static boolean isYetToAnswer(@Nullable Plan output, int turn, ChatMessage last) {
        boolean reported = output != null && output.turn() != null && output.turn() >= turn;
        return !reported && !last.asks() && last.onlyAcknowledges();
    }

    static int latestIn(List<ChatMessage> conversation) {
        return conversation.stream().mapToInt(ChatMessage::turn).max().orElse(0);
    }

    /** How many messages the agent has written. */
    static int heard(List<ChatMessage> conversation) {
        return (int) conversation.stream().filter(ChatMessage::fromAgent).count();
    }

    boolean isJoined() {
        return kind == Kind.CONTINUE && nudge;
    }

    public boolean isDelivered() {
        return delivery == Delivery.DELIVERED;
    }

    /** Whether the turn holds an instruction of this kind. */
    public boolean asks(Kind wanted) {
        return instructions().stream().anyMatch(instruction -> instruction.kind() == wanted);
    }

    /** The texts of all its instructions of this kind, oldest first. */
    public String textOf(Kind wanted) {
        return instructions().stream()
                .filter(instruction -> instruction.kind() == wanted)
                .map(Instruction::text)
                .distinct()
                .collect(Collectors.joining("\n\n"));
    }

    List<Instruction> instructions() {
        return Stream.concat(held.stream(), Stream.of(new Instruction(kind, text)))
                .toList();
    }

    /** What is held back goes out in one message, which has room for no more than one instruction may have. */
    void checkLength() {
        int length = textOf(Kind.FOLLOW_UP).length() + textOf(Kind.FIX).length();
        if (length > RunOrder.MAX_TEXT
                && held.stream().anyMatch(each -> !each.text().isEmpty())) {
            throw Failure.badInput(String.format(
                    Locale.ROOT,
                    "With what is still waiting to be sent, that makes %,d characters, and the limit is %,d. Retry first, or shorten it.",
                    length,
                    RunOrder.MAX_TEXT));
        }
    }

    /** A number that no answer to an earlier message can bear: an agent may also count replies typed on its own site. */
    int numberAfter(List<ChatMessage> conversation, @Nullable Plan output, @Nullable Plan plan) {
        int taken = 0;
        for (ChatMessage message : conversation) {
            taken = message.fromAgent() ? taken : Math.max(taken + 1, message.turn());
        }
        return Math.max(number, 1 + Math.max(taken, Math.max(reported(output), reported(plan))));
    }

    private static int reported(@Nullable Plan report) {
        return report == null || report.turn() == null || report.turn() > MAX_REPORTED ? 0 : report.turn();
    }

    Turn followUpAlone(int newNumber, Instant now) {
        return pending(newNumber, Kind.FOLLOW_UP, textOf(Kind.FOLLOW_UP), now);
    }

    Turn holding(List<Instruction> earlier) {
        return new Turn(number, kind, text, nudge, delivery, sentAt, heardBefore, outputBefore, sawWork, earlier);
    }

    Turn nudged(Instant now) {
        return new Turn(number + 1, kind, text, true, Delivery.PENDING, now, 0, null, false, held);
    }

    Turn sending(int newNumber, int heard, @Nullable Plan output) {
        return new Turn(newNumber, kind, text, nudge, delivery, sentAt, heard, output, false, held);
    }

    Turn with(Delivery newDelivery, Instant now) {
        return new Turn(number, kind, text, nudge, newDelivery, now, heardBefore, outputBefore, sawWork, held);
    }

    Turn worked() {
        return new Turn(number, kind, text, nudge, delivery, sentAt, heardBefore, outputBefore, true, held);
    }
}
