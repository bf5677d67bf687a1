package app.docket.ui.review;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.model.Decision;
import app.docket.model.Write;
import app.docket.model.Write.Kind;
import app.docket.model.Write.Status;
import app.docket.playbook.ChangeSet;
import app.docket.testing.Room;
import app.docket.testing.World;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WriteViewModelTest {
    @AutoClose
    final Room room = new Room();

    final World world = room.world;

    final WriteViewModel model = new WriteViewModel(room.meetings, world.triage.workspace(), room.repo);

    private WriteViewModel.Trouble trouble(int issue, Kind kind) {
        return model.trouble(room.write(issue, kind));
    }

    @Test
    void eachUnknownLabelIsCorrectedOrCreatedInTurn() {
        room.start(81);
        room.decide(81, Decision.ACCEPT, "acepted, roadmap");

        assertThat(trouble(81, Kind.LABEL).remedies())
                .extracting(WriteViewModel.Remedy::title)
                .containsExactly("Use “accepted”", "Create “acepted”");
        model.take(trouble(81, Kind.LABEL).remedies().getFirst());
        assertThat(trouble(81, Kind.LABEL).text()).contains("no label “roadmap”");
        model.take(trouble(81, Kind.LABEL).remedies().getLast());
        assertThat(trouble(81, Kind.LABEL).text()).isEmpty();
        assertThat(model.hint(room.write(81, Kind.LABEL))).isEqualTo("New label: roadmap");
    }

    @Test
    void aTitleThatSomebodyElseChangedWaitsForTheGoAhead() {
        room.start(81);
        room.meetings.add(
                room.repo, List.of(81), ChangeSet.builder().title("Ours").build(), Set.of());
        assertThat(model.hint(room.write(81, Kind.TITLE))).startsWith("In place of “Typo in");
        world.shop.entries.get(81).put("title", "Theirs");
        room.apply();
        assertThat(trouble(81, Kind.TITLE).text()).contains("Somebody else", "Theirs");
        model.take(trouble(81, Kind.TITLE).remedies().getFirst());
        room.apply();
        assertThat(world.shop.entries.get(81).path("title").asText()).isEqualTo("Ours");
    }

    @Test
    void approvingTakesThePlanThatWasShownAndNoLaterOne() {
        world.scope(88);
        room.start(88);
        room.decide(88, Decision.EXECUTE, "");
        world.runs.followUp(world.key(88), "One");
        world.settled(88);
        WriteViewModel.Remedy shown = trouble(88, Kind.EXECUTE).remedies().getFirst();
        world.runs.followUp(world.key(88), "Two");
        world.settled(88);
        model.take(shown);
        assertThat(trouble(88, Kind.EXECUTE).text()).contains("has changed");
        model.take(trouble(88, Kind.EXECUTE).remedies().getFirst());
        assertThat(room.apply().getFirst().status()).isEqualTo(Status.DONE);
    }

    @ParameterizedTest
    @CsvSource({
        "88,#88 Cart total,''",
        "1111,Not among the cached,''",
        "74,'',An issue cannot",
        "x,'',Name the original"
    })
    void theOriginalShowsWithItsTitleOrWhatIsWrongWithIt(String typed, String hint, String problem) {
        room.start(74);
        room.decide(74, Decision.DUPLICATE, "87");
        model.edit(room.write(74, Kind.CLOSE_DUPLICATE).id(), typed);
        assertThat(List.of(
                        model.hint(room.write(74, Kind.CLOSE_DUPLICATE)),
                        trouble(74, Kind.CLOSE_DUPLICATE).text()))
                .filteredOn(text -> !text.isEmpty())
                .singleElement()
                .asString()
                .startsWith(hint + problem);
    }

    @Test
    void rewordingWhatMayHaveArrivedIsNoCauseForAWarning() {
        room.start(81);
        room.decide(81, Decision.NEEDS_INFORMATION, "Wich version?");
        world.gitHub.server.failNext("POST .*/comments", Fault.Wire.LOST_ANSWER);
        room.apply();
        model.edit(room.write(81, Kind.COMMENT).id(), "Which version?");
        assertThat(WriteViewModel.revoked(room.meeting(), 81)).isEmpty();
        assertThat(model.hint(room.write(81, Kind.COMMENT))).contains("Apply updates it");
    }

    @Test
    void removingWhatMayHaveArrivedLeavesAWarning() {
        room.start(81);
        room.decide(81, Decision.DECLINE, "");
        world.gitHub.server.failNext("PATCH .*", Fault.Wire.LOST_ANSWER);
        Write close = room.apply().getFirst();
        assertThat(model.trouble(close).text()).contains("may have arrived");
        model.remove(close.id());
        assertThat(WriteViewModel.revoked(room.meeting(), 81)).contains("may have been closed as not planned");
    }
}
