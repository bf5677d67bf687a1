package app.docket.github;

import app.docket.model.Finding;
import app.docket.model.Texts;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the review findings that bots fold into {@code <details>} blocks, and leaves their boilerplate out. */
final class FoldedFindings {
    private static final int MOST = 100;
    private static final String PATH =
            "((?:[\\w.@\\[\\]()+-]{1,100}/){0,20}[\\w.@\\[\\]+-]{0,100}\\.[A-Za-z]\\w{0,12}|(?:[\\w.-]{1,100}/){0,20}(?:Docker|Make)file)";
    private static final Pattern PIECE = Pattern.compile(
            "(?is)</?details[^>]{0,40}>|<summary>(.{0,600}?)</summary>|[^\\n<]+(?:<(?!/?details|summary>)[^\\n<]*)*+|<");
    private static final Pattern PATH_AND_LINE = Pattern.compile(
            "^\\W{0,8}?" + PATH + "[`*]{0,3}(?::|#L| \\(?lines? )(\\d{1,7})(?:-L?\\d+)?[`*):]{0,4}\\s*[-–—:]?\\s*(.*)");
    private static final Pattern LINES_ONLY =
            Pattern.compile("^(?:Line range hint )?`L?(\\d{1,7})(?:-L?\\d+)?`:\\s*(.*)");
    private static final Pattern FILE_HEADING = Pattern.compile("^" + PATH + "(?: \\(\\d+\\))?$");
    private static final Pattern ABOUT_FINDINGS =
            Pattern.compile("(?i)nitpick|finding|issue|bug|suggestion|warning|outside diff|suppressed|problem|risk");
    private static final Pattern BOILERPLATE = Pattern.compile(
            "(?i)review details|review info|walkthrough|configuration|commits|files (?:selected|ignored|skipped)|additional (?:comments|context)|tips|prompt for|share|summary per file|about ");

    private final String author;
    private final String url;
    private final List<Finding> findings = new ArrayList<>();
    private final Deque<String> folds = new ArrayDeque<>();
    private final StringBuilder text = new StringBuilder();
    private String path = "";
    private @Nullable Integer line;
    private boolean located;
    private int depthOfFinding;

    private FoldedFindings(String author, String url) {
        this.author = author;
        this.url = url;
    }

    static List<Finding> in(String body, String author, String url) {
        FoldedFindings reader = new FoldedFindings(author, url);
        String plain = body.replace("\r", "").replaceAll("(?m)^(?:> ?){1,5}|</?blockquote>|(?s:<!--.{0,5000}?-->)", "");
        PIECE.matcher(plain).results().forEach(piece -> reader.read(piece.group(), piece.group(1)));
        reader.finish();
        return reader.findings;
    }

    private void read(String piece, @Nullable String summary) {
        String lower = Texts.lower(piece);
        if (lower.startsWith("<details")) {
            folds.push("");
        } else if (lower.startsWith("</details")) {
            if (folds.size() <= depthOfFinding) {
                finish();
            }
            folds.poll();
        } else if (summary != null && !folds.isEmpty()) {
            String title = Texts.oneLine(summary.replaceAll("<[^>]*>", ""));
            folds.pop();
            folds.push(title);
            if (!isBoilerplate() && !startsFinding(title) && !located) {
                // A heading over located findings is dropped when the first of them starts.
                start(FILE_HEADING.matcher(title).matches()
                        || ABOUT_FINDINGS.matcher(title).find());
            }
        } else if (!folds.isEmpty()
                && !isBoilerplate()
                && !startsFinding(piece.strip())
                && depthOfFinding > 0
                && !piece.isBlank()
                && !piece.strip().equals("---")) {
            text.append(piece).append('\n');
        }
    }

    private boolean isBoilerplate() {
        return folds.stream()
                .anyMatch(title -> !FILE_HEADING.matcher(title).matches()
                        && !PATH_AND_LINE.matcher(title).find()
                        && BOILERPLATE.matcher(title).find());
    }

    private void start(boolean mayBeFinding) {
        if (mayBeFinding) {
            text.setLength(0);
            path = enclosingFile();
            depthOfFinding = folds.size();
        }
    }

    private boolean startsFinding(String piece) {
        String start = Texts.shorten(piece, 600);
        Matcher full = PATH_AND_LINE.matcher(start);
        Matcher lines = LINES_ONLY.matcher(start);
        boolean named = full.find();
        if (!named && !lines.find()) {
            return false;
        } else if (located) {
            finish();
        }
        text.setLength(0);
        located = true;
        depthOfFinding = folds.size();
        path = named ? full.group(1) : enclosingFile();
        line = Integer.valueOf(named ? full.group(2) : lines.group(1));
        text.append(piece.substring(named ? full.start(3) : lines.start(2))).append('\n');
        return true;
    }

    private String enclosingFile() {
        return folds.stream()
                .map(FILE_HEADING::matcher)
                .filter(Matcher::matches)
                .map(heading -> heading.group(1))
                .findFirst()
                .orElse("");
    }

    /** The id leaves the line out, because a bot repeats a finding at its new line after each push. */
    private void finish() {
        String words = text.toString().strip().replaceFirst("^[*-] ", "");
        if (!words.isEmpty() && findings.size() < MOST) {
            findings.add(new Finding(
                    Finding.idOf("finding", author + path + Texts.oneLine(words)),
                    Finding.Source.BOT,
                    author,
                    path,
                    line,
                    Texts.trimMiddle(words, 3_000),
                    url));
        }
        text.setLength(0);
        path = "";
        line = null;
        located = false;
        depthOfFinding = 0;
    }
}
