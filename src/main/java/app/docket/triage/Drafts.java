package app.docket.triage;

import static java.util.stream.Collectors.joining;

import app.docket.model.Plan;
import app.docket.model.Secret;
import app.docket.model.Texts;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The comments that a meeting starts from. What an agent wrote in them mentions nobody. */
public final class Drafts {
    private Drafts() {}

    public static String needsInformation(@Nullable Plan plan) {
        List<String> questions = plan == null || plan.openQuestions().isEmpty()
                ? List.of("What did you do, what did you expect, and what happened instead?")
                : plan.openQuestions();
        return "Thanks for the report. We need a little more to go on:\n\n" + bullets(questions);
    }

    public static String planComment(Plan plan) {
        return "### Plan from triage\n\n" + plan(plan) + "\n\n_Written by a coding agent._";
    }

    /** The plan as Markdown. */
    static String plan(Plan plan) {
        String estimate = plan.estimatedHours() == null ? "" : ", about " + Texts.number(plan.estimatedHours()) + " h";
        return Stream.of(
                        inert(plan.summary()),
                        ("**Confidence:** " + plan.confidence().title() + estimate + ". "
                                        + inert(plan.confidenceReason()))
                                .strip(),
                        plan.steps().stream()
                                .map(step -> step.number() + ". " + inert(step.description()))
                                .collect(joining("\n")),
                        section("Risks", plan.risks()),
                        section("Dependencies", plan.dependencies()),
                        section("Files", plan.files()),
                        section("Open questions", plan.openQuestions()))
                .filter(part -> !part.isEmpty())
                .collect(joining("\n\n"));
    }

    private static String section(String title, List<String> items) {
        return items.isEmpty() ? "" : "**" + title + "**\n\n" + bullets(items);
    }

    private static String bullets(List<String> items) {
        return items.stream().map(item -> "- " + inert(item)).collect(joining("\n"));
    }

    /** One line that stays text: no mention, no HTML and no image. Code spans are left alone. */
    static String inert(String text) {
        return Pattern.compile("(?<![`\\\\])`[^`]+`(?!`)|[<\\[\\\\`]|^[#>]")
                .matcher(Texts.withoutMentions(Texts.oneLine(Texts.printable(Secret.redact(text)))))
                .replaceAll(match ->
                        Matcher.quoteReplacement(match.group().length() > 1 ? match.group() : "\\" + match.group()));
    }
}
