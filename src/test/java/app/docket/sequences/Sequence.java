package app.docket.sequences;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.closing.Closing;
import app.docket.closing.Drain;
import app.docket.demo.SimulatedRepo;
import app.docket.model.Failure;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.model.Write.Kind;
import app.docket.testing.World;
import app.docket.triage.Agents;
import app.docket.triage.Repositories;
import app.docket.triage.Restoring;
import app.docket.triage.Runs;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/** One seed's random morning: two clients meet about one repository, while the services misbehave. */
final class Sequence implements AutoCloseable {
    private static final List<Integer> AGENDA = List.of(1, 2, 3, 4);
    private static final List<Integer> SCOPED = List.of(1, 2, 3);
    private static final int STEPS = 70;

    final List<String> story = new CopyOnWriteArrayList<>();

    private final World world = new World();
    private final SimulatedRepo repo = world.repoWith("team/name", AGENDA.size());
    private final Witness witness = new Witness(world, repo, story);
    private final Faults faults = new Faults(world);
    private final List<Client> seats = new ArrayList<>();
    /** By issue, how many revisions were asked for, or -1 once somebody has stopped its run. */
    private final Map<Integer, Integer> revisions = new HashMap<>();

    private final Random random;
    private final Deciding deciding;
    /** After how many more requests to GitHub the team does something in the middle of Apply. */
    private final AtomicInteger fuse = new AtomicInteger(-1);

    private volatile Client applier;

    Sequence(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        deciding = new Deciding(repo, random);
        world.gitHub.server.onRequest(request -> {
            witness.gitHubWasAsked(request);
            if (fuse.getAndDecrement() == 0) {
                interrupt(applier);
            }
        });
    }

    void play() {
        Client first = open();
        SCOPED.forEach(issue -> first.triage
                .runs()
                .scope(first.issue(issue), first.triage.agents().get(Agents.DEVIN), World.ORDER));
        world.time.advance(30);
        seats.addAll(List.of(first, open()));
        for (int step = 0; step < STEPS; step++) {
            Client client = seats.get(random.nextInt(4) / 3);
            tell(client, step(client));
            check();
        }
        faults.clear();
        for (int round = 0; round < 2; round++) {
            world.time.advance(120);
            seats.forEach(client -> tell(client, apply(client)));
        }
        check();
        seats.forEach(client -> new MinutesCheck(client, witness).areComplete(effect -> isPossible(client, effect)));
        assertThat(world.devin.sessions()).as("sessions paid for").hasSize(SCOPED.size());
    }

    private String step(Client client) {
        int issue = AGENDA.get(random.nextInt(AGENDA.size()));
        int roll = random.nextInt(100);
        if (roll < 40) {
            return changeMind(client);
        } else if (roll < 60) {
            applier = client;
            fuse.set(random.nextBoolean() ? -1 : random.nextInt(8));
            return apply(client);
        } else if (roll < 75) {
            return "meets " + faults.lay(random);
        } else if (roll < 82) {
            world.time.advance(3 + random.nextInt(60));
            return "waits";
        } else if (roll < 88) {
            return closeOrReopen(issue);
        } else if (roll < 91) {
            return attempt("revises #" + issue, () -> revise(client, issue));
        } else if (roll < 93) {
            return attempt("stops #" + issue, () -> stop(client, issue));
        } else if (roll < 95) {
            return rename(random.nextBoolean());
        }
        return roll < 98 ? resync(client, random.nextInt(3) > 0) : exit(client);
    }

    private String changeMind(Client client) {
        int issue = AGENDA.get(random.nextInt(AGENDA.size()));
        return switch (random.nextInt(11)) {
            case 0 -> deciding.undo(client);
            case 1 -> deciding.edit(client);
            case 2 -> deciding.decideAgain(client);
            case 3 -> deciding.execute(client, issue);
            case 4, 5 -> deciding.decideAsTeam(client, issue);
            default -> deciding.decide(client, issue);
        };
    }

    /** Runs on the server's thread, while Apply waits for its answer. */
    private void interrupt(Client client) {
        try {
            Client other = seats.get(1 - seats.indexOf(client));
            tell(
                    client,
                    "meanwhile "
                            + switch (random.nextInt(10)) {
                                case 0 ->
                                    attempt(
                                            "stops Apply",
                                            () -> client.triage.applying().stop(client.repo));
                                case 1 -> rename(false);
                                case 2 -> resync(client, true);
                                case 3 -> "is overtaken: " + other.name + " " + apply(other);
                                default -> changeMind(client) + ", and " + changeMind(client);
                            });
        } catch (RuntimeException e) {
            witness.wrongs.add("In the middle of Apply: " + e);
        }
    }

    private String apply(Client client) {
        client.wishes.confirm();
        story.add(client.name + " presses Apply");
        String result = attempt("has applied", () -> client.triage.applying().start(client.repo, client.token()));
        fuse.set(-1);
        return result;
    }

    private String closeOrReopen(int issue) {
        if (witness.closers.remove(issue) != null) {
            repo.reopen(issue, "maintainer");
            return "sees #" + issue + " reopened";
        } else if (random.nextInt(4) > 0) {
            return "idles";
        }
        witness.closed(issue, "maintainer");
        repo.close(issue, "maintainer", "not_planned");
        return "sees #" + issue + " closed";
    }

    private void revise(Client client, int issue) {
        client.triage.runs().followUp(client.issue(issue), "A " + Witness.REVISION + ", number " + story.size());
        revisions.merge(issue, 1, (count, _) -> count < 0 ? count : count + 1);
    }

    private void stop(Client client, int issue) {
        if (client.triage.runs().stop(client.issue(issue)).state() == RunState.STOPPED) {
            client.stopped.add(issue);
            revisions.put(issue, -1);
        }
    }

    private String rename(boolean reuseOldName) {
        String old = repo.fullName;
        repo.rename("team/name" + story.size());
        if (reuseOldName) {
            world.repoWith(old, AGENDA.size());
        }
        return "sees the repository renamed" + (reuseOldName ? ", and its name taken" : "");
    }

    private String resync(Client client, boolean keep) {
        return attempt(keep ? "re-syncs" : "re-syncs and starts over", () -> {
            client.triage.repositories().resync(client.repo, client.token(), new Repositories.Resync(keep, false));
            if (!keep) {
                client.wishes.effects().stream()
                        .filter(effect -> effect.kind() == Kind.EXECUTE && client.wishes.allows(effect))
                        .forEach(client.bequeathed::add);
                client.wishes = new Wishes();
                meet(client);
            }
        });
    }

    /** Whatever closing does not name as lost must have reached Devin. Then another Docket takes the seat. */
    private String exit(Client client) {
        boolean stopsRuns = random.nextBoolean();
        Closing closing = Closing.ofAll(client.triage);
        if (!client.triage.meetings().get(client.repo).outstanding().isEmpty()) {
            assertThat(closing.stakes().losses())
                    .as("what closing warns of")
                    .anyMatch(loss -> loss.contains("not applied"));
        }
        List<Run> sending = client.triage.runs().all().stream()
                .filter(run -> run.execution() == Run.Execution.PENDING && !run.isBeingWithdrawn())
                .toList();
        if (stopsRuns) {
            closing.stakes().going().forEach(run -> {
                client.stopped.add(run.issue().number());
                revisions.put(run.issue().number(), -1);
            });
        }
        Drain drain = closing.begin(stopsRuns ? Closing.Choice.STOP_RUNS : Closing.Choice.LEAVE_RUNS);
        for (Instant end = world.time.instant().plus(Drain.PATIENCE);
                !drain.isDone() && world.time.instant().isBefore(end); ) {
            world.time.advance(Runs.TICK);
        }
        for (Run run : stopsRuns ? List.<Run>of() : sending) {
            int issue = run.issue().number();
            if (!witness.executed.containsKey(issue)) {
                assertThat(drain.leftovers())
                        .as("what closing reports")
                        .anyMatch(left -> left.startsWith("#" + issue + ":"));
            }
        }
        check();
        client.hasExited = true;
        client.triage.close();
        faults.clear();
        seats.set(seats.indexOf(client), open());
        return "exits" + (stopsRuns ? " and stops its runs" : "");
    }

    private Client open() {
        Client client = new Client(world, repo, "client" + witness.clients.size());
        witness.clients.add(client);
        meet(client);
        return client;
    }

    private void meet(Client client) {
        Restoring restoring = client.triage.restoring();
        client.triage.meetings().start(client.repo, AGENDA);
        tell(client, attempt("restores", () -> restoring.restoreAll(restoring.offer(client.repo))));
    }

    /** Whether nothing that happened can excuse Docket from this effect. */
    private boolean isPossible(Client client, Effect effect) {
        String closer = witness.closers.get(effect.issue());
        boolean closedByThisDecision = client.name.equals(closer)
                && client.wishes.arrived.reversed().stream()
                        .filter(other ->
                                other.issue() == effect.issue() && other.kind().closes())
                        .limit(1)
                        .anyMatch(client.wishes.effects()::contains);
        boolean wasSkipped = client.minutes().get(effect.issue()).getLast().startsWith("Skipped: the issue was closed")
                && witness.wasEverClosed(effect.issue());
        if (effect.isMistake() || wasSkipped || (closer != null && !closedByThisDecision)) {
            return false;
        }
        return effect.kind() != Kind.EXECUTE
                || (client.wishes.arrived.contains(effect) && !client.stopped.contains(effect.issue()))
                || (!witness.executed.containsKey(effect.issue())
                        && effect.value()
                                .equals(revisions
                                        .getOrDefault(effect.issue(), 0)
                                        .toString()));
    }

    private void check() {
        assertThat(witness.wrongs).isEmpty();
        seats.forEach(client -> new MinutesCheck(client, witness).tellTheTruth());
    }

    /** Docket may refuse what a user asks for, but never with an unexpected error. */
    private static String attempt(String what, Runnable action) {
        try {
            action.run();
            return what;
        } catch (Failure failure) {
            assertThat(failure).hasMessageNotContaining("unexpected error");
            return what + ": refused, " + failure.kind();
        }
    }

    private void tell(Client client, String what) {
        story.add(client.name + " " + what);
    }

    @Override
    public void close() {
        witness.clients.forEach(client -> client.triage.close());
        world.close();
    }
}
