package app.docket.findings;

import static java.nio.charset.StandardCharsets.UTF_8;

import app.docket.findings.Line.Piece;
import app.docket.findings.Line.Style;
import java.net.URLDecoder;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where a finding is.
 *
 * @param digest the SHA-256 of the path, which is all that a link into the diff gives; else empty
 */
record Place(String path, @Nullable Integer line, String digest) {
    static final Place NONE = new Place("", null, "");

    private static final String PATH = "(?<path>[\\p{L}\\p{N}_.@$+~\\[(][\\p{L}\\p{N}_.@$+~=/\\[\\]()-]{0,250}?)";
    private static final String RANGE =
            "(?<line>\\d{1,7})(?:(?: ?[-–] ?|:)[RL]?\\d{1,7})?(?:, ?\\d{1,7}(?:-\\d{1,7})?){0,9}(?!\\w)";
    private static final String LINES =
            "[`*]{0,3}(?::L?|#L|,? \\(?(?:around |at |on )?(?:[Ll]ines?:? |L)| ?\\[[RL]?| \\| L?(?=[\\d-]{1,15} \\|))"
                    + RANGE + "[\\])`*]{0,4}";
    private static final String LEAD = "[^\\p{L}\\p{N}_.@\\[(]{0,12}+(?:\\d{1,3}[.)] +)?(?:\\[[\\w -]{1,12}] )?"
            + "(?<label>(?i:files?|path|locations?|where): +|(?:In|At|File) )?[`*]{0,3}";
    private static final String SEPARATOR = "(?<separator>\\s*+(?:\\(link\\))?\\s*+(?:[:|–—-](?:\\s++|$)|$))?\\s*+";

    private static final Pattern LEADING = Pattern.compile(LEAD + PATH + LINES + SEPARATOR);
    private static final Pattern LEADING_FILE =
            Pattern.compile(LEAD + PATH + "[`*]{0,3}(?: \\(\\d{1,4}\\)|: \\d{1,4}$)?(?=[:,]?(?:\\s|$))" + SEPARATOR);
    private static final Pattern LEADING_LINES = Pattern.compile(
            "(?<label>Line range hint |Lines? |L(?=\\d))?`?L?" + RANGE + "`?(?::|(?<=\\D\\d{1,7}) [–—-] )\\s*+");
    private static final Pattern ANYWHERE = Pattern.compile("(?<![\\p{L}\\p{N}_./:@(\\[+$~=-])" + PATH + LINES);
    private static final Pattern FOLD_TITLE =
            Pattern.compile("(.{1,250}?)(?:-\\d{1,7}-\\d{1,7})?(?: \\(\\d{1,4}\\)|: \\d{1,4})?");
    private static final Pattern WITH_SPACES =
            Pattern.compile("([\\w.-]++/[^:]{0,200} [^:]{1,100}\\.\\w+):(\\d{1,7})(?:-\\d{1,7})?");
    private static final Pattern BLOB = Pattern.compile("/blob/[^/]++/([^#?]++)(?:\\?[^#]*+)?#L(\\d{1,7})");
    private static final Pattern DIFF = Pattern.compile("#diff-([0-9a-f]{64})(?:[LR](\\d{1,7}))?");
    private static final Pattern FILE_NAME = Pattern.compile(
            "(?!e\\.g|i\\.e).*\\.(?:[a-z][a-z0-9]{0,4}|[A-Z]|gradle|properties|svelte|graphql|csproj|prisma)|\\.[\\w.-]+"
                    + "|\\w+file(?:\\.\\w+)?|README|LICENSE|CODEOWNERS|BUILD|WORKSPACE|CHANGELOG|NOTICE|gradlew|mvnw");

    /**
     * A place at the start of a line.
     *
     * @param rest the line's other words
     * @param standsApart false when the place is only the subject of a sentence
     */
    record Lead(Place place, Line rest, boolean standsApart) {}

    boolean isKnown() {
        return !path.isEmpty() || !digest.isEmpty();
    }

    Place inFile(String file) {
        return isKnown() ? this : new Place(file, line, "");
    }

    static Optional<Lead> leading(Line line) {
        Piece first = line.firstWords();
        if (first.text().startsWith("http")) {
            return ofLink(first.link())
                    .map(place -> new Lead(
                            place,
                            line.from(line.plain.indexOf(first.text())
                                    + first.text().length()),
                            true));
        }
        Matcher whole = WITH_SPACES.matcher(first.text());
        if (first.is(Style.CODE) && whole.matches() && line.start.equals(first.text())) {
            return Optional.of(
                    new Lead(new Place(whole.group(1), Integer.valueOf(whole.group(2)), ""), Line.EMPTY, true));
        }
        Matcher full = LEADING.matcher(line.start);
        if (full.lookingAt() && isPath(full, line, true)) {
            return Optional.of(lead(at(full, line), full, line));
        }
        return leadingLines(line).or(() -> leadingFile(line));
    }

    private static Optional<Lead> leadingFile(Line line) {
        Matcher file = LEADING_FILE.matcher(line.start);
        if (!file.lookingAt() || !isPath(file, line, false)) {
            return Optional.empty();
        }
        Piece piece = line.pieceAt(file.start("path"));
        boolean marked =
                piece.is(Style.CODE) || piece.is(Style.BOLD) || !piece.link().isEmpty();
        boolean labelled = file.group("label") != null;
        if (!(labelled || (file.group("separator") != null && (marked || file.end() == line.start.length())))) {
            return Optional.empty();
        }
        Place linked = ofLink(piece.link()).orElse(NONE);
        return Optional.of(lead(new Place(path(file), linked.line, linked.digest), file, line));
    }

    private static Lead lead(Place place, Matcher match, Line line) {
        Line rest = line.from(match.end());
        boolean apart = match.group("separator") != null
                || rest.firstWords().is(Style.BOLD)
                || Character.isUpperCase(rest.plain.codePoints().findFirst().orElse('A'));
        return new Lead(place, apart ? rest : line, apart);
    }

    /** Such as {@code `12-14`:} or "Line 12:", which leave the file to a title above. */
    static Optional<Lead> leadingLines(Line line) {
        Matcher lines = LEADING_LINES.matcher(line.start);
        if (!lines.lookingAt()) {
            return Optional.empty();
        }
        boolean quoted =
                line.start.startsWith("`") || line.pieceAt(lines.start("line")).is(Style.CODE);
        return quoted || lines.group("label") != null
                ? Optional.of(new Lead(
                        new Place("", Integer.valueOf(lines.group("line")), ""), line.from(lines.end()), quoted))
                : Optional.empty();
    }

    /** The title of a group whose findings give only their lines, so it may be any name at all. */
    static String fileIn(Line title) {
        Matcher name = FOLD_TITLE.matcher(title.start.replace("`", ""));
        String file = name.matches() ? name.group(1).strip() : "";
        return !file.contains(" ")
                        || file.contains("/")
                        || FILE_NAME.matcher(file).matches()
                ? file.replaceFirst("^[^\\p{ASCII}\\p{L}]+ ", "")
                : "";
    }

    /** A path with its line, or a link to one, anywhere in the line. */
    static Optional<Place> within(Line line) {
        for (Piece piece : line.pieces) {
            Matcher whole = WITH_SPACES.matcher(piece.text());
            if (piece.is(Style.CODE) && whole.matches()) {
                return Optional.of(new Place(whole.group(1), Integer.valueOf(whole.group(2)), ""));
            }
        }
        for (Matcher match = ANYWHERE.matcher(line.start); match.find(); ) {
            if (isPath(match, line, false)) {
                return Optional.of(at(match, line));
            }
        }
        return line.pieces.stream()
                .flatMap(piece -> ofLink(piece.link()).stream())
                .findFirst();
    }

    /** The file that a sentence is about, when it names exactly one with its folder. */
    static Optional<Place> onlyFileIn(Line line) {
        List<String> files = line.pieces.stream()
                .filter(piece ->
                        piece.is(Style.CODE) && piece.text().matches("[\\w.][^\\s:*]{0,200}/[^\\s:*/]+\\.\\w{1,10}"))
                .map(Piece::text)
                .distinct()
                .toList();
        return files.size() == 1 ? Optional.of(new Place(files.getFirst(), null, "")) : Optional.empty();
    }

    private static Place at(Matcher match, Line line) {
        Place linked = ofLink(line.pieceAt(match.start("path")).link()).orElse(NONE);
        String path = path(match);
        return new Place(
                linked.path.endsWith("/" + path) ? linked.path : path,
                Integer.valueOf(match.group("line")),
                linked.digest);
    }

    private static String path(Matcher match) {
        String path = match.group("path");
        boolean opensBracket =
                (path.startsWith("(") && !path.contains(")")) || (path.startsWith("[") && !path.contains("]"));
        return path.substring(opensBracket ? 1 : 0).replaceFirst("^\\./", "");
    }

    /** A name without an extension counts when it has a folder, or is set off and has a line. */
    private static boolean isPath(Matcher match, Line line, boolean hasLine) {
        String path = path(match);
        Piece piece = line.pieceAt(match.start("path"));
        boolean code = piece.is(Style.CODE) || line.start.contains("`" + path);
        if (path.chars().noneMatch(Character::isLetter)
                || path.matches("(?i)lines?|localhost|.*\\.(?:com|org|net|io)")) {
            return false;
        }
        return FILE_NAME.matcher(path.substring(path.lastIndexOf('/') + 1)).matches()
                || (path.contains("/") && (code || hasLine || path.matches("[a-z.][^/]{3,}/.+|.+/.+/.+")))
                || (hasLine && (code || piece.is(Style.BOLD)) && line.start.startsWith(":", match.end("path")));
    }

    private static Optional<Place> ofLink(String link) {
        Matcher blob = BLOB.matcher(link);
        Matcher diff = DIFF.matcher(link);
        if (blob.find()) {
            return Optional.of(new Place(decoded(blob.group(1)), Integer.valueOf(blob.group(2)), ""));
        }
        return diff.find()
                ? Optional.of(
                        new Place("", diff.group(2) == null ? null : Integer.valueOf(diff.group(2)), diff.group(1)))
                : Optional.empty();
    }

    private static String decoded(String path) {
        try {
            return URLDecoder.decode(path.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException notEncoded) {
            return path;
        }
    }
}
