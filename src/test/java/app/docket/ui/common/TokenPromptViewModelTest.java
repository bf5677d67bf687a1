package app.docket.ui.common;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.ConnectedRepo;
import app.docket.model.Failure;
import app.docket.model.Secret;
import app.docket.testing.World;
import app.docket.triage.Repositories;
import app.docket.ui.ViewModelFixture;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TokenPromptViewModelTest extends ViewModelFixture {
    @Test
    void staysOpenUntilATokenWorksAndActsOnceOnADoubleClick() {
        List<ConnectedRepo> connected = new ArrayList<>();
        TokenPromptViewModel<ConnectedRepo> model = models.tokenPrompt(new TokenRequest<ConnectedRepo>(
                world.shop.ref(),
                "Connect",
                "",
                "Go",
                false,
                token -> world.triage.repositories().connect(world.shop.ref(), token, Repositories.Mode.FULL),
                connected::add));
        model.submit(() -> Secret.of("wrong"), this::close);
        desk.settle();
        assertThat(model.action.failedWith(Failure.Kind.BAD_TOKEN)).isTrue();
        assertThat(closed).isZero();
        model.submit(World::token, this::close);
        model.submit(World::token, this::close);
        desk.settle();
        assertThat(model.action.error().get()).isEmpty();
        assertThat(closed).isOne();
        assertThat(connected).hasSize(1);
    }
}
