package app.docket.sequences;

import app.docket.model.Decision;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/** The model of one meeting: what its team wants. It is kept apart from Docket, and never reads Docket's writes. */
final class Wishes {
    static final String OURS = "Our own";

    /** The decision is null for an outcome of the team's own. */
    record Wish(Decision decision, String detail, List<Effect> effects) {
        String name() {
            return decision == null ? OURS : decision.title();
        }
    }

    /** Every decision that was ever staged, to return to. */
    final List<Map.Entry<Integer, Wish>> history = new ArrayList<>();
    /** Every effect that was ever wanted. */
    final Set<Effect> ever = new HashSet<>();
    /** What GitHub and Devin have carried out for this meeting. */
    final List<Effect> arrived = new CopyOnWriteArrayList<>();

    private final Set<Effect> confirmed = new HashSet<>();
    private final Deque<Map<Integer, Wish>> undo = new ArrayDeque<>();
    private Map<Integer, Wish> standing = new TreeMap<>();

    synchronized Map<Integer, Wish> standing() {
        return new TreeMap<>(standing);
    }

    synchronized void decide(int issue, Wish wish) {
        undo.push(standing());
        standing.put(issue, wish);
        history.add(Map.entry(issue, wish));
        ever.addAll(wish.effects());
    }

    synchronized void undo() {
        standing = undo.pop();
    }

    /** An edit in the review. With no replacement it is a removal. */
    synchronized void replace(Effect old, List<Effect> replacement) {
        Wish wish = standing.get(old.issue());
        standing.put(
                old.issue(),
                new Wish(
                        wish.decision(),
                        wish.detail(),
                        wish.effects().stream()
                                .flatMap(effect -> effect.equals(old) ? replacement.stream() : Stream.of(effect))
                                .toList()));
        ever.addAll(replacement);
    }

    synchronized List<Effect> effects() {
        return standing.values().stream()
                .flatMap(wish -> wish.effects().stream())
                .toList();
    }

    /** Apply was pressed. */
    synchronized void confirm() {
        confirmed.addAll(effects());
    }

    synchronized boolean allows(Effect effect) {
        return confirmed.contains(effect) && effects().contains(effect) && !effect.isMistake();
    }
}
