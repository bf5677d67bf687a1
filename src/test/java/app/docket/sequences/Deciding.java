package app.docket.sequences;

import app.docket.deciding.Choice;
import app.docket.demo.SimulatedRepo;
import app.docket.model.Decision;
import app.docket.model.Meeting;
import app.docket.model.Run;
import app.docket.model.Write.Kind;
import app.docket.playbook.ChangeSet;
import app.docket.playbook.Outcome;
import app.docket.playbook.TeamSetup;
import app.docket.triage.Meetings;
import java.util.ArrayList;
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

    /** One of the team's own outcomes, which makes several changes. */
    String decideAsTeam(Client client, int issue) {
        String fresh = fresh();
        List<Effect> effects = new ArrayList<>();
        for (Kind kind : List.of(Kind.TITLE, Kind.TYPE, Kind.MILESTONE, Kind.LABEL, Kind.COMMENT)) {
            if (random.nextInt(3) == 0) {
                effects.add(new Effect(issue, kind, fresh));
            }
        }
        repo.entries.get(issue).withArrayProperty("labels").add(repo.setup.label("old" + serial));
        effects.add(new Effect(issue, Kind.UNLABEL, "old" + serial));
        if (random.nextInt(4) == 0) {
            effects.add(new Effect(issue, Kind.CLOSE_COMPLETED, ""));
        }
        return stageAsTeam(client, issue, effects);
    }

    private String stageAsTeam(Client client, int issue, List<Effect> effects) {
        if (client.triage.workspace().repo(client.repo).issue(issue).isEmpty()) {
            return "has not loaded #" + issue;
        }
        ChangeSet.Builder changes = ChangeSet.builder();
        effects.forEach(effect -> {
            switch (effect.kind()) {
                case TITLE -> changes.title(effect.value());
                case TYPE -> changes.type(effect.value());
                case MILESTONE -> changes.milestone(effect.value());
                case LABEL -> changes.addLabels(List.of(effect.value()));
                case UNLABEL -> changes.removeLabels(List.of(effect.value()));
                case COMMENT -> changes.comment(effect.value());
                default -> changes.close(ChangeSet.Close.COMPLETED);
            }
        });
        // The names are made up as the meeting goes, so Apply has to check them.
        client.triage.workspace().changeSetup(client.repo, _ -> TeamSetup.DEFAULT);
        client.wishes.decide(issue, new Wishes.Wish(null, "", effects));
        client.triage
                .meetings()
                .decide(
                        client.repo,
                        List.of(issue),
                        Choice.of(new Outcome("1", Wishes.OURS, "", changes.build(), List.of(), null)));
        return "decides #" + issue + ": " + effects;
    }

    /** A name that the repository has as a label, a milestone and a type. */
    private String fresh() {
        String fresh = "v" + ++serial + "x";
        repo.labels.add(fresh);
        repo.setup.addMilestone(fresh);
        repo.setup.addType(fresh);
        return fresh;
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
        if (wish.decision() == null) {
            return stageAsTeam(client, old.getKey(), wish.effects());
        }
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
        String fresh = fresh();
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
