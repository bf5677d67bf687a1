package app.docket.ui.run;

import static app.docket.ui.common.Widgets.button;
import static app.docket.ui.common.Widgets.column;
import static app.docket.ui.common.Widgets.fixed;
import static app.docket.ui.common.Widgets.grow;
import static app.docket.ui.common.Widgets.label;
import static app.docket.ui.common.Widgets.link;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.row;
import static app.docket.ui.common.Widgets.show;
import static app.docket.ui.common.Widgets.shownWhen;
import static app.docket.ui.common.Widgets.styled;
import static app.docket.ui.common.Widgets.tooltip;
import static app.docket.ui.common.Widgets.whileShowing;
import static app.docket.ui.common.Widgets.wrapped;

import app.docket.model.IssueKey;
import app.docket.plans.Advising;
import app.docket.ui.ViewModels;
import app.docket.ui.common.Icon;
import app.docket.ui.common.Notice;
import app.docket.ui.common.RichText;
import app.docket.ui.common.Ui;
import atlantafx.base.theme.Styles;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The agent's advice: why, the exact changes, and all of the comment as it would be posted. Hidden without advice. */
public final class AdviceCard extends VBox {
    private final AdviceViewModel model;
    private final Label verdict = named("verdict", fixed("", "muted"));
    private final Button stage;
    private final Notice errors;
    private final boolean withButton;
    private final Consumer<String> browser;

    public AdviceCard(Ui ui, IssueKey key) {
        this(ui, key, false);
    }

    /** A meeting has Enter in place of the button. */
    AdviceCard(Ui ui, IssueKey key, boolean withButton) {
        super(6);
        this.withButton = withButton;
        model = ViewModels.of(ui).advice(key);
        browser = ui::openLink;
        setId("advice");
        getStyleClass().addAll("card-box", "advice");
        setMinHeight(USE_PREF_SIZE);
        verdict.textProperty().bind(model.verdict());
        stage = named("stage-advice", button("Take advice", Feather.CHECK, model::stage, Styles.SMALL));
        stage.setTooltip(
                tooltip("Stages these changes. Nothing reaches GitHub until you apply them in the meeting's review."));
        errors = Notice.errorsOf(model.action);
        model.offer().subscribe(offer -> {
            show(this, offer.isPresent());
            getChildren().clear();
            offer.ifPresent(this::render);
        });
        whileShowing(this, () -> ui.live().afterChanges(model::refresh));
    }

    private void render(Advising.Offer offer) {
        shownWhen(model.verdict().map(said -> withButton && offer.isComplete() && said.isEmpty()), stage);
        HBox heading = row(
                8,
                new Icon(Feather.COMPASS),
                fixed("Advice", "muted"),
                grow(RichText.of(offer.advice().outcome().name(), "advice-outcome")),
                verdict,
                stage);
        heading.setFillHeight(false);
        getChildren().add(heading);
        if (!offer.advice().reason().isEmpty()) {
            getChildren().add(RichText.of(offer.advice().reason()));
        }
        if (!offer.original().isEmpty()) {
            HBox original = row(
                    8,
                    grow(RichText.of("Original: " + offer.original())),
                    link("Open", () -> browser.accept(model.originalUrl(offer))));
            original.setFillHeight(false);
            getChildren().add(named("advice-original", original));
        }
        if (!offer.changes().isEmpty()) {
            getChildren().add(changes(offer));
        }
        if (!offer.comment().isEmpty()) {
            // The source and not its rendering, which could hide a link's target.
            getChildren()
                    .add(styled(
                            column(
                                    2,
                                    label("Posts this comment", "speaker"),
                                    named("advice-comment", RichText.of(AdviceViewModel.comment(offer)))),
                            "advice-comment"));
        }
        AdviceViewModel.remarks(offer).forEach(remark -> getChildren().add(wrapped(remark, "hint")));
        getChildren().addAll(new Notice(Notice.Tone.WARNING, offer.problem()), errors);
    }

    private static Node changes(Advising.Offer offer) {
        FlowPane line = named("advice-changes", new FlowPane(6, 4));
        for (String change : offer.changes()) {
            Label chip = wrapped(
                    change,
                    "pill",
                    "advice-change",
                    change.matches("(?:close|transfer) .*") ? "tone-warning" : "tone-plain");
            chip.maxWidthProperty().bind(line.widthProperty());
            line.getChildren().add(chip);
        }
        return line;
    }
}
