package app.docket.ui.issues;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import app.docket.model.Texts;
import app.docket.sessions.Standing;
import app.docket.triage.Restoring;
import java.util.List;
import java.util.TreeMap;

/** Words the offer to restore earlier sessions. */
record RestoreOfferViewModel(Restoring restoring, List<Restoring.Found> found) {
    String text() {
        List<Standing> rows = found.stream()
                .filter(restoring::hasRow)
                .map(Restoring.Found::standing)
                .toList();
        String older = Texts.count(found.size() - rows.size(), "older pull request");
        if (rows.isEmpty()) {
            return found.isEmpty() ? "" : "Devin has earlier sessions with " + older + ". Restoring costs nothing.";
        }
        String standings =
                rows.stream().collect(groupingBy(standing -> standing, TreeMap::new, counting())).entrySet().stream()
                        .map(entry -> entry.getValue() + " " + entry.getKey().words())
                        .collect(joining(", "));
        return "Devin has earlier sessions for " + rows.size() + " of these issues (" + standings + ")"
                + (found.size() == rows.size() ? "" : ", and " + older)
                + ". Restoring them costs nothing"
                + (rows.stream().anyMatch(Standing::isLeftAlone) ? ", and wakes none." : ".");
    }
}
