package app.docket.ui.markdown;

import static app.docket.ui.common.Widgets.*;

import app.docket.model.Texts;
import app.docket.ui.common.RichText;
import app.docket.ui.common.Slices;
import app.docket.ui.common.Ui;
import java.util.List;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** Code that can be selected and copied. A long block shows its start until the rest is asked for. */
public final class CodeView extends StackPane {
    static final int PREVIEW_LENGTH = 3_000;

    public CodeView(String code) {
        getStyleClass().add("code-block");
        List<String> chunks = Texts.chunks(code, PREVIEW_LENGTH);
        VBox lines = column(0, chunk(chunks.isEmpty() ? " " : chunks.getFirst()));
        if (chunks.size() > 1) {
            lines.getChildren()
                    .add(styled(
                            link("Show all " + Texts.count(code.lines().count(), "line"), () -> {
                                lines.getChildren().removeLast();
                                Slices.fill(lines, chunks.subList(1, chunks.size()), String::length, CodeView::chunk);
                            }),
                            "show-more"));
        }
        Button copy = iconButton("Copy the code", Feather.COPY, () -> Ui.copy(code));
        setAlignment(copy, Pos.TOP_RIGHT);
        getChildren().addAll(styled(lines, "code-lines"), styled(copy, "copy"));
    }

    private static Node chunk(String text) {
        RichText rich = RichText.of(text.replaceFirst("\\n\\z", ""), "mono");
        rich.setTabSize(4);
        return rich;
    }
}
