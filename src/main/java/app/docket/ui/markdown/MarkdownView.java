package app.docket.ui.markdown;

import static app.docket.ui.common.Widgets.*;

import app.docket.ui.common.Action;
import app.docket.ui.common.Slices;
import java.util.List;
import javafx.scene.layout.VBox;

/** A rendered Markdown text. A long one is parsed in the background and appears from the top down. */
public final class MarkdownView extends VBox {
    private static final int PARSED_IN_PLACE = 4_000;
    private static final int WEIGHT_OF_A_PAGE = 25_000;

    private final MarkdownContext context;

    public MarkdownView(String markdown, MarkdownContext context) {
        this(List.of(), context);
        if (markdown.length() <= PARSED_IN_PLACE) {
            showPage(MarkdownParser.parse(markdown, context.repo));
        } else {
            getChildren().add(named("parsing", label("Loading…", "muted", "md-p")));
            new Action()
                    .run(
                            () -> MarkdownParser.parse(markdown, context.repo),
                            blocks -> {
                                getChildren().clear();
                                showPage(blocks);
                            },
                            _ -> getChildren().setAll(new CodeView(markdown)));
        }
    }

    MarkdownView(List<Block> blocks, MarkdownContext context) {
        this.context = context;
        getStyleClass().add("markdown");
        showPage(blocks);
    }

    private void showPage(List<Block> blocks) {
        int end = 0;
        for (int weight = 0; end < blocks.size() && weight < WEIGHT_OF_A_PAGE; end++) {
            weight += blocks.get(end).weight();
        }
        List<Block> rest = blocks.subList(end, blocks.size());
        VBox page = new VBox();
        Slices.fill(page, blocks.subList(0, end), Block::weight, block -> BlockRenderer.render(block, context));
        getChildren().add(page);
        if (!rest.isEmpty()) {
            getChildren()
                    .add(styled(
                            link("Show more", () -> {
                                getChildren().removeLast();
                                showPage(rest);
                            }),
                            "show-more",
                            "md-p"));
        }
    }
}
