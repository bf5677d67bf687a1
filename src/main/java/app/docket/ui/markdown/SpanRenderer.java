package app.docket.ui.markdown;

import static app.docket.ui.common.Widgets.*;

import app.docket.model.Texts;
import app.docket.ui.common.Emoji;
import app.docket.ui.common.RichText;
import java.util.ArrayList;
import java.util.List;
import javafx.scene.AccessibleRole;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Tooltip;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.Region;
import javafx.scene.text.Text;

/** Turns spans into one wrapping text. */
final class SpanRenderer {
    /** As a share of the window's height. */
    private static final double TALLEST_PICTURE = 0.45;

    private SpanRenderer() {}

    static RichText render(List<Span> spans, MarkdownContext context) {
        RichText flow = new RichText();
        List<Node> nodes = new ArrayList<>();
        for (Span span : spans) {
            if (span.image().isEmpty()) {
                nodes.addAll(Emoji.nodes(span.text(), words -> text(words, span, context)));
            } else {
                Text standIn = text(Emoji.spelledOut(span.text()), span, context);
                nodes.add(standIn);
                context.load(
                        span.image(),
                        image -> flow.getChildren()
                                .set(flow.getChildren().indexOf(standIn), picture(image, span, flow, context)),
                        failure -> standIn.setText(standIn.getText() + " (" + failure.getMessage() + ")"));
            }
        }
        flow.getChildren().setAll(nodes);
        return flow;
    }

    private static Text text(String words, Span span, MarkdownContext context) {
        Text text = styled(new Text(words), "ink");
        span.styles().forEach(style -> text.getStyleClass().add("md-" + style));
        if (!span.link().isEmpty()) {
            makeLink(styled(text, "md-link"), span.link(), () -> context.openLink.accept(span.link()));
        }
        return text;
    }

    private static ImageView picture(Pictures.Loaded picture, Span span, RichText flow, MarkdownContext context) {
        Image image = picture.image();
        ImageView view = new ImageView(image);
        double natural = span.width() > 0 ? span.width() : image.getWidth();
        view.setPreserveRatio(true);
        view.fitWidthProperty()
                .bind(flow.widthProperty().map(width -> Math.max(1, Math.min(natural, width.doubleValue() - 24))));
        // A click enlarges it, so it need not push the text out of sight.
        view.fitHeightProperty()
                .bind(view.sceneProperty()
                        .flatMap(Scene::heightProperty)
                        .map(height -> height.doubleValue() * TALLEST_PICTURE)
                        .orElse(0.0));
        view.setAccessibleText(span.text());
        makeLink(styled(view, "md-picture"), "Click to enlarge", () -> context.enlarge(picture, span));
        ringWhileFocused(view, flow);
        return view;
    }

    /** An image view takes no border, and an effect would trace the shapes in a transparent picture. */
    private static void ringWhileFocused(ImageView view, RichText flow) {
        Region ring = styled(new Region(), "md-picture-ring");
        ring.setManaged(false);
        ring.setMouseTransparent(true);
        view.boundsInParentProperty()
                .when(view.focusVisibleProperty())
                .subscribe(box -> ring.resizeRelocate(box.getMinX(), box.getMinY(), box.getWidth(), box.getHeight()));
        view.focusVisibleProperty().subscribe((_, focused) -> {
            if (focused) {
                flow.getChildren().add(ring);
            } else {
                flow.getChildren().remove(ring);
            }
        });
    }

    private static void makeLink(Node node, String hint, Runnable follow) {
        node.setAccessibleRole(AccessibleRole.HYPERLINK);
        node.setFocusTraversable(true);
        // The words of a link can lie, so its address shows before the click.
        node.setOnMouseEntered(_ -> {
            node.setOnMouseEntered(null);
            Tooltip.install(node, tooltip(Texts.shorten(hint, 200)));
        });
        node.setOnMouseClicked(mouse -> {
            if (mouse.getButton() == MouseButton.PRIMARY && mouse.isStillSincePress() && mouse.getClickCount() == 1) {
                follow.run();
            }
        });
        node.setOnKeyPressed(key -> {
            if (key.getCode() == KeyCode.ENTER) {
                key.consume();
                follow.run();
            }
        });
    }
}
