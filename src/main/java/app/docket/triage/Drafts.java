package app.docket.triage;

import static java.util.stream.Collectors.joining;

import app.docket.advice.AgentText;
import app.docket.deciding.Staging;
import app.docket.model.Plan;
import app.docket.model.Secret;
import app.docket.model.Texts;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The comments that a meeting starts from. What an agent wrote in them mentions nobody. */
public final class Drafts {
    private static final int MAX_INSTRUCTIONS = 16_000;

    private Drafts() {}

    public static String needsInformation(@Nullable Plan plan) {
        return Staging.ASKING + questions(plan);
    }

    /** What to ask the reporter, as a list. */
    public static String questions(@Nullable Plan plan) {
        String asked = plan == null ? "" : bullets(plan.openQuestions(), Drafts::posted);
        return asked.isEmpty() ? "- What did you do, what did you expect, and what happened instead?" : asked;
    }

    public static String planComment(Plan plan) {
        return "### Plan from triage\n\n" + plan(plan, Drafts::posted) + "\n\n_Written by a coding agent._";
    }

    /** For another agent to carry out. */
    public static String instructions(Plan plan) {
        return Texts.trimMiddle(
                "The team has approved this plan for the issue. Carry it out, with tests. If the code shows that it is"
                        + " wrong, say so in the pull request.\n\n" + plan(plan),
                MAX_INSTRUCTIONS);
    }

    /** The plan as Markdown. */
    static String plan(Plan plan) {
        return plan(plan, Drafts::inert);
    }

    private static String plan(Plan plan, UnaryOperator<String> inert) {
        String estimate = plan.estimatedHours() == null ? "" : ", about " + Texts.number(plan.estimatedHours()) + " h";
        return Stream.of(
                        inert.apply(plan.summary()),
                        ("**Confidence:** " + plan.confidence().title() + estimate + ". "
                                        + inert.apply(plan.confidenceReason()))
                                .strip(),
                        plan.steps().stream()
                                .map(step -> step.number() + ". " + inert.apply(step.description()))
                                .collect(joining("\n")),
                        section("Risks", bullets(plan.risks(), inert)),
                        section("Dependencies", bullets(plan.dependencies(), inert)),
                        section("Files", bullets(plan.files(), inert)),
                        section("Open questions", bullets(plan.openQuestions(), inert)))
                .filter(part -> !part.isEmpty())
                .collect(joining("\n\n"));
    }

    private static String section(String title, String list) {
        return list.isEmpty() ? "" : "**" + title + "**\n\n" + list;
    }

    private static String bullets(List<String> items, UnaryOperator<String> inert) {
        return items.stream()
                .map(inert)
                .filter(item -> !item.isBlank())
                .map(item -> "- " + item)
                .collect(joining("\n"));
    }

    /** For what is posted, where bots read it too. */
    private static String posted(String text) {
        return AgentText.inert(inert(text));
    }

    /** One line that stays text: no mention, no HTML and no image. Code spans are left alone. */
    public static String inert(String text) {
        return Pattern.compile("(?<![`\\\\])`[^`]+`(?!`)|[<\\[\\\\`]|^[#>]")
                .matcher(Texts.withoutMentions(Texts.oneLine(Texts.printable(Secret.redact(text)))))
                .replaceAll(match ->
                        Matcher.quoteReplacement(match.group().length() > 1 ? match.group() : "\\" + match.group()));
    }
}
