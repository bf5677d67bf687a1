package app.docket.capabilities;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Use cases by their type, each made on first use. {@code Triage} carries them this way because they build on its
 * package, so it cannot name them.
 */
public final class Capabilities {
    private final Map<Class<?>, Supplier<?>> makers = new HashMap<>();
    private final Map<Class<?>, Object> made = new HashMap<>();

    public synchronized <T> void offer(Class<T> type, Supplier<T> maker) {
        makers.put(type, maker);
    }

    public synchronized <T> T get(Class<T> type) {
        Object useCase = made.get(type);
        if (useCase == null) {
            Supplier<?> maker = makers.get(type);
            if (maker == null) {
                throw new IllegalStateException(type.getSimpleName() + " is not wired");
            }
            useCase = maker.get();
            made.put(type, useCase);
        }
        return type.cast(useCase);
    }

    /** Empty when it was never needed. */
    public synchronized <T> Optional<T> ifMade(Class<T> type) {
        return Optional.ofNullable(made.get(type)).map(type::cast);
    }
}
