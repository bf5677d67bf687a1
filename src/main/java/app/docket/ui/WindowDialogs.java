package app.docket.ui;

import app.docket.ui.common.Dialogs;
import app.docket.ui.common.KeyRequest;
import app.docket.ui.common.Notice;
import app.docket.ui.common.TokenDialog;
import app.docket.ui.common.TokenRequest;
import app.docket.ui.common.Ui;
import app.docket.ui.run.SignInDialog;
import java.util.logging.Level;

/** Shows in the window what view-models tell and ask. */
record WindowDialogs(Ui ui) implements Dialogs {
    @Override
    public void tell(Level level, String message) {
        ui.toasts()
                .show(
                        switch (level) {
                            case INFO -> Notice.Tone.INFO;
                            case SUCCESS -> Notice.Tone.SUCCESS;
                            case WARNING -> Notice.Tone.WARNING;
                            case DANGER -> Notice.Tone.DANGER;
                        },
                        message);
    }

    @Override
    public void askForToken(TokenRequest<?> request) {
        TokenDialog.show(ui, request);
    }

    @Override
    public void askForKey(KeyRequest request) {
        SignInDialog.show(ui, request);
    }
}
