package app.docket.ui.common;

import static app.docket.ui.common.Widgets.*;
import static app.docket.ui.common.Widgets.button;
import static app.docket.ui.common.Widgets.field;
import static app.docket.ui.common.Widgets.named;

import app.docket.model.RepoRef;
import app.docket.model.Secret;
import app.docket.triage.TokenSource;
import app.docket.ui.ViewModels;
import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.function.Consumer;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The ways to give a token for one action: type it, use one that is already on this machine, or go without. */
public final class TokenInput extends VBox {
    /** Yields the token in the background, at the moment of use. Null stands for no token. */
    public interface Choice {
        @Nullable
        Secret read();
    }

    private final TokenInputViewModel model;
    private final SecretField field;
    private final FlowPane alternatives = new FlowPane(8, 8);
    private final Consumer<Choice> submit;
    private final boolean optional;

    public TokenInput(Ui ui, boolean optional, Consumer<Choice> submit) {
        super(8);
        this.model = ViewModels.of(ui).tokenInput();
        this.submit = submit;
        this.optional = optional;
        this.field = new SecretField("GitHub token", ui.revealsSecrets().get());
        getChildren()
                .addAll(
                        field("GitHub token", field, "Used for this one action, then dropped. Docket never stores it."),
                        alternatives);
        model.sources().subscribe(this::offer);
    }

    /** Offers only the sources that belong to this repository's host. */
    public void offerSourcesFor(RepoRef repo) {
        model.offerSourcesFor(repo);
    }

    private void offer(List<TokenSource> sources) {
        alternatives
                .getChildren()
                .setAll(sources.stream()
                        .map(source -> button(
                                "Use " + source.name(),
                                Feather.KEY,
                                () -> submit.accept(model.use(source)::get),
                                Styles.SMALL))
                        .toList());
        if (optional) {
            alternatives
                    .getChildren()
                    .add(named(
                            "no-token",
                            button("Continue without a token", () -> submit.accept(() -> null), Styles.SMALL)));
        }
    }

    public void submitTyped() {
        String typed = field.text();
        submit.accept(() -> model.read(typed));
    }

    @Override
    public void requestFocus() {
        field.requestFocus();
    }
}
