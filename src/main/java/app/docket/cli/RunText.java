package app.docket.cli;

import static java.util.Objects.requireNonNullElse;

import app.docket.model.Issue;
import app.docket.model.Plan;
import app.docket.model.PullStatus;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.model.Session;
import app.docket.model.Texts;
import app.docket.plans.Advising;
import app.docket.triage.Transcript;
import java.util.List;
import java.util.Optional;

/** A run or a pull request, for reading in a terminal. */
final class RunText {
    private RunText() {}

    static String of(
            Run run, Issue issue, Optional<Advising.Offer> advice, List<String> leftOut, List<String> outdated) {
        StringBuilder text = new StringBuilder("#" + issue.number() + " " + Texts.oneLine(issue.title()) + "\n");
        Plan plan = run.plan();
        Session session = run.session();
        fact(text, "Status", run.state().title());
        fact(text, "Pull request", run.pull() == null ? "" : run.pull().url());
        fact(text, "Session", session == null || session.url().isEmpty() ? "" : session.url());
        fact(text, "Cost", session == null ? "" : session.cost());
        fact(text, "Outdated", String.join(" ", outdated));
        advice.ifPresent(offer -> advice(text, offer));
        fact(text, "Left out", String.join(" ", leftOut));
        fact(text, "Code change", plan != null && plan.changesNoCode() ? "None needed" : "");
        if (plan != null && plan.describesWork()) {
            fact(
                    text,
                    "Confidence",
                    plan.confidence().title()
                            + (plan.confidenceReason().isEmpty() ? "" : ": " + plan.confidenceReason()));
            fact(text, "Estimate", plan.estimatedHours() == null ? "" : Texts.number(plan.estimatedHours()) + " h");
            fact(text, "Branch", requireNonNullElse(run.branch(), plan.branchSuggestion()));
            text.append('\n').append(plan.summary().indent(2));
            section(
                    text,
                    "Steps",
                    plan.steps().stream()
                            .map(step -> step.number() + ". " + (step.done() ? "[x] " : "") + step.description())
                            .toList(),
                    "");
            section(text, "Risks", plan.risks(), "- ");
            section(text, "Dependencies", plan.dependencies(), "- ");
            section(text, "Files", plan.files(), "- ");
            section(text, "Open questions", plan.openQuestions(), "- ");
            section(text, "Evidence", plan.evidence().lines().toList(), "");
        }
        section(
                text,
                "The agent asks",
                run.state() == RunState.NEEDS_INPUT
                        ? Transcript.agentText(run.message()).lines().toList()
                        : List.of(),
                "");
        return text.toString();
    }

    static String of(PullStatus status) {
        StringBuilder text =
                new StringBuilder("#" + status.ref().number() + " " + Texts.oneLine(status.title()) + "\n");
        fact(text, "Status", status.headline());
        fact(text, "Size", status.size());
        if (!status.isOver()) {
            fact(text, "Checks", status.checks().summary());
            fact(text, "Reviews", status.reviews().summary());
            section(text, "Blockers", status.blockers(), "- ");
        }
        section(text, "Warnings", status.warnings(), "- ");
        section(
                text,
                "To fix",
                status.findings().stream()
                        .map(finding -> (finding.author() + " " + finding.place()).strip() + "\n"
                                + (finding.text() + "\n" + finding.url()).indent(2))
                        .toList(),
                "- ");
        return text.toString().stripTrailing();
    }

    private static void advice(StringBuilder text, Advising.Offer offer) {
        String reason = offer.advice().reason();
        fact(text, "Advice", offer.advice().outcome().name() + (reason.isEmpty() ? "" : ": " + reason));
        fact(
                text,
                "Would stage",
                offer.problem().isEmpty() || !offer.changes().isEmpty()
                        ? String.join("; ", offer.changes())
                        : "Nothing. " + offer.problem());
        fact(text, "Original", offer.original());
        List<String> comment = offer.comment().lines().toList();
        for (int line = 0; line < comment.size(); line++) {
            text.append(String.format("  %-13s > %s", line == 0 ? "Would post" : "", comment.get(line))
                            .stripTrailing())
                    .append('\n');
        }
        fact(text, "To fill in", offer.advice().lacks());
    }

    private static void fact(StringBuilder text, String name, String value) {
        if (!value.isEmpty()) {
            text.append(String.format("  %-13s %s\n", name, Texts.oneLine(value)));
        }
    }

    private static void section(StringBuilder text, String title, List<String> lines, String bullet) {
        if (!lines.isEmpty()) {
            text.append("\n  ").append(title).append('\n');
            lines.forEach(line -> text.append((bullet + line).indent(4)));
        }
    }
}
