package app.docket.model;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Docket's latest message to the agent, and what has been seen of the answer.
 *
 * @param text the user's words, kept so that a failure loses none of them
 * @param nudge whether this repeats a turn that ended with nothing usable
 * @param heardBefore how many messages the agent had written when this one was sent
 * @param outputBefore the agent's output when this one was sent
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
        boolean sawWork) {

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

    static Turn pending(int number, Kind kind, String text, Instant now) {
        return new Turn(number, kind, text, false, Delivery.PENDING, now, 0, null, false);
    }

    public boolean isDelivered() {
        return delivery == Delivery.DELIVERED;
    }

    Turn nudged(Instant now) {
        return new Turn(number + 1, kind, text, true, Delivery.PENDING, now, 0, null, false);
    }

    Turn sending(int newNumber, int heard, @Nullable Plan output) {
        return new Turn(newNumber, kind, text, nudge, delivery, sentAt, heard, output, false);
    }

    Turn with(Delivery newDelivery, Instant now) {
        return new Turn(number, kind, text, nudge, newDelivery, now, heardBefore, outputBefore, sawWork);
    }

    Turn worked() {
        return new Turn(number, kind, text, nudge, delivery, sentAt, heardBefore, outputBefore, true);
    }
}
