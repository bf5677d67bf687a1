package app.docket.ui.digest;

import static app.docket.ui.common.Widgets.column;
import static app.docket.ui.common.Widgets.fixed;
import static app.docket.ui.common.Widgets.grow;
import static app.docket.ui.common.Widgets.label;
import static app.docket.ui.common.Widgets.link;
import static app.docket.ui.common.Widgets.row;
import static app.docket.ui.common.Widgets.styled;
import static app.docket.ui.common.Widgets.wrapped;

import app.docket.digest.Digest;
import app.docket.digest.DigestText;
import app.docket.model.Ages;
import app.docket.model.Issue;
import app.docket.model.Texts;
import app.docket.ui.common.RichText;
import app.docket.ui.common.Ui;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;

/** The digest's lists, a line for each entry. A long one shows its start, and the rest on request. */
record DigestLists(Ui ui, Digest digest) {
    private static final int AT_FIRST = 6;
    private static final int LONGEST_TITLE = 160;
    private static final int AT_A_TIME = 50;

    Node opened() {
        return section("Opened", digest.opened(), issue -> line(issue, issue.author() + ", " + ago(issue.createdAt())));
    }

    Node closed() {
        return section(
                "Closed",
                digest.closed(),
                issue -> line(issue, DigestText.reason(issue).orElse("")));
    }

    Node pulls() {
        return section("Pull requests: " + DigestText.pulls(digest), digest.pulls(), pull -> {
            HBox line = line(
                    "#" + pull.number(),
                    digest.url(pull),
                    pull.title(),
                    (pull.byDocket() ? "" : pull.author() + ", ") + DigestText.state(digest, pull));
            if (pull.byDocket()) {
                line.getChildren().add(fixed("Docket", "pill", "tone-info"));
            }
            return line;
        });
    }

    Node commits() {
        return section(
                "Commits: " + DigestText.commits(digest),
                digest.commits(),
                commit ->
                        line(commit.shortSha(), digest.url(commit), commit.title(), DigestText.byline(digest, commit)));
    }

    Node answers(Function<Digest.Answered, Node> action) {
        return list(digest.answered(), answer -> {
            HBox line = line(answer.issue(), "");
            line.getChildren().add(action.apply(answer));
            String said = answer.reply().author() + ", " + ago(answer.reply().createdAt()) + ": " + answer.excerpt();
            return column(2, line, row(8, styled(new Region(), "digest-number"), wrapped(said, "hint")));
        });
    }

    private String ago(Instant then) {
        return Ages.ago(then, digest.until());
    }

    private HBox line(Issue issue, String detail) {
        return line("#" + issue.number(), digest.repository().ref().issueUrl(issue.number()), issue.title(), detail);
    }

    private HBox line(String number, String url, String title, String detail) {
        HBox line = row(
                8,
                styled(link(number, () -> ui.openLink(url)), "digest-number"),
                grow(RichText.of(Texts.shorten(Texts.oneLine(Texts.printable(title)), LONGEST_TITLE))),
                fixed(Texts.shorten(detail, 32), "hint"));
        line.setAlignment(Pos.TOP_LEFT);
        line.setFillHeight(false);
        return styled(line, "digest-line");
    }

    private static <T> Node section(String title, List<T> items, Function<T, Node> line) {
        return column(6, label(title, "section"), list(items, line));
    }

    private static <T> Node list(List<T> items, Function<T, Node> line) {
        VBox lines = column(4);
        if (items.isEmpty()) {
            lines.getChildren().add(label("None", "hint"));
        }
        append(lines, items, items.size() == AT_FIRST + 1 ? items.size() : AT_FIRST, line);
        return lines;
    }

    private static <T> void append(VBox lines, List<T> items, int count, Function<T, Node> line) {
        items.stream().limit(count).map(line).forEach(lines.getChildren()::add);
        if (items.size() > count) {
            lines.getChildren().add(link("Show " + Math.min(AT_A_TIME, items.size() - count) + " more", () -> {
                lines.requestFocus();
                lines.getChildren().removeLast();
                append(lines, items.subList(count, items.size()), AT_A_TIME, line);
            }));
        }
    }
}
