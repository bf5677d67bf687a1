package app.docket.userfiles;

import app.docket.model.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Gathers what is wrong with a file's entries, so that the user can mend them in one go. */
public final class Faults {
    private static final int MOST = 20;

    private final List<String> messages = new ArrayList<>();

    public void check(Runnable step) {
        attempt(() -> {
            step.run();
            return this;
        });
    }

    /** Empty when the step was refused, or enough is wrong already. */
    public <T> Optional<T> attempt(Supplier<T> step) {
        try {
            return messages.size() > MOST ? Optional.empty() : Optional.of(step.get());
        } catch (Failure failure) {
            if (failure.kind() != Failure.Kind.BAD_INPUT) {
                throw failure;
            }
            messages.add(messages.size() < MOST ? failure.getMessage() : "There is more that is wrong after that.");
            return Optional.empty();
        }
    }

    public List<String> messages() {
        return List.copyOf(messages);
    }

    public void refuseIfAny() {
        if (!messages.isEmpty()) {
            throw Failure.badInput(String.join("\n", messages));
        }
    }
}
