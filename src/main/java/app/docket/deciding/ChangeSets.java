package app.docket.deciding;

import app.docket.applying.Names;
import app.docket.model.Failure;
import app.docket.playbook.ChangeSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Combines sets of changes. */
final class ChangeSets {
    private ChangeSets() {}

    /** Where the two disagree, the upper one wins. */
    static ChangeSet merge(ChangeSet lower, ChangeSet upper) {
        ChangeSet fate = fates(upper) > 0 ? upper : lower;
        return ChangeSet.builder()
                .addLabels(join(Names.missing(lower.addLabels(), upper.removeLabels()), upper.addLabels()))
                .removeLabels(join(Names.missing(lower.removeLabels(), upper.addLabels()), upper.removeLabels()))
                .assign(join(lower.assign(), upper.assign()))
                .type(either(upper.type(), lower.type()))
                .milestone(either(upper.milestone(), lower.milestone()))
                .title(either(upper.title(), lower.title()))
                .comment(either(upper.comment(), lower.comment()))
                .duplicateOf(either(upper.duplicateOf(), lower.duplicateOf()))
                .close(fate.close())
                .transfer(fate.transfer())
                .execute(fate.execute())
                .build();
    }

    /** Within one set nothing says which of the two was meant. */
    static void refuseContradiction(ChangeSet changes) {
        if (fates(changes) > 1) {
            throw Failure.badInput("An issue can be closed, transferred or executed, but only one of them.");
        }
        changes.addLabels().stream()
                .filter(label -> Names.find(label, changes.removeLabels()).isPresent())
                .findFirst()
                .ifPresent(label -> {
                    throw Failure.badInput("“" + label + "” is both added and removed. Take it off one of the two.");
                });
    }

    static long fates(ChangeSet changes) {
        return Stream.of(changes.close() != null, changes.transfer() != null, changes.execute())
                .filter(has -> has)
                .count();
    }

    static List<String> join(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), Names.missing(second, first).stream())
                .toList();
    }

    private static @Nullable String either(@Nullable String preferred, @Nullable String otherwise) {
        return preferred != null ? preferred : otherwise;
    }
}
