package app.docket.ui.common;

import static app.docket.ui.common.Widgets.*;
import static app.docket.ui.common.Widgets.grow;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.show;

import app.docket.model.Failure;
import app.docket.model.Texts;
import java.util.Arrays;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;

/** A tinted line of text with an icon. It takes no room while it has nothing to say. */
public final class Notice extends HBox {
    public enum Tone {
        INFO(Feather.INFO),
        SUCCESS(Feather.CHECK_CIRCLE),
        WARNING(Feather.ALERT_TRIANGLE),
        DANGER(Feather.ALERT_CIRCLE);

        @SuppressWarnings("ImmutableEnumChecker") // Icons are enum constants too.
        private final Ikon icon;

        Tone(Ikon icon) {
            this.icon = icon;
        }
    }

    private final RichText text = new RichText();

    public Notice(Tone tone, String message, Node... actions) {
        getStyleClass().addAll("notice", "tone-" + Texts.lower(tone.name()));
        getChildren().addAll(new Icon(tone.icon), grow(text));
        getChildren().addAll(actions);
        setMinHeight(USE_PREF_SIZE);
        setFillHeight(false);
        setAlignment(Arrays.stream(actions).anyMatch(Button.class::isInstance) ? Pos.CENTER_LEFT : Pos.TOP_LEFT);
        setMessage(message);
    }

    /** The action's latest failure, with the diagnostics unless it is the user's own to put right. */
    public static Notice errorsOf(Action action) {
        Node diagnostics = CopyDiagnostics.asLink();
        Notice notice = named("error", new Notice(Tone.DANGER, "", diagnostics));
        action.error().subscribe(message -> {
            notice.setMessage(message);
            show(diagnostics, !action.failedWith(Failure.Kind.BAD_INPUT));
        });
        return notice;
    }

    public void setMessage(String message) {
        if (!message.equals(text.plainText())) {
            text.setPlain(message);
        }
        show(this, !message.isEmpty());
    }
}
