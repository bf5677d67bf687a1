package app.docket.ui.issues;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNullElse;

import app.docket.model.Issue;
import app.docket.model.Texts;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The table's columns: their order, how each sorts, and which of them a width has room for. */
enum IssueColumn {
    STATUS("Status", 220),
    SUMMARY("Summary", 0),
    ADVICE("Advice", 144),
    PULL("Open pull request", 40),
    PLANNING("Milestone", 100),
    ASSIGNEE("Assignee", 54),
    COMMENTS("Comments", 48),
    THUMBS("Thumbs-up", 48),
    ISSUE("Issue", 76),
    AUTHOR("Author", 104),
    AGE("Age", 64);

    /** Without a run to report, the status is only its icon. */
    static final double STATUS_ICON = 40;

    private static final double TITLE_SHARE = 0.5;
    private static final double LEAST_USE = 0.25;
    private static final double ENOUGH_FOR_TITLE = 680;
    private static final double AMPLE_FOR_TITLE = 1200;
    private static final Pattern ACCENTS = Pattern.compile("\\p{M}");
    private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");
    private static final List<IssueColumn> FIRST_TO_GO = List.of(AUTHOR, PLANNING, THUMBS, ASSIGNEE, COMMENTS);

    final String title;
    private final double width;

    IssueColumn(String title, double width) {
        this.title = title;
        this.width = width;
    }

    /** The first click puts what triage looks for on top: the most, and what is set before what is not. */
    Comparator<IssueRow> order() {
        return switch (this) {
            case STATUS -> comparing(IssueRow::state);
            case SUMMARY -> byText(row -> row.issue().title().replace("`", ""));
            case ADVICE -> byText(IssueRow::advised);
            case PULL -> comparing(row -> row.issue().openPulls().isEmpty());
            case PLANNING -> byText(row -> planning(row.issue()));
            case ASSIGNEE -> byText(row -> String.join(",", row.issue().assignees()));
            case COMMENTS -> comparingInt(row -> -row.issue().commentCount());
            case THUMBS -> comparingInt(row -> -row.issue().thumbsUp());
            case ISSUE -> comparingInt(row -> row.issue().number());
            case AUTHOR -> byText(row -> row.issue().author());
            case AGE -> comparing(IssueRow::issue, Issue.NEWEST_FIRST);
        };
    }

    static Comparator<IssueRow> byText(Function<IssueRow, String> text) {
        return comparing(text, comparing(String::isEmpty).thenComparing(IssueColumn::sortKey));
    }

    /** Without case or accents, and with numbers padded so that v9 comes before v10. */
    private static String sortKey(String text) {
        String plain = ACCENTS.matcher(Normalizer.normalize(Texts.lower(text), Normalizer.Form.NFD))
                .replaceAll("");
        return NUMBER.matcher(plain)
                .replaceAll(digits -> "0".repeat(9 - digits.group().length()) + digits.group());
    }

    boolean putsMostFirst() {
        return this == COMMENTS || this == THUMBS;
    }

    /** The milestone, else the type. */
    static String planning(Issue issue) {
        return requireNonNullElse(issue.milestone(), requireNonNullElse(issue.type(), ""));
    }

    /** A milestone or type that few issues have goes beside their titles, and not into a wide column of blanks. */
    boolean isWorthShowing(List<IssueRow> rows) {
        long users = rows.stream().filter(this::isUsedBy).count();
        return users > 0 && (this != PLANNING || users >= LEAST_USE * rows.size());
    }

    private boolean isUsedBy(IssueRow row) {
        Issue issue = row.issue();
        return switch (this) {
            case STATUS -> row.run().isPresent();
            case ADVICE -> !row.advised().isEmpty();
            case PULL -> !issue.openPulls().isEmpty();
            case PLANNING -> !planning(issue).isEmpty();
            case ASSIGNEE -> !issue.assignees().isEmpty();
            case COMMENTS -> issue.commentCount() > 0;
            case THUMBS -> issue.thumbsUp() > 0;
            case SUMMARY, ISSUE, AUTHOR, AGE -> true;
        };
    }

    /** The widths of the columns to show. Empty ones take no room, and others give way until the title has half of it. */
    static Map<IssueColumn, Double> fit(double room, List<IssueColumn> used) {
        Map<IssueColumn, Double> widths = new EnumMap<>(IssueColumn.class);
        List.of(ISSUE, AUTHOR, AGE).forEach(column -> widths.put(column, column.width));
        widths.put(STATUS, STATUS_ICON);
        used.forEach(column -> widths.put(column, column.width));
        double free =
                room - widths.values().stream().mapToDouble(Double::doubleValue).sum();
        for (IssueColumn column : FIRST_TO_GO) {
            double wanted = column == AUTHOR ? ENOUGH_FOR_TITLE : Math.min(room * TITLE_SHARE, ENOUGH_FOR_TITLE);
            if (free < wanted && widths.remove(column) != null) {
                free += column.width;
            }
        }
        if (free >= AMPLE_FOR_TITLE) {
            widths.put(AUTHOR, 2 * AUTHOR.width);
            free -= AUTHOR.width;
        }
        widths.put(SUMMARY, Math.max(0, free));
        return widths;
    }
}
