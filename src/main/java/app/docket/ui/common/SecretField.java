package app.docket.ui.common;

import static app.docket.ui.common.Widgets.*;

import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.control.Button;
import javafx.scene.control.PasswordField;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;

/** A masked field with an eye that reveals it. It forgets its text when it leaves the screen. */
public final class SecretField extends HBox {
    private final PasswordField masked = named("secret", new PasswordField());
    private final TextField revealed = named("secret-revealed", new TextField());

    /** Nothing can be revealed while a meeting is on the big screen. */
    public SecretField(String name, boolean revealable) {
        super(4);
        BooleanProperty showing = new SimpleBooleanProperty();
        revealed.textProperty().bindBidirectional(masked.textProperty());
        masked.setAccessibleText(name);
        revealed.setAccessibleText(name);
        getChildren().addAll(shownWhen(showing.not(), grow(masked)), shownWhen(showing, grow(revealed)));
        if (revealable) {
            Button eye = named(
                    "reveal", iconButton("Show or hide the " + name, Feather.EYE, () -> showing.set(!showing.get())));
            showing.subscribe(shown -> eye.setGraphic(new Icon(shown ? Feather.EYE_OFF : Feather.EYE)));
            getChildren().add(eye);
        }
        whileShowing(this, () -> () -> {
            // Unlike clear(), this also empties the undo history.
            masked.setText("");
            revealed.setText("");
        });
    }

    public String text() {
        return masked.getText();
    }

    @Override
    public void requestFocus() {
        (masked.isVisible() ? masked : revealed).requestFocus();
    }
}
