package app.docket.findings;

import static java.util.stream.Collectors.joining;

import app.docket.model.Texts;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** One visible line of a review, in styled pieces. */
final class Line {
    /** No rule looks further into a line, which bounds the cost of its patterns. */
    private static final int READ = 600;

    private static final Pattern ORNAMENTS = Pattern.compile(
            "^[^\\p{L}\\p{N}]*+(?:\\d{1,3}[.)]\\s[^\\p{L}\\p{N}]*+)?|(?:\\s?\\(\\d{1,4}\\))?[^\\p{L}\\p{N}]{0,20}$");

    static final Line EMPTY = new Line(List.of(), "");

    enum Style {
        CODE,
        BOLD,
        ITALIC,
        STRUCK,
        SMALL
    }

    record Piece(String text, Set<Style> styles, String link) {
        static final Piece PLAIN = new Piece("", Set.of(), "");

        Piece saying(String words) {
            return new Piece(words, styles, link);
        }

        Piece with(Style style) {
            Set<Style> more = EnumSet.of(style);
            more.addAll(styles);
            return new Piece(text, more, link);
        }

        boolean is(Style style) {
            return styles.contains(style);
        }

        boolean hasWords() {
            return text.codePoints().anyMatch(Character::isLetter);
        }
    }

    final List<Piece> pieces;
    /** The severity that a picture in the line stands for, or empty. */
    final String badge;

    final String plain;
    /** The first few hundred characters. */
    final String start;
    /** The start in lower case, without the emoji, numbering, count and punctuation around it. */
    final String words;

    Line(List<Piece> pieces, String badge) {
        this.pieces = List.copyOf(pieces);
        this.badge = badge;
        this.plain = pieces.stream().map(Piece::text).collect(joining());
        this.start = plain.substring(0, Math.min(plain.length(), READ)).stripTrailing();
        this.words = ORNAMENTS
                .matcher(Texts.lower(start).replace('’', '\'').replace("ℹ", ""))
                .replaceAll("");
    }

    static Line of(String text) {
        return new Line(List.of(Piece.PLAIN.saying(text)), "");
    }

    boolean isEmpty() {
        return plain.isBlank() && badge.isEmpty();
    }

    /** Whether it has words, and all of them pass. */
    boolean isAll(Predicate<Piece> test) {
        return pieces.stream().anyMatch(Piece::hasWords)
                && pieces.stream().filter(Piece::hasWords).allMatch(test);
    }

    boolean isAll(Style style) {
        return isAll(piece -> piece.is(style));
    }

    Piece firstWords() {
        return pieces.stream().filter(Piece::hasWords).findFirst().orElse(Piece.PLAIN);
    }

    Piece pieceAt(int offset) {
        return from(offset).pieces.stream().findFirst().orElse(Piece.PLAIN);
    }

    /** Struck from its first word on, with at most tags or a short remark left standing. */
    boolean isStruck() {
        int standing = pieces.stream()
                .filter(piece -> !piece.is(Style.STRUCK) && !piece.is(Style.CODE))
                .mapToInt(piece -> piece.text().strip().length())
                .sum();
        return pieces.stream()
                        .filter(piece -> piece.hasWords() || piece.is(Style.STRUCK))
                        .findFirst()
                        .filter(first -> first.is(Style.STRUCK))
                        .isPresent()
                && standing <= Math.max(12, only(Style.STRUCK, true).plain.length() / 2);
    }

    Line only(Style style, boolean wanted) {
        return new Line(
                pieces.stream().filter(piece -> piece.is(style) == wanted).toList(), badge);
    }

    Line from(int offset) {
        List<Piece> rest = new ArrayList<>();
        int skip = offset;
        for (Piece piece : pieces) {
            if (skip < piece.text().length()) {
                rest.add(piece.saying(piece.text().substring(Math.max(0, skip))));
            }
            skip -= piece.text().length();
        }
        return new Line(rest, badge);
    }
}
