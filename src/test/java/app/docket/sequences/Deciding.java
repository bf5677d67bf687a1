package app.docket.sequences;

import app.docket.demo.SimulatedRepo;
import app.docket.model.Decision;
import app.docket.model.Meeting;
import app.docket.model.Run;
import app.docket.model.Write.Kind;
import app.docket.triage.Meetings;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** What a team does in its meeting, done to Docket and to the model alike. Each method returns what it did. */
final class Deciding {
    private final SimulatedRepo repo;
    private final Random random;
    private int serial;

    Deciding(SimulatedRepo repo, Random random) {
        this.repo = repo;
        this.random = random;
    }

    String decide(Client client, int issue) {
        List<Decision> all = List.of(Decision.values());
        Decision decision = all.get(random.nextInt(all.size()));
        String fresh = "v" + ++serial + "x";
        boolean slip = random.nextInt(8) == 0;
        return switch (decision) {
            case EXECUTE -> execute(client, issue);
            case ACCEPT -> {
                repo.labels.add(fresh);
                String label = slip ? Effect.MISTYPED_LABEL : fresh;
                yield stage(client, issue, decision, label, new Effect(issue, Kind.LABEL, label));
            }
            case ASSIGN -> stage(client, issue, decision, fresh, new Effect(issue, Kind.ASSIGN, fresh));
            case NEEDS_INFORMATION -> stage(client, issue, decision, fresh, new Effect(issue, Kind.COMMENT, fresh));
            case DUPLICATE -> {
                int number = repo.entries.lastKey() + 1;
                repo.addIssue(number, "Original", "", "someone", List.of(), client.instant());
                String original = slip ? Effect.MISSING_ORIGINAL : "#" + number;
                yield stage(
                        client,
                        issue,
                        decision,
                        original,
                        new Effect(issue, Kind.COMMENT, "Duplicate of " + original),
                        new Effect(issue, Kind.CLOSE_DUPLICATE, original));
            }
            case DECLINE -> {
                Effect close = new Effect(issue, Kind.CLOSE_NOT_PLANNED, "");
                yield random.nextBoolean()
                        ? stage(client, issue, decision, "", close)
                        : stage(client, issue, decision, fresh, new Effect(issue, Kind.COMMENT, fresh), close);
            }
            case DEFER -> stage(client, issue, decision, "");
        };
    }

    /** The plan on screen has one step for each revision. */
    String execute(Client client, int issue) {
        return client.run(issue)
                .filter(Run::canExecute)
                .map(run -> run.plan().steps().stream()
                        .filter(step -> step.description().contains(Witness.REVISION))
                        .count())
                .map(revisions -> stage(
                        client, issue, Decision.EXECUTE, "", new Effect(issue, Kind.EXECUTE, revisions.toString())))
                .orElse("has no plan for #" + issue);
    }

    String decideAgain(Client client) {
        List<Map.Entry<Integer, Wishes.Wish>> history = client.wishes.history;
        if (history.isEmpty()) {
            return "has decided nothing";
        }
        Map.Entry<Integer, Wishes.Wish> old = history.get(random.nextInt(history.size()));
        Wishes.Wish wish = old.getValue();
        return wish.decision() == Decision.EXECUTE
                ? execute(client, old.getKey())
                : stage(
                        client,
                        old.getKey(),
                        wish.decision(),
                        wish.detail(),
                        wish.effects().toArray(Effect[]::new));
    }

    private String stage(Client client, int issue, Decision decision, String detail, Effect... effects) {
        Meetings meetings = client.triage.meetings();
        Meeting meeting = meetings.get(client.repo);
        meetings.move(client.repo, meeting.agenda().indexOf(issue) - meeting.position());
        client.wishes.decide(issue, new Wishes.Wish(decision, detail, List.of(effects)));
        meetings.decide(client.repo, decision, detail);
        return "decides #" + issue + ": " + decision + " " + List.of(effects);
    }

    String undo(Client client) {
        if (!client.triage.meetings().undo(client.repo)) {
            return "cannot undo";
        }
        client.wishes.undo();
        return "undoes";
    }

    /** Removes a write, or changes its text, label or person. */
    String edit(Client client) {
        List<Effect> effects = client.wishes.effects().stream()
                .filter(effect -> !effect.isMistake())
                .toList();
        if (effects.isEmpty()) {
            return "has nothing to edit";
        }
        Effect old = effects.get(random.nextInt(effects.size()));
        boolean removes = random.nextBoolean() || !old.value().startsWith("v");
        String fresh = "v" + ++serial + "x";
        repo.labels.add(fresh);
        client.wishes.replace(old, removes ? List.of() : List.of(new Effect(old.issue(), old.kind(), fresh)));
        client.triage
                .meetings()
                .revise(
                        client.repo,
                        meeting -> meeting.withWrites(meeting.writes().stream()
                                .flatMap(write -> write.issue() != old.issue() || write.kind() != old.kind()
                                        ? Stream.of(write)
                                        : removes ? Stream.empty() : Stream.of(write.withValue(fresh)))
                                .toList()));
        return (removes ? "removes " : "writes " + fresh + " over ") + old;
    }
}
