package app.docket.ui.markdown;

import static app.docket.ui.common.Widgets.*;

import app.docket.model.Texts;
import app.docket.ui.common.Action;
import app.docket.ui.common.Emoji;
import app.docket.ui.common.RichText;
import app.docket.ui.common.Slices;
import app.docket.ui.common.Ui;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.scene.text.Text;
import org.kordamp.ikonli.feather.Feather;

/** Code that can be selected and copied. A long block shows a part until the rest is asked for. */
public final class CodeView extends StackPane {
    static final int PREVIEW_LENGTH = 3_000;
    /** More lines than this are folded. */
    static final int MOST_LINES = 40;

    static final int FIRST_LINES = 12;
    static final int LAST_LINES = 6;

    private static final int MOST_COLOURED = 30_000;

    private final VBox lines = styled(column(0), "code-lines");
    private final List<String> chunks;
    private final RichText[] shown;
    private List<List<Highlighter.Run>> colours = List.of();

    /** Plain, and cut only by its length. */
    public CodeView(String code) {
        this(code, Texts.chunks(code, PREVIEW_LENGTH), false);
    }

    private CodeView(String code, List<String> pieces, boolean showsEnd) {
        getStyleClass().add("code-block");
        chunks = pieces.isEmpty() ? List.of(" ") : pieces;
        shown = new RichText[chunks.size()];
        int end = showsEnd ? chunks.size() - 1 : chunks.size();
        lines.getChildren().add(chunk(0));
        if (end > 1) {
            lines.getChildren().add(styled(link("Show all " + size(code), () -> unfold(end)), "show-more"));
        }
        if (showsEnd) {
            lines.getChildren().add(chunk(end));
        }
        Button copy = iconButton("Copy the code", Feather.COPY, () -> Ui.copy(code));
        setAlignment(copy, Pos.TOP_RIGHT);
        getChildren().addAll(lines, styled(copy, "copy"));
    }

    private static String size(String code) {
        long count = code.lines().count();
        return count > 1
                ? Texts.count(count, "line")
                : String.format(Locale.ROOT, "%,d characters", code.codePointCount(0, code.length()));
    }

    /** Coloured in the background. A long log keeps its start and its end in view, since the error is at one of them. */
    static CodeView of(Block.Code block) {
        String code = block.text();
        List<String> all = List.of(code.split("(?<=\n)", -1));
        boolean folds = all.size() > MOST_LINES
                || (code.length() > PREVIEW_LENGTH && all.size() > FIRST_LINES + LAST_LINES + 2);
        CodeView view = folds ? new CodeView(code, folded(code, all), true) : new CodeView(code);
        if (!block.language().isEmpty() || code.startsWith("diff ") || code.startsWith("@@")) {
            view.colour(block.language());
        }
        return view;
    }

    private static List<String> folded(String code, List<String> all) {
        int head = Texts.boundary(
                code,
                Math.min(
                        PREVIEW_LENGTH / 2,
                        String.join("", all.subList(0, FIRST_LINES)).length()));
        int tail = Texts.boundary(
                code,
                code.length()
                        - Math.min(
                                PREVIEW_LENGTH / 3,
                                String.join("", all.subList(all.size() - LAST_LINES, all.size()))
                                        .length()));
        List<String> chunks = new ArrayList<>(List.of(code.substring(0, head)));
        chunks.addAll(Texts.chunks(code.substring(head, tail), PREVIEW_LENGTH));
        chunks.add(code.substring(tail));
        return chunks;
    }

    private void unfold(int end) {
        VBox middle = column(0);
        lines.getChildren().set(1, middle);
        Slices.fill(
                middle,
                IntStream.range(1, end).boxed().toList(),
                index -> chunks.get(index).length(),
                this::chunk);
    }

    /** A lexer that fails leaves the code plain. */
    private void colour(String language) {
        if (chunks.stream().mapToInt(String::length).sum() <= MOST_COLOURED) {
            new Action()
                    .run(
                            () -> Highlighter.runs(chunks, language),
                            found -> found.ifPresent(runs -> {
                                colours = runs;
                                IntStream.range(0, shown.length)
                                        .filter(index -> shown[index] != null)
                                        .forEach(this::paint);
                            }));
        }
    }

    private Node chunk(int index) {
        RichText rich = styled(new RichText(), "mono");
        rich.setTabSize(4);
        shown[index] = rich;
        paint(index);
        return rich;
    }

    private void paint(int index) {
        List<Highlighter.Run> runs =
                colours.isEmpty() ? List.of(new Highlighter.Run(chunks.get(index), "")) : colours.get(index);
        List<Node> nodes = new ArrayList<>();
        for (int i = 0; i < runs.size(); i++) {
            Highlighter.Run run = runs.get(i);
            String text = i == runs.size() - 1 ? run.text().replaceFirst("\\n\\z", "") : run.text();
            nodes.addAll(Emoji.nodes(
                    text, words -> styled(new Text(words), run.style().isEmpty() ? "ink" : run.style())));
        }
        shown[index].getChildren().setAll(nodes);
    }
}
