package app.docket.ui.issues;

import static app.docket.ui.common.Widgets.*;
import static java.util.stream.Collectors.joining;

import app.docket.advice.Advice;
import app.docket.model.Ages;
import app.docket.model.Issue;
import app.docket.model.PullRef;
import app.docket.model.Texts;
import app.docket.ui.common.Icon;
import java.time.InstantSource;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Label;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Makes each column's cells. */
record FactCells(
        Consumer<String> browser,
        InstantSource clock,
        Consumer<IssueRow> open,
        ObservableValue<Boolean> planningInline) {
    RowCell of(IssueColumn column) {
        return switch (column) {
            case STATUS -> new StatusCell(browser);
            case SUMMARY -> new SummaryCell(open, planningInline);
            case ADVICE ->
                styled(
                        RowCell.ofText(
                                advice(advice -> advice.outcome().name()),
                                advice(advice -> advice.outcome().name() + ": " + advice.reason())),
                        "advice-cell");
            case PULL -> new PullCell(browser);
            case PLANNING -> text(IssueColumn::planning, FactCells::planning);
            case ASSIGNEE -> new AssigneeCell();
            case COMMENTS -> count(Issue::commentCount, count -> Texts.count(count, "comment"));
            case THUMBS -> count(Issue::thumbsUp, count -> count + " thumbs-up");
            case ISSUE -> text(issue -> "#" + issue.number(), issue -> "Issue " + issue.number());
            case AUTHOR -> text(Issue::author, Issue::author);
            case AGE ->
                text(
                        issue -> Ages.brief(issue.createdAt(), clock.instant()),
                        issue -> "Opened " + Ages.ago(issue.createdAt(), clock.instant()) + ", updated "
                                + Ages.ago(issue.updatedAt(), clock.instant()));
        };
    }

    private static Function<IssueRow.Facts, String> advice(Function<Advice, String> words) {
        return facts -> facts.advice() == null ? "" : words.apply(facts.advice());
    }

    private static RowCell text(Function<Issue, String> text, Function<Issue, String> tip) {
        return RowCell.ofText(text.compose(IssueRow.Facts::issue), tip.compose(IssueRow.Facts::issue));
    }

    private static RowCell count(ToIntFunction<Issue> field, Function<Integer, String> words) {
        return text(
                issue -> brief(field.applyAsInt(issue)),
                issue -> field.applyAsInt(issue) == 0 ? "" : words.apply(field.applyAsInt(issue)));
    }

    private static String brief(int count) {
        return count == 0 ? "" : count < 1_000 ? String.valueOf(count) : count / 1_000 + "k";
    }

    static String planning(Issue issue) {
        return ((issue.milestone() == null ? "" : "Milestone: " + issue.milestone())
                        + (issue.type() == null ? "" : "\nType: " + issue.type()))
                .strip();
    }

    /** An icon that opens the pull request. */
    private static final class PullCell extends RowCell {
        private final Icon icon = styled(new Icon(Feather.GIT_PULL_REQUEST), "open-pull");

        PullCell(Consumer<String> browser) {
            icon.setPickOnBounds(true);
            icon.setOnMouseClicked(mouse -> {
                mouse.consume();
                if (mouse.getClickCount() == 1) {
                    getItem().issue().openPulls().stream()
                            .limit(1)
                            .map(PullRef::url)
                            .forEach(browser);
                }
            });
        }

        @Override
        void show(IssueRow.@Nullable Facts facts) {
            setGraphic(facts == null || facts.issue().openPulls().isEmpty() ? null : icon);
        }

        @Override
        String tip(IssueRow.Facts facts) {
            return facts.issue().openPulls().stream()
                    .map(pull -> "Open pull request " + pull.repo().fullName() + "#" + pull.number())
                    .collect(joining("\n"));
        }
    }

    /** The first assignee's initials, with a plus when there are more. */
    private static final class AssigneeCell extends RowCell {
        private final Label initials = fixed("", "initials");

        @Override
        void show(IssueRow.@Nullable Facts facts) {
            List<String> people = facts == null ? List.of() : facts.issue().assignees();
            if (!people.isEmpty()) {
                String login = people.getFirst();
                initials.setText(login.substring(0, Math.min(2, login.length())).toUpperCase(Locale.ROOT)
                        + (people.size() > 1 ? "+" : ""));
            }
            setGraphic(people.isEmpty() ? null : initials);
        }

        @Override
        String tip(IssueRow.Facts facts) {
            List<String> people = facts.issue().assignees();
            return people.isEmpty() ? "" : "Assigned to " + String.join(", ", people);
        }
    }
}
