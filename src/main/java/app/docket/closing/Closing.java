package app.docket.closing;

import app.docket.agents.Ability;
import app.docket.meetingfile.MeetingFiles;
import app.docket.model.ConnectedRepo;
import app.docket.model.Meeting;
import app.docket.model.RepoId;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.triage.Applying;
import app.docket.triage.Changes;
import app.docket.triage.LocalAgents;
import app.docket.triage.Meetings;
import app.docket.triage.Runs;
import app.docket.triage.Triage;
import java.util.List;

/** The end of Docket's hold on some repositories, for the window, the command line and MCP alike. */
public final class Closing {
    /** What becomes of the runs that are under way. */
    public enum Choice {
        STOP_RUNS,
        /** Sessions get the messages meant for them, and go on. Runs that have no session do not start. */
        LEAVE_RUNS,
        /** As {@link #LEAVE_RUNS}, but queued runs are started too, all at once. */
        START_QUEUED
    }

    private final Runs runs;
    private final LocalAgents local;
    private final Meetings meetings;
    private final Applying applying;
    private final MeetingFiles files;
    private final Changes changes;
    private final List<RepoId> repos;

    private Closing(Triage triage, List<RepoId> repos) {
        this.runs = triage.runs();
        this.local = triage.local();
        this.meetings = triage.meetings();
        this.applying = triage.applying();
        this.files = triage.get(MeetingFiles.class);
        this.changes = triage.changes();
        this.repos = repos;
    }

    public static Closing ofAll(Triage triage) {
        return of(triage, triage.workspace().all());
    }

    public static Closing of(Triage triage, List<ConnectedRepo> repos) {
        return new Closing(triage, repos.stream().map(ConnectedRepo::id).toList());
    }

    /** What a meeting file holds is not at stake. */
    public Stakes stakes() {
        List<Run> all = allRuns();
        List<RepoId> unsaved =
                repos.stream().filter(repo -> !files.isSafe(repo)).toList();
        return new Stakes(
                all.stream().filter(Run::canStop).toList(),
                all.stream()
                        .filter(run -> run.holdsInstruction() && run.state() == RunState.FAILED)
                        .toList(),
                all.stream().map(Run::issue).filter(local::hasWorkAtRisk).toList(),
                all.stream()
                        .filter(run -> run.hasPlan() && !run.isDetached() && run.pull() == null && !outlivesDocket(run))
                        .filter(run -> !files.isSafe(run.issue().repo()))
                        .toList(),
                unapplied(unsaved),
                unsaved.stream().anyMatch(meetings::hasUnsavedMinutes),
                isBusy(false));
    }

    /** Carries out the choice, and returns at once. */
    public Drain begin(Choice choice) {
        List<Run> before = allRuns();
        if (choice == Choice.STOP_RUNS) {
            runs.stopAll(before);
        } else if (choice == Choice.START_QUEUED) {
            runs.stopAll(before.stream().filter(run -> !outlivesDocket(run)).toList());
            runs.setParallel(Runs.MAX_PARALLEL);
        }
        return new Drain(this, choice == Choice.START_QUEUED, choice == Choice.STOP_RUNS ? List.of() : before, changes);
    }

    List<Run> allRuns() {
        return repos.stream().flatMap(repo -> runs.of(repo).stream()).toList();
    }

    boolean isBusy(boolean countQueued) {
        return isApplying() || !stopsAreDone() || allRuns().stream().anyMatch(run -> isOnItsWay(run, countQueued));
    }

    boolean isOnItsWay(Run run, boolean countQueued) {
        return run.awaitsDelivery()
                && !run.turn().nudge()
                && outlivesDocket(run)
                && (countQueued || !Stakes.isUnstarted(run));
    }

    boolean isApplying() {
        return repos.stream().anyMatch(applying::isRunning);
    }

    boolean stopsAreDone() {
        return runs.stopsAreDone();
    }

    long unapplied() {
        return unapplied(repos);
    }

    private long unapplied(List<RepoId> among) {
        return among.stream()
                .filter(repo -> !applying.isRunning(repo))
                .flatMap(repo -> meetings.find(repo).stream())
                .mapToLong(Meeting::unapplied)
                .sum();
    }

    private boolean outlivesDocket(Run run) {
        return runs.find(run.issue()).isPresent() && runs.agentOf(run.issue()).can(Ability.KEEPS_SESSIONS);
    }
}
