package app.docket.cli;

import app.docket.model.Ages;
import app.docket.model.IssueKey;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.model.Texts;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Shows the runs as they go: redrawn in place on a terminal, and as a line for each change elsewhere. */
final class Progress {
    private static final int LIVE_LINES = 12;

    private final Terminal terminal;
    private final InstantSource clock;
    private final boolean redraws;
    private final Map<IssueKey, String> told = new HashMap<>();
    private final Set<String> noted = new HashSet<>();
    private List<String> drawn = List.of();
    private boolean ended;

    Progress(Terminal terminal, InstantSource clock) {
        this.terminal = terminal;
        this.clock = clock;
        this.redraws = terminal.canRedraw();
    }

    synchronized void show(List<Run> runs) {
        if (ended) {
            return;
        }
        for (Run run : runs) {
            String line = line(run, "");
            if (!line.equals(told.put(run.issue(), line))
                    && !(redraws && run.state().isWorking())) {
                terminal.tell(line);
                drawn = List.of();
            }
            for (String note : run.notes()) {
                // A note about the service is the same for every run.
                if (noted.add(
                        note + (run.session() == null || run.session().url().isEmpty() ? run.issue() : ""))) {
                    terminal.tell("#" + run.issue().number() + " note: " + note);
                    drawn = List.of();
                }
            }
        }
        List<String> live = runs.stream()
                .filter(run -> run.state().isWorking())
                .sorted(Comparator.comparing(run -> run.state() == RunState.QUEUED))
                .limit(LIVE_LINES)
                .map(run -> line(run, " " + Ages.stopwatch(run.since(), clock.instant())))
                .toList();
        if (redraws && !live.equals(drawn)) {
            terminal.showLive(live);
            drawn = live;
        }
    }

    synchronized void end() {
        ended = true;
    }

    private static String line(Run run, String time) {
        return "#" + run.issue().number() + " " + run.state().title()
                + (run.progress() == null ? "" : " " + run.progress() + "%") + time
                + (run.doing().isEmpty() ? "" : ": " + Texts.oneLine(run.doing()));
    }
}
