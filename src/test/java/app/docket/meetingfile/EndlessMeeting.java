package app.docket.meetingfile;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.Wiring;
import app.docket.model.Decision;
import app.docket.model.RepoId;
import app.docket.model.RepoRef;
import app.docket.testing.FakeTime;
import app.docket.testing.World;
import app.docket.triage.Meetings;
import app.docket.triage.Repositories;
import app.docket.triage.Triage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/** The process that {@link KilledMeetingTest} kills. It never runs out of steps, so the kill cannot come too late. */
public final class EndlessMeeting {
    static final List<Integer> AGENDA = List.of(88, 87, 85, 84, 83);

    /** Go to it, write a note, and decide. */
    static final int STEPS_PER_ISSUE = 3;

    private EndlessMeeting() {}

    /** Takes the repository's address and the file. After each issue it prints how many steps are saved. */
    public static void main(String[] args) {
        Thread.ofPlatform().daemon().start(EndlessMeeting::endWithTheTest);
        FakeTime time = new FakeTime();
        Triage triage = new Wiring(System.getenv(), time, World::loopbackOnlyClient).live();
        RepoId repo = triage.repositories()
                .connect(RepoRef.parse(args[0]), World.token(), Repositories.Mode.FULL)
                .id();
        time.settle();
        Path path = Path.of(args[1]);
        MeetingFiles files = triage.get(MeetingFiles.class);
        triage.meetings().start(repo, AGENDA);
        files.save(repo, path);
        for (int steps = 0; ; ) {
            take(steps++, triage.meetings(), repo);
            if (steps % STEPS_PER_ISSUE == 0) {
                // Nothing here asks for a write: the file has to keep itself current.
                time.settle();
                assertThat(files.status(repo)).contains(new MeetingFiles.Status(path, false, ""));
                System.out.println("saved " + steps + " steps");
            }
        }
    }

    /** Each is one change. Notes and comments are numbered, so an earlier lap's cannot pass for a later one's. */
    static void take(int step, Meetings meetings, RepoId repo) {
        int turn = step / STEPS_PER_ISSUE;
        switch (step % STEPS_PER_ISSUE) {
            case 0 -> meetings.jumpTo(repo, turn % AGENDA.size());
            case 1 -> meetings.note(repo, "Note " + turn + ": Kim saw this too");
            default ->
                meetings.decide(repo, turn % 2 == 0 ? Decision.DECLINE : Decision.NEEDS_INFORMATION, "Comment " + turn);
        }
    }

    /** Stdin closes even when the test's own process is killed. */
    private static void endWithTheTest() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException closed) {
            // That is an end too.
        }
        Runtime.getRuntime().halt(1);
    }
}
