package app.docket.ui.common;

import static app.docket.ui.common.Widgets.styled;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javafx.scene.text.Text;

/** Sets off the {@code `code`} in an issue's title, which is the only Markdown that GitHub renders there. */
public final class TitleCode {
    private static final Pattern CODE = Pattern.compile("(?<!`)(`++)(.+?)(?<!`)\\1(?!`)");

    private TitleCode() {}

    /** Words at the even places, and code at the odd ones. */
    public static List<String> split(String title) {
        List<String> pieces = new ArrayList<>();
        Matcher code = CODE.matcher(title);
        int from = 0;
        while (code.find()) {
            pieces.add(title.substring(from, code.start()));
            pieces.add(code.group(2).strip());
            from = code.end();
        }
        if (from < title.length()) {
            pieces.add(title.substring(from));
        }
        return pieces;
    }

    /** Replaces the heading's text. */
    public static RichText show(RichText heading, String title) {
        List<String> pieces = split(title);
        heading.setPlain("");
        for (int i = 0; i < pieces.size(); i++) {
            String style = i % 2 == 0 ? "words" : "md-code";
            heading.getChildren().addAll(Emoji.nodes(pieces.get(i), words -> styled(new Text(words), "ink", style)));
        }
        return heading;
    }
}
