package app.docket.sequences;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Write.Kind;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Holds one client's minutes against what its team decided and what the services carried out. */
record MinutesCheck(Client client, Witness witness) {
    void tellTheTruth() {
        Wishes wishes = client.wishes;
        client.minutes().forEach((issue, row) -> {
            Wishes.Wish wish = wishes.standing().get(issue);
            String outcome = row.getLast();
            String who = client.name + "'s minutes for #" + issue;
            assertThat(row.getFirst()).as(who).startsWith(wish == null ? "Not decided" : wish.name());
            List<Effect> wanted = wish == null ? List.of() : wish.effects();
            if (outcome.startsWith("applied")) {
                assertThat(wanted)
                        .as("%s say \"%s\"", who, outcome)
                        .isNotEmpty()
                        .allMatch(this::hasHappened);
            }
            List<Effect> all = wishes.ever.stream()
                    .filter(effect -> effect.issue() == issue)
                    .toList();
            for (Effect effect : all) {
                if (!wanted.contains(effect)
                        && wishes.arrived.contains(effect)
                        && hasHappened(effect)
                        && !witness.wasOverwritten(effect)) {
                    assertThat(outcome)
                            .as("%s, after %s", who, effect)
                            .containsAnyOf(effect.told("was"), effect.told("may have been"));
                }
                if (outcome.contains(effect.told("was"))) {
                    assertThat(all)
                            .as("%s say \"%s\"", who, outcome)
                            .anyMatch(other -> other.told("was").equals(effect.told("was")) && hasEverArrived(other));
                }
                if (effect.kind() == Kind.COMMENT) {
                    assertThat(witness.copies(effect))
                            .as("copies of %s", effect)
                            .isLessThan(2);
                }
            }
        });
    }

    /** Once nothing is in its way, a decision is carried out in full, the minutes say so, and they doubt nothing. */
    void areComplete(Predicate<Effect> isPossible) {
        Map<Integer, List<String>> minutes = client.minutes();
        client.wishes.standing().forEach((issue, wish) -> {
            String outcome = minutes.get(issue).getLast();
            String who = client.name + "'s last minutes for #" + issue;
            if (!wish.effects().isEmpty()
                    && wish.effects().stream().allMatch(isPossible)
                    && !(outcome.contains("Somebody else changed") && witness.hasRival(client, issue))) {
                assertThat(outcome).as(who).startsWith("applied");
            }
            // A stopped run is not looked at again.
            assertThat(outcome.replace("work may have been", "")).as(who).doesNotContain("may have been");
        });
    }

    private boolean hasHappened(Effect effect) {
        return effect.kind() == Kind.COMMENT ? witness.copies(effect) > 0 : hasEverArrived(effect);
    }

    /** Two clients can send the very same Execute, and neither can tell whose arrived. */
    private boolean hasEverArrived(Effect effect) {
        return client.wishes.arrived.contains(effect)
                || effect.equals(witness.executed.get(effect.issue()))
                || (effect.kind().closes() && witness.overtaken.contains(effect.issue()));
    }
}
