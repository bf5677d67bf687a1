package app.docket.meetingfile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Meeting;
import app.docket.model.RepoId;
import app.docket.testing.Outside;
import app.docket.testing.Slow;
import app.docket.testing.World;
import app.docket.triage.Meetings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

@Slow
class KilledMeetingTest {
    private static final Pattern SAVED = Pattern.compile("saved (\\d+) steps");
    private static final int TWO_LAPS = 2 * EndlessMeeting.AGENDA.size() * EndlessMeeting.STEPS_PER_ISSUE;

    @AutoClose
    private final World world = new World();

    private final Meetings meetings = world.triage.meetings();
    private final RepoId repo = world.key(88).repo();
    private final Path path = world.home.resolve("monday.yml");
    private final Path output = world.home.resolve("output.txt");

    @Test
    void theFileOfAKilledProcessOpensWithAllThatItHadSeenSaved() throws IOException, InterruptedException {
        world.connect();
        Process child = start();
        try {
            Outside.eventually(this::printed, () -> savedSteps() >= TWO_LAPS || !child.isAlive());
            assertThat(child.isAlive())
                    .as("still deciding, after printing:%n%s", printed())
                    .isTrue();
        } finally {
            child.destroyForcibly().waitFor();
        }
        List<Meeting> possible = meetingsFrom(savedSteps());
        meetings.end(repo);

        assertThat(world.triage.get(MeetingFiles.class).open(repo, MeetingFile.read(path), World.token()))
                .as("remarks on the file")
                .isEmpty();
        assertThat(possible)
                .usingRecursiveFieldByFieldElementComparatorIgnoringFields("startedAt", "writes.id")
                .contains(meetings.get(repo));
    }

    private Process start() throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                        Outside.java(),
                        "-XX:TieredStopAtLevel=1",
                        "-XX:-UsePerfData",
                        "-cp",
                        System.getProperty("java.class.path"),
                        EndlessMeeting.class.getName(),
                        world.shop.ref().webUrl(),
                        path.toString())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        builder.environment().clear();
        builder.environment().putAll(world.environment);
        return builder.start();
    }

    /** The meeting after these steps, and after each step of the next issue, which may have been saved unannounced. */
    private List<Meeting> meetingsFrom(int saved) {
        List<Meeting> possible = new ArrayList<>();
        meetings.start(repo, EndlessMeeting.AGENDA);
        for (int steps = 0; steps < saved + EndlessMeeting.STEPS_PER_ISSUE; ) {
            EndlessMeeting.take(steps++, meetings, repo);
            if (steps >= saved) {
                possible.add(meetings.get(repo));
            }
        }
        return possible;
    }

    private int savedSteps() {
        return SAVED.matcher(printed())
                .results()
                .mapToInt(line -> Integer.parseInt(line.group(1)))
                .max()
                .orElse(0);
    }

    private String printed() {
        try {
            return new String(Files.readAllBytes(output), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
