package app.docket.findings;

import static app.docket.findings.Wording.says;
import static app.docket.findings.Wording.whole;

import app.docket.findings.Line.Style;
import app.docket.findings.Part.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Cuts from an outline what is no finding wherever it stands, and records the rule for each cut. */
final class Pruning {
    private static final Pattern PROMPT = whole(
            "(?:\\w+ ){0,2}prompts?(?: (?:for|to) (?:all |an? )?(?:ai|agents?|llms?|fix|review)\\b.*)?(?<!\\bthe prompt)",
            "fix all issues with .*");
    private static final Pattern FOR_AN_AGENT = Pattern.compile("\\b(?:prompts?|agents?|ai|llms?)\\b");
    private static final Pattern ANALYSIS = whole(
            "analysis(?: chain)?|tools|learnings(?: used| added)?|scripts? executed|web query|supported by static analysis",
            "(?:codebase )?verification(?: successful| inconclusive| agent)?|(?:extended )?reasoning|relevance",
            "suggestion (?:importance|weight|score|impact|outcome)\\b.*|here's what i looked at.*",
            "(?:additional )?context (?:used|sources)|code graph analysis");
    private static final Pattern HELP = whole(
            "about (?:this |the )?\\w+(?: in github| reviews?)?|tips?(?: and commands)?|share|options|need help|commits|autofix",
            "(?:run |review )?(?:configuration|info)|files (?:selected|ignored|skipped|not reviewed|with no reviewable)\\b.*",
            "(?:\\w+ ){0,2}legend|finishing touches|using \\w+ code assist|tool usage guide|(?:\\w+ )?commands");
    private static final Pattern FOOTER = whole(
            "(?:generated|powered|reviewed) (?:with|by) \\S+(?: \\S+){0,2}(?: for commit .*)?|(?:was this|useful\\?|if this .{0,20}was) .{0,60}(?:helpful|react).*",
            "was this helpful|.{0,40} is free for (?:open source|oss).*|thanks for using .*|help me be more useful.*",
            "(?:tip: )?(?:add|customi[sz]e) .{0,40}(?:custom instructions|agent skill|copilot-instructions).*",
            "to ensure code accuracy, apply .*|carefully review the code before committing.*|copy this prompt .*",
            "comment @\\S+ help .*|(?:the )?new review experience .*|you can now have the agent .*",
            "comment @\\S+ review .*|view in \\w+ review .*|.{0,30}free trial (?:expires|ends).*|learn more (?:about|in) .{0,80}",
            "copilot uses ai\\. check for mistakes");
    private static final Pattern ALERT = Pattern.compile("\\[![A-Z]+]|\\W+IMPORTANT|_{2,}");
    private static final Pattern BUTTON =
            whole("(?:fix|open|view|dismiss|learn|re-?trigger|suppress|edit|configure|upgrade|try)\\b.{0,60}");
    private static final Pattern CHECK_BOX = whole(
            "apply(?: / chat| this suggestion)?|more|update|create (?:ticket|pr)\\b.*|(?:generate|commit) .{0,40}(?:docstrings|tests).*");
    private static final Pattern STATUS = whole(
            "actionable comments posted: \\d+|\\w+ reviewed \\d+ .{0,30}files .{0,60}|\\d+ files? reviewed, .{0,20}",
            "(?:last )?reviewed commit: .*|(?:latest suggestions up to|.{0,30}updated (?:until|to latest) commit) .*",
            "here are some (?:automated|key) .{0,70}|explore these optional .{0,30}|below is a summary of .{0,50}",
            "(?:[\\w' -]{0,50} )?found (?:\\d+|no) (?:[a-z]+ ){0,3}(?:issues?|bugs?|problems?)(?: using \\w+ effort| in this pr)?",
            "(?:\\w+ review: )?(?:no|\\d+) (?:[a-z]+ ){0,3}(?:issues?|bugs?|concerns|suggestions|findings?|comments)"
                    + "(?: (?:were )?(?:found|detected|identified|generated)\\b[^`]{0,80})?",
            "(?:\\w+ review: )?didn't find any .{0,80}|view \\d+ additional findings? .{0,40}|\\d+ [\\w-]+ findings omitted .*",
            "(?:estimated effort to review|review effort(?: level)?|files reviewed|comments generated|score): .{0,50}",
            "findings: (?:none|\\d.{0,30})|pr contains tests|no relevant tests|\\w+ finished @\\S+ task.{0,80}",
            "some comments are outside the diff .*|in code that hasn't changed .{0,30}|\\w+ has reviewed your changes .{0,60}",
            "(?:hey|hi|hello)\\b.{0,50} reviewed your changes(?: and they look great| - here's some feedback)?",
            "no (?:ticket|custom compliance) provided|codebase context is not defined|.{0,30}, i'm .{0,30}currently reviewing .*");
    private static final Pattern COUNTS = Pattern.compile("(?:[^()/.]{1,40}+\\(\\d{1,4}\\)){2,}+");

    private final List<Rule.Dropped> dropped;
    private final boolean isThread;

    /** A thread is a task whatever it says, so less is cut from it. */
    Pruning(List<Rule.Dropped> dropped, boolean isThread) {
        this.dropped = dropped;
        this.isThread = isThread;
    }

    List<Part> of(List<Part> parts) {
        List<Part> kept = new ArrayList<>();
        for (Part part : parts) {
            Rule rule = ruleFor(part);
            List<Part> inside = rule == null ? of(part.parts()) : List.of();
            if (rule != null) {
                dropped.add(new Rule.Dropped(rule, part));
            } else if (part.is(Kind.ROW)
                    && inside.isEmpty()
                    && !part.parts().isEmpty()
                    && part.line().plain.length() <= Reading.LONGEST_CATEGORY) {
                dropped.add(new Rule.Dropped(Rule.HEADING, Part.text(part.line())));
            } else if (!inside.isEmpty() || !part.line().isEmpty() || part.is(Kind.RULE)) {
                kept.add(part.with(inside));
            }
        }
        return kept;
    }

    private @Nullable Rule ruleFor(Part part) {
        return switch (part.kind()) {
            case FOLD -> ofFold(part);
            case SECTION, LIST -> !isThread && Wording.isResolvedTitle(part.line()) ? Rule.RESOLVED : null;
            case QUOTE ->
                part.prose().limit(1).anyMatch(first -> first.start.startsWith("[!TIP]")) ? Rule.BOILERPLATE : null;
            case ITEM, ROW -> ofEntry(part);
            case TEXT -> ofLine(part.line());
            case CODE -> !isThread && part.mark().equals("mermaid") ? Rule.SUMMARY : null;
            case RULE -> null;
        };
    }

    private @Nullable Rule ofFold(Part fold) {
        Line title = fold.line();
        // A finding's own title can sound like any of these, but then a place comes with it.
        boolean hasPlace = Place.within(title).isPresent()
                || fold.parts().stream()
                        .anyMatch(part -> part.is(Kind.TEXT)
                                && Place.leading(part.line())
                                        .filter(lead -> lead.place().line() != null)
                                        .isPresent());
        boolean onlyCode = !fold.parts().isEmpty()
                && fold.parts().stream()
                        .allMatch(part -> part.is(Kind.CODE) && !part.mark().matches("diff|suggestion"));
        if (!isThread && (Wording.isResolvedTitle(title) || Wording.isTickedOff(title))) {
            return Rule.RESOLVED;
        } else if (says(title, ANALYSIS) && !Wording.isCounted(title)) {
            return Rule.ANALYSIS;
        } else if (!isThread
                && !hasPlace
                && !Wording.isCategory(title)
                && fold.parts().stream()
                        .anyMatch(part -> part.is(Kind.TEXT) && Wording.isResolvedRemark(part.line()))) {
            return Rule.RESOLVED;
        } else if (hasPlace || Wording.isNumbered(title)) {
            return null;
        } else if (says(title, PROMPT)
                || (onlyCode
                        && !Wording.isField(title)
                        && FOR_AN_AGENT.matcher(title.words).find())) {
            return Rule.REPEAT;
        } else if (says(title, HELP) || says(title, FOOTER) || says(title, ANALYSIS)) {
            return Rule.BOILERPLATE;
        } else if (isThread) {
            return null;
        }
        return isApprovals(fold)
                ? Rule.PRAISE
                : says(title, STATUS) && !title.words.matches(".*\\d.*") ? Rule.STATUS : null;
    }

    /** Sorted by file or muted, "additional comments" are what a bot found nothing wrong with. Otherwise they are findings. */
    private static boolean isApprovals(Part fold) {
        return fold.line().words.startsWith("additional comments")
                && (fold.line().start.contains("🔇")
                        || fold.line().words.endsWith("not posted")
                        || fold.parts().stream()
                                .anyMatch(part -> part.is(Kind.FOLD) && Wording.isCounted(part.line())));
    }

    private @Nullable Rule ofEntry(Part entry) {
        Line line = entry.line();
        if (entry.mark().startsWith("- [") && says(line, CHECK_BOX)) {
            return Rule.BOILERPLATE;
        } else if (isThread) {
            return null;
        } else if (entry.mark().equals("- [x]") || line.isStruck() || Wording.isTickedOff(line)) {
            return Rule.RESOLVED;
        } else if (line.firstWords().link().contains("#discussion_r")) {
            return Rule.REPEAT;
        }
        return entry.parts().isEmpty() && !line.isEmpty() ? ofLine(line) : null;
    }

    private @Nullable Rule ofLine(Line line) {
        boolean isButtons = line.isAll(piece -> !piece.link().isEmpty()) && says(line, BUTTON);
        if ((line.isAll(Style.SMALL)
                        || isButtons
                        || says(line, FOOTER)
                        || ALERT.matcher(line.start).matches())
                && Place.within(line).isEmpty()) {
            return Rule.BOILERPLATE;
        }
        return !isThread && (says(line, STATUS) || COUNTS.matcher(line.start).matches()) ? Rule.STATUS : null;
    }
}
