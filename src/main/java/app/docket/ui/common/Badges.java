package app.docket.ui.common;

import static app.docket.ui.common.Widgets.*;

import app.docket.model.Access;
import app.docket.model.Confidence;
import app.docket.model.PullStatus;
import app.docket.model.Run;
import app.docket.model.RunState;
import javafx.scene.control.Label;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;

/** States and confidence as a word with an icon, so that colour never carries the meaning alone. */
public final class Badges {
    private Badges() {}

    public static Label of(String text, Ikon icon, String tone) {
        Label badge = fixed(text, "badge", "tone-" + tone);
        badge.setGraphic(new Icon(icon));
        return badge;
    }

    public static Label state(@Nullable Run run) {
        if (run != null && run.isReconnecting()) {
            return of(Run.RECONNECTING, Feather.WIFI_OFF, "warning");
        }
        PullStatus pull = run == null ? null : run.currentPullStatus();
        if (pull != null) {
            return pull(pull);
        }
        RunState state = RunState.of(run);
        return switch (state) {
            case OPEN -> of(state.title(), Feather.CIRCLE, "plain");
            case QUEUED -> of(state.title(), Feather.CLOCK, "plain");
            case SCOPING -> of(state.title(), Feather.SEARCH, "info");
            case NEEDS_INPUT -> of(state.title(), Feather.HELP_CIRCLE, "warning");
            case PLAN_READY -> of(state.title(), Feather.CLIPBOARD, "strong");
            case EXECUTING -> of(state.title(), Feather.PLAY_CIRCLE, "info");
            case READY_TO_PUSH -> of(state.title(), Feather.UPLOAD, "warning");
            case PR_SUBMITTED -> of(state.title(), Feather.GIT_PULL_REQUEST, "success");
            case FAILED -> of(state.title(), Feather.ALERT_CIRCLE, "danger");
            case STOPPED -> of(state.title(), Feather.STOP_CIRCLE, "plain");
        };
    }

    public static Label pull(PullStatus status) {
        boolean troubled = status.merging() == PullStatus.Merging.CONFLICTS
                || !status.checks().failures().isEmpty()
                || !status.reviews().changesRequestedBy().isEmpty();
        return switch (status.state()) {
            case MERGED -> of(status.headline(), Feather.GIT_MERGE, "info");
            case CLOSED -> of(status.headline(), Feather.X_CIRCLE, "plain");
            case DRAFT -> of(status.headline(), Feather.GIT_PULL_REQUEST, "plain");
            case OPEN ->
                troubled
                        ? of(status.headline(), Feather.ALERT_CIRCLE, "danger")
                        : !status.checks().awaitingApproval().isEmpty()
                                ? of(status.headline(), Feather.CLOCK, "warning")
                                : of(
                                        status.headline(),
                                        status.isReady() ? Feather.CHECK_CIRCLE : Feather.GIT_PULL_REQUEST,
                                        "success");
        };
    }

    public static Label confidence(Confidence confidence) {
        Label pill = fixed(
                confidence.title(),
                "pill",
                switch (confidence) {
                    case HIGH -> "tone-success";
                    case MEDIUM -> "tone-warning";
                    case LOW -> "tone-danger";
                    case UNKNOWN -> "tone-plain";
                });
        pill.setAccessibleText(confidence.title() + " confidence");
        return pill;
    }

    public static Label access(Access access) {
        Label badge = switch (access.level()) {
            case VERIFIED -> of("Can open pull requests", Feather.CHECK, "plain");
            case UNVERIFIED -> of("Could not verify", Feather.HELP_CIRCLE, "warning");
            case READ_ONLY -> of("Read-only", Feather.LOCK, "warning");
        };
        badge.setTooltip(tooltip(access.reason()));
        badge.setAccessibleHelp(access.reason());
        return badge;
    }
}
