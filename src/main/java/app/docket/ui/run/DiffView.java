package app.docket.ui.run;

import static app.docket.ui.common.Widgets.*;

import app.docket.model.Texts;
import app.docket.ui.common.RichText;
import app.docket.ui.common.Slices;
import java.util.ArrayList;
import java.util.List;
import javafx.scene.layout.VBox;

/** Lines of a unified diff. The leading + or − carries the meaning, and the tint only helps. */
final class DiffView extends VBox {
    private static final int LONGEST = 60_000;

    DiffView(String hunks) {
        getStyleClass().add("diff");
        List<String> runs = new ArrayList<>();
        StringBuilder run = new StringBuilder();
        for (String line : Texts.visible(Texts.shorten(hunks, LONGEST))
                .lines()
                .map(text -> text.isEmpty() ? " " : text)
                .toList()) {
            if (!run.isEmpty() && (run.charAt(0) != line.charAt(0) || run.length() > 2_000)) {
                runs.add(run.toString());
                run.setLength(0);
            }
            run.append(run.isEmpty() ? "" : "\n").append(line);
        }
        runs.add(run.isEmpty() ? " A binary, empty or very large file, or a change of mode." : run.toString());
        if (hunks.length() > LONGEST) {
            runs.add("@@ The rest is too long to show. Save the patch to read it.");
        }
        Slices.fill(
                this,
                runs,
                text -> 60 + text.length(),
                text -> RichText.of(
                        text,
                        "mono",
                        switch (text.charAt(0)) {
                            case '+' -> "diff-added";
                            case '-' -> "diff-removed";
                            case '@' -> "diff-place";
                            default -> "diff-same";
                        }));
    }
}
