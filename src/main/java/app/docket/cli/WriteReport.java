package app.docket.cli;

import app.docket.applying.WriteResult;
import app.docket.applying.WriteResult.Status;
import app.docket.model.Failure;
import app.docket.model.Texts;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a command that writes to GitHub shows before and after. */
final class WriteReport {
    private static final int LONGEST_VALUE = 60;

    private final Terminal terminal;
    private final boolean json;

    WriteReport(Terminal terminal, boolean json) {
        this.terminal = terminal;
        this.json = json;
    }

    /** Whether to go on after the rehearsal: all of it passed, there is something to do, and the user agrees. */
    boolean confirm(List<WriteResult> rehearsed, boolean yes) {
        long planned = count(rehearsed, Status.PLANNED);
        if (count(rehearsed, Status.FAILED) > 0) {
            terminal.tell("Nothing was changed, because not every change can be made.");
            return false;
        } else if (planned == 0) {
            return false;
        } else if (yes) {
            terminal.tell("Making " + Texts.count(planned, "change") + ", a second apart.");
            return true;
        }
        list(rehearsed, terminal::tell, true);
        if (!terminal.canAsk()) {
            throw Failure.badInput("Nothing was changed. Add --yes to make " + Texts.count(planned, "change") + ".");
        } else if (!terminal.confirm("Make " + Texts.count(planned, "change") + " on GitHub?")) {
            throw new Failure(Failure.Kind.REFUSED, "Nothing was changed.");
        }
        return true;
    }

    /** Prints the results, and returns the exit code. */
    int finish(List<WriteResult> results) {
        if (json) {
            terminal.printJson(new ObjectMapper()
                    .valueToTree(results.stream().map(WriteResult::json).toList()));
        } else {
            list(results, terminal::print, count(results, Status.PLANNED) > 0);
        }
        results.stream()
                .filter(result -> json && result.status() == Status.FAILED)
                .forEach(result -> terminal.tell(issue(result) + " " + result.change() + ": " + result.report()));
        terminal.tell(
                results.isEmpty()
                        ? "There is nothing to change."
                        : Stream.of(Status.values())
                                .filter(status -> count(results, status) > 0)
                                .map(status -> count(results, status) + " " + Texts.lower(status.name()))
                                .collect(Collectors.joining(", ", "", ".")));
        return count(results, Status.FAILED) > 0 ? Cli.FAILURE : 0;
    }

    /** What is still to be approved is shown {@code whole}. */
    private static void list(List<WriteResult> results, Consumer<String> out, boolean whole) {
        for (WriteResult result : results) {
            String value = Texts.shorten(Texts.oneLine(result.value()), LONGEST_VALUE);
            boolean below = whole && result.status() == Status.PLANNED && !value.equals(result.value());
            out.accept("%-7s %-8s %-14s %s%s"
                    .formatted(
                            issue(result),
                            Texts.lower(result.status().name()),
                            result.change(),
                            below ? "" : value,
                            result.report().isEmpty() ? "" : "  (" + result.report() + ")")
                    .stripTrailing());
            if (below) {
                out.accept(Texts.visible(result.value()).indent(10).stripTrailing());
            }
        }
    }

    private static String issue(WriteResult result) {
        return result.number() == 0 ? "new" : "#" + result.number();
    }

    private static long count(List<WriteResult> results, Status status) {
        return results.stream().filter(result -> result.status() == status).count();
    }
}
