package app.docket.findings;

import app.docket.model.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Picks the failing tests and the error out of the end of an Actions job's log, with secrets hidden. */
public final class JobLog {
    private static final int MOST_TESTS = 15;
    private static final int MOST_STEPS = 3;
    private static final int LONGEST_LINE = 300;
    private static final int ROOM = 3_500;
    private static final int LINES_AFTER = 12;
    private static final int FEW_LINES = 6;
    private static final int LAST_LINES = 25;

    private static final Pattern TIME = Pattern.compile("^\\x{feff}?\\d{4}-\\d\\d-\\d\\dT[\\d:.]++Z ?");
    private static final Pattern OF_A_KEY =
            Pattern.compile("(?:E\\s)?\\s*(?:[A-Za-z0-9+/=]*|(?:Proc-Type|DEK-Info): .*|.*-----END.*)");
    private static final Pattern TEST = Pattern.compile(String.join(
            "|",
            // Maven, then Gradle
            "\\[ERROR] +(?!Tests run)(\\S.*?) +(?:-- )?Time elapsed.*<<< (?:FAILURE|ERROR)!",
            "\\[ERROR] {3}(?:Run \\d+: )?([\\w$.]+\\.[\\w$]+)[:>( ].*",
            "(?!> Task)(\\S.* > .+) FAILED(?: \\(.*\\))?",
            // pytest, then unittest
            "(?:FAILED|ERROR) (\\S+\\.py(?:::.+?)?)(?: - .*)?",
            "(?:FAIL|ERROR): (test\\w* \\(.+\\))",
            // Jest, then Vitest
            " {2}● (?!Console|Test suite failed)(.+)",
            " ?FAIL +(\\S+ > .+)",
            // Go, then Cargo and nextest, RSpec and .NET
            " *--- FAIL: (\\S+).*",
            "=== FAIL: \\S+ (\\S+).*",
            "test (.+) \\.\\.\\. FAILED",
            "---- (\\S+) stdout ----",
            " +FAIL \\[.*?] +(.+)",
            // TAP, as node --test prints it, then Playwright
            " *not ok \\d+ - (?!.*# TODO)(.+)",
            " +\\d+\\) (\\[.+] › .+?)[ ─]*",
            "rspec (\\S+ # .+)",
            " +Failed (\\S+) \\[.*]"));
    private static final Pattern ERROR = Pattern.compile(
            "^(?:##\\[error](?!Process completed)|\\[ERROR]|E {2,}|> {3,}\\S|e: |error(?:\\[\\w+])?: |fatal: |panic: |npm (?:ERR!|error) "
                    + "|\\* What went wrong:|FAILED |_{3,} .+ _{3,}$| {2}● Test suite failed)"
                    + "|^\\S+[:(]\\d+(?:[:,]\\d+)?\\)?:? (?:- )?(?:fatal )?error\\b|^\\S+\\.go:\\d+:\\d+: |^ +\\d+:\\d+ +error "
                    + "|^\\S+:\\d+:\\d+: [A-Z]+\\d+ |\\.{3}Failed$");
    private static final Pattern ANY_TROUBLE =
            Pattern.compile("(?i)\\b(?:fail(?:ed|ure|s)?|errors?|fatal|cannot|timed out)\\b");
    /** Tests that pass print these too, so they get only the room that is left. */
    private static final Pattern SUSPECT = Pattern.compile(
            "^(?:ERROR: |Traceback \\(most|FAIL\\b|Caused by: |thread '.*panicked at)|^ *[\\w.$]*(?:Error|Exception)(?::|$)");
    /** What Task, Turborepo, Compose, pnpm and buildx put before each line of the tool that they run. */
    private static final Pattern RUNNER = Pattern.compile(
            "^(?:\\[[a-z][\\w-]*:[\\w:-]+] |[a-z@][\\w/-]*:(?:test|build|lint)[\\w:-]*: |[\\w-]+-\\d+ +\\| "
                    + "|[\\w./-]+ (?:test|build|lint)[\\w:-]*: |#\\d+ (?:\\d+\\.\\d+ )?)");

    private static final Pattern NOISE = Pattern.compile(
            "^##\\[(?:end)?group]|^##\\[debug]|^\\[command]|^\\[(?:INFO|ERROR|WARNING)][ -]*$|^\\[INFO] (?:Download|Running|Total|Finished)"
                    + "|^\\[ERROR] (?:-> )?(?:\\[Help|To see the full|Re-run Maven|For more information|After correcting|  mvn <args>|(?:Please refer to|See) .*(?:reports|dump))"
                    + "|^\\s+at (?:java\\.|jdk\\.|org\\.(?:junit|gradle|apache\\.maven)\\.|.*node_modules|.*node:internal)"
                    + "|^> (?:Run with|Get more help)|^\\* Try:|^note: run with|^=== (?:RUN|PAUSE|CONT)|^ *--- PASS|^ok |^\\s*[✓✔] |\\.{3}(?:Passed|Skipped)$|^PASS |\\.\\.\\. ok$|^\\?  ");

    private JobLog() {}

    /** Empty when the log has nothing to show. */
    public static String excerpt(String log) {
        List<List<String>> shown = failed(steps(log));
        List<String> tests = shown.stream()
                .flatMap(List::stream)
                .flatMap(JobLog::test)
                .distinct()
                .toList();
        // Maven names a test in full as it fails, and again by its class alone in the summary.
        List<String> named = tests.stream()
                .limit(500)
                .filter(test -> tests.stream().limit(500).noneMatch(other -> other.endsWith("." + test)))
                .toList();
        List<String> lines = new ArrayList<>();
        if (!named.isEmpty()) {
            lines.add("Failing tests:");
            named.stream().limit(MOST_TESTS).forEach(test -> lines.add("  " + shown(test)));
            lines.add(named.size() > MOST_TESTS ? "  and more\n" : "");
        }
        shown.forEach(step -> lines.addAll(errors(step, ROOM / shown.size())));
        return String.join("\n", lines).strip();
    }

    /** The steps that ended badly. When they only pass a verdict on, the step that found the trouble comes first. */
    private static List<List<String>> failed(List<List<String>> steps) {
        List<List<String>> marked = having(steps, line -> line.startsWith("##[error]"));
        List<List<String>> failed =
                new ArrayList<>(having(marked, line -> line.startsWith("##[error]Process completed")));
        List<String> last = marked.isEmpty() ? steps.getLast() : marked.getLast();
        if (!failed.contains(last)) {
            failed.add(last);
        }
        List<List<String>> troubled = having(steps, JobLog::startsAnError);
        if (!troubled.isEmpty()
                && failed.stream().allMatch(step -> step.size() <= FEW_LINES && !troubled.contains(step))) {
            failed.addFirst(troubled.getLast());
        }
        return failed.subList(Math.max(0, failed.size() - MOST_STEPS), failed.size());
    }

    private static List<List<String>> having(List<List<String>> steps, Predicate<String> line) {
        return steps.stream().filter(step -> step.stream().anyMatch(line)).toList();
    }

    private static boolean startsAnError(String line) {
        return ERROR.matcher(Texts.shorten(line, LONGEST_LINE)).find()
                || test(line).findAny().isPresent();
    }

    /** Each step's output. A step's own group has its script and variables, and only its first line is kept. */
    private static List<List<String>> steps(String log) {
        List<List<String>> steps = new ArrayList<>(List.of(new ArrayList<>()));
        boolean inHeader = false;
        boolean inKey = false;
        for (String raw : log.lines().toList()) {
            String line = Texts.printable(TIME.matcher(raw.substring(0, Math.min(raw.length(), 2_000)))
                            .replaceFirst(""))
                    .stripTrailing();
            line = RUNNER.matcher(line).replaceFirst("");
            if (line.startsWith("##[group]Run ")) {
                steps.add(new ArrayList<>(List.of("$ " + line.substring("##[group]Run ".length()))));
                inHeader = true;
                inKey = false;
            } else if (line.equals("Post job cleanup.") || line.equals("Cleaning up orphan processes")) {
                break;
            } else if (line.contains("PRIVATE KEY-----")) {
                inKey = !line.contains("-----END");
                steps.getLast().add(line.contains("-----BEGIN") ? line : "");
            } else if (inHeader && line.matches("##\\[(?:end)?group].*")) {
                steps.getLast()
                        .subList(1, line.startsWith("##[end") ? steps.getLast().size() : 1)
                        .clear();
                inHeader = false;
            } else if (!inKey || !OF_A_KEY.matcher(line).matches()) {
                inKey = false;
                steps.getLast().add(line);
            }
        }
        return steps;
    }

    private static Stream<String> test(String line) {
        Matcher test = TEST.matcher(Texts.shorten(line.replace("##[error]", ""), LONGEST_LINE));
        if (test.matches()) {
            for (int group = 1; group <= test.groupCount(); group++) {
                if (test.group(group) != null) {
                    return Stream.of(test.group(group).strip());
                }
            }
        }
        return Stream.empty();
    }

    /** The first errors with what follows each, and the step's last lines. With no error in sight, more of those. */
    private static List<String> errors(List<String> step, int room) {
        List<String> lines = step.stream()
                .filter(line -> !line.isBlank() && !NOISE.matcher(line).find())
                .toList();
        int end = lines.size();
        TreeSet<Integer> chosen = new TreeSet<>();
        int spent = choose(lines, JobLog::startsAnError, chosen, room * 2 / 3);
        spent += choose(lines, SUSPECT.asPredicate(), chosen, (chosen.isEmpty() ? room * 2 / 3 : room / 3) - spent);
        spent += choose(
                lines,
                ANY_TROUBLE.asPredicate().and(line -> !line.startsWith("##[error]")),
                chosen,
                chosen.isEmpty() ? room / 2 : 0);
        for (int at = end - 1, most = chosen.isEmpty() ? LAST_LINES : 8;
                at >= Math.max(0, end - most) && spent < room;
                at--) {
            spent += chosen.add(at) ? Math.min(lines.get(at).length(), LONGEST_LINE) : 0;
        }
        if (end > 0 && lines.getFirst().startsWith("$ ")) {
            chosen.add(0);
        }
        List<String> excerpt = new ArrayList<>();
        int previous = chosen.isEmpty() ? 0 : chosen.first() - 1;
        for (int at : chosen) {
            excerpt.add((at > previous + 1 ? "…\n" : "") + shown(lines.get(at).replace("##[error]", "Error: ")));
            previous = at;
        }
        return excerpt;
    }

    /** Adds the lines that start an error, each with those that follow it, and returns the room that they took. */
    private static int choose(List<String> lines, Predicate<String> startsAnError, Set<Integer> chosen, int room) {
        int spent = 0;
        for (int at = 0, until = -1; at < lines.size() && spent < room; at++) {
            int from = at;
            if (startsAnError.test(Texts.shorten(lines.get(at), LONGEST_LINE))) {
                until = at + LINES_AFTER;
                // A verbose Go test prints its reasons before its verdict.
                while (lines.get(at).contains("--- FAIL")
                        && from > Math.max(0, at - 6)
                        && lines.get(from - 1).startsWith("    ")) {
                    from--;
                }
            }
            for (int each = from; each <= Math.min(at, until); each++) {
                spent += chosen.add(each) ? Math.min(lines.get(each).length(), LONGEST_LINE) : 0;
            }
        }
        return spent;
    }

    /** Hidden first, so that no cut leaves half of a secret unrecognised. */
    private static String shown(String line) {
        return Texts.shorten(LogSecrets.hidden(line), LONGEST_LINE);
    }
}
