package app.docket.findings;

import static java.util.stream.Collectors.joining;

import app.docket.findings.Line.Piece;
import app.docket.findings.Line.Style;
import app.docket.findings.Part.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Writes parts as plain Markdown, without HTML and without what is struck through. */
final class Rendering {
    private static final int LONGEST_LINK = 160;
    private static final Pattern BACKTICKS = Pattern.compile("`+");
    private static final Pattern NUMBERING = Pattern.compile("\\d{1,3}\\. +");

    private final List<Rule.Dropped> dropped;

    Rendering(List<Rule.Dropped> dropped) {
        this.dropped = dropped;
    }

    /** Severities and categories that stand before the claim move to the end. */
    String claimFirst(List<Part> parts) {
        List<Part> shown = new ArrayList<>(parts);
        shown.removeIf(part -> part.is(Kind.RULE));
        int tags = 0;
        while (tags < shown.size()
                && shown.get(tags).is(Kind.TEXT)
                && Wording.isTag(shown.get(tags).line())) {
            tags++;
        }
        for (int moved = 0; moved < tags; moved++) {
            shown.add(Part.text(shown.removeFirst().line()));
        }
        if (!shown.isEmpty()
                && (shown.getFirst().is(Kind.ITEM) || shown.getFirst().is(Kind.SECTION))) {
            shown.addAll(0, shown.removeFirst().opened());
        }
        String text = blocks(shown);
        return NUMBERING.matcher(text).lookingAt() ? NUMBERING.matcher(text).replaceFirst("") : text;
    }

    private String blocks(List<Part> parts) {
        StringBuilder text = new StringBuilder();
        Kind before = Kind.RULE;
        int number = 0;
        for (Part part : parts) {
            number = part.is(Kind.ITEM) && before == Kind.ITEM ? number + 1 : 1;
            String block = block(part, number);
            if (!block.isBlank()) {
                boolean joins = part.kind() == before
                        && (part.mark().equals(Part.CONTINUED) || part.is(Kind.ITEM) || part.is(Kind.ROW));
                text.append(text.isEmpty() ? "" : joins ? "\n" : "\n\n").append(block);
                before = part.kind();
            }
        }
        return text.toString();
    }

    private String block(Part part, int number) {
        return switch (part.kind()) {
            case TEXT -> line(part.line());
            case RULE -> "";
            case CODE -> {
                String fence = "`".repeat(Math.max(3, longestTicks(part.line().plain) + 1));
                yield fence + part.mark() + "\n" + part.line().plain + "\n" + fence;
            }
            case QUOTE -> blocks(part.parts()).lines().map(line -> "> " + line).collect(joining("\n"));
            case ITEM -> {
                String bullet = part.mark().equals("1.") ? number + "." : part.mark();
                String text = blocks(part.opened());
                yield text.isEmpty()
                        ? ""
                        : bullet + " " + text.replaceAll("\n(?!\n)", part.mark().equals("1.") ? "\n   " : "\n  ");
            }
            case FOLD, SECTION, LIST, ROW -> blocks(part.opened());
        };
    }

    private String line(Line line) {
        Line struck = line.only(Style.STRUCK, true);
        if (!struck.plain.isEmpty()) {
            dropped.add(new Rule.Dropped(Rule.RESOLVED, Part.text(struck)));
        }
        String text =
                runs(line.only(Style.STRUCK, false).pieces, piece -> piece.is(Style.BOLD) ? "**" : "", this::italics);
        return (text.strip() + (line.badge.isEmpty() ? "" : " (" + line.badge + ")")).strip();
    }

    private String italics(List<Piece> pieces) {
        return runs(
                pieces,
                piece -> piece.is(Style.ITALIC) ? "*" : "",
                run -> run.stream().map(Rendering::piece).collect(joining()));
    }

    /** Wraps each run of pieces that have the same marks. Spaces stay outside of them. */
    private static String runs(
            List<Piece> pieces, Function<Piece, String> marksOf, Function<List<Piece>, String> inner) {
        StringBuilder text = new StringBuilder();
        for (int from = 0; from < pieces.size(); ) {
            String marks = marksOf.apply(pieces.get(from));
            int to = from + 1;
            while (to < pieces.size() && marksOf.apply(pieces.get(to)).equals(marks)) {
                to++;
            }
            String run = inner.apply(pieces.subList(from, to));
            int start = run.length() - run.stripLeading().length();
            text.append(
                    run.isBlank()
                            ? run
                            : run.substring(0, start)
                                    + marks
                                    + run.strip()
                                    + marks
                                    + run.substring(run.stripTrailing().length()));
            from = to;
        }
        return text.toString();
    }

    private static String piece(Piece piece) {
        String text = piece.text();
        if (piece.is(Style.CODE)) {
            String ticks = "`".repeat(longestTicks(text) + 1);
            String padding = text.contains("`") ? " " : "";
            text = ticks + padding + text + padding + ticks;
        }
        String link = piece.link();
        boolean worthKeeping = link.startsWith("http")
                && link.length() <= LONGEST_LINK
                && !link.contains("#diff-")
                && !piece.text().startsWith("http");
        return worthKeeping ? "[" + text + "](" + link + ")" : text;
    }

    private static int longestTicks(String code) {
        return BACKTICKS
                .matcher(code)
                .results()
                .mapToInt(run -> run.group().length())
                .max()
                .orElse(0);
    }
}
