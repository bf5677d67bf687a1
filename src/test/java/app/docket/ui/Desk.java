package app.docket.ui;

import static java.util.Objects.requireNonNull;

import app.docket.testing.World;
import app.docket.triage.Triage;
import app.docket.ui.common.Action;
import app.docket.ui.common.Dialogs;
import app.docket.ui.common.KeyRequest;
import app.docket.ui.common.Settings;
import app.docket.ui.common.TokenRequest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;

/** The view-models over a {@link World}, with no toolkit. The test's thread stands in for the FX thread. */
public final class Desk implements Dialogs, AutoCloseable {
    public final World world;
    public final Settings settings;
    public final ViewModels models;
    /** Such as "INFO: Saved." */
    public final List<String> told = new ArrayList<>();

    public final List<TokenRequest<?>> tokenRequests = new ArrayList<>();
    public final List<KeyRequest> keyRequests = new ArrayList<>();
    private final BlockingQueue<Runnable> fxThread = new LinkedBlockingQueue<>();
    private final List<Action> actions = new ArrayList<>();
    private final boolean ownsWorld;
    private final Triage triage;

    public Desk() {
        this(new World(), Optional.empty(), true);
    }
    /** Leaves the world open. */
    public Desk(World world) {
        this(world, world.triage);
    }
    /** A second Docket in the same world, or its demo. */
    public Desk(World world, Triage triage) {
        this(world, Optional.of(triage), false);
    }

    private Desk(World world, Optional<Triage> other, boolean ownsWorld) {
        this.world = world;
        this.ownsWorld = ownsWorld;
        triage = other.orElse(world.triage);
        settings = new Settings(world.wiring.preferences(), told::add);
        models = new ViewModels(triage, settings, new HashMap<>(), this, this::action);
    }

    public Action action() {
        Action action = new Action(fxThread::add);
        actions.add(action);
        return action;
    }
    /** Waits for the view-models' background work, and delivers its results. The limit only ends a hang. */
    public void settle() {
        settle(actions);
    }

    /** For a view-model that also waits for something in fake time. */
    public void settle(Action only) {
        settle(List.of(only));
    }

    private void settle(List<Action> awaited) {
        try {
            while (awaited.stream().anyMatch(action -> action.busy().get())) {
                requireNonNull(fxThread.poll(1, TimeUnit.MINUTES), "an action that ends")
                        .run();
            }
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }
    /** Answers the latest prompt, and returns what it asked. */
    public TokenRequest<?> giveToken() {
        TokenRequest<?> request = tokenRequests.removeLast();
        giveToken(request);
        return request;
    }

    public <T> void giveToken(TokenRequest<T> request) {
        request.done().accept(request.work().apply(World.token()));
        settle();
        world.time.settle();
    }

    @Override
    public void tell(Level level, String message) {
        told.add(level + ": " + message);
    }

    @Override
    public void askForToken(TokenRequest<?> request) {
        tokenRequests.add(request);
    }

    @Override
    public void askForKey(KeyRequest request) {
        keyRequests.add(request);
    }

    @Override
    public void close() {
        settle();
        if (ownsWorld) {
            world.close();
        } else {
            triage.close();
        }
    }
}
