package app.docket.ui.common;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import app.docket.model.Texts;
import app.docket.triage.Lazy;
import app.docket.triage.Resources;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.layout.Region;
import javafx.scene.text.Text;
import org.jspecify.annotations.Nullable;

/** Draws emoji from bundled pictures, because JavaFX on Linux draws a colour emoji font as blanks. */
public final class Emoji {
    private static final int CELL = 42;
    private static final int PER_STRIP = 32;
    private static final Pattern GRAPHEME = Pattern.compile("\\X");
    private static final Pattern VARIANT_MARKS = Pattern.compile("[\\x{FE0E}\\x{FE0F}\\x{1F3FB}-\\x{1F3FF}]");
    private static final Pattern SHORTCODE = Pattern.compile("(?<![\\p{L}\\d]):([a-z0-9_+-]{1,50}):(?![\\p{L}\\d])");
    private static final Lazy<Index> INDEX = new Lazy<>(Emoji::readIndex);
    private static final Map<Integer, Image> STRIPS = new ConcurrentHashMap<>();

    private record Entry(int position, String text, String name) {}

    private record Index(Map<String, Entry> byText, Map<String, Entry> byName) {}

    private record Piece(String text, @Nullable Entry emoji) {}

    private Emoji() {}

    /** Text nodes for the words, and pictures for the emoji. */
    public static List<Node> nodes(String text) {
        return nodes(text, words -> Widgets.styled(new Text(words), "ink"));
    }

    public static List<Node> nodes(String text, Function<String, Node> words) {
        return pieces(text).stream()
                .map(piece -> piece.emoji() == null ? words.apply(piece.text()) : picture(piece.text(), piece.emoji()))
                .toList();
    }

    static boolean isIn(String text) {
        return text.codePoints().anyMatch(Emoji::mayBeDrawnInColour);
    }

    /** For controls that can only show characters: each emoji as its {@code :name:}. */
    public static String spelledOut(String text) {
        return pieces(text).stream()
                .map(piece -> piece.emoji() == null
                        ? piece.text()
                        : ":" + piece.emoji().name() + ":")
                .collect(joining());
    }

    /** Turns GitHub's {@code :tada:} into the emoji. */
    public static String expandShortcodes(String text) {
        return text.indexOf(':') < 0
                ? text
                : SHORTCODE.matcher(text).replaceAll(code -> {
                    Entry entry = INDEX.get().byName().get(code.group(1));
                    return Matcher.quoteReplacement(entry == null ? code.group() : entry.text());
                });
    }

    private static List<Piece> pieces(String text) {
        if (!isIn(text)) {
            return text.isEmpty() ? List.of() : List.of(new Piece(text, null));
        }
        List<Piece> pieces = new ArrayList<>();
        StringBuilder words = new StringBuilder();
        for (Matcher grapheme = GRAPHEME.matcher(text); grapheme.find(); ) {
            String cluster = grapheme.group();
            boolean isEmoji = isIn(cluster);
            Entry entry = isEmoji ? lookUp(cluster) : null;
            if (entry == null) {
                words.append(isEmoji ? describe(cluster) : cluster);
                continue;
            }
            if (!words.isEmpty()) {
                pieces.add(new Piece(words.toString(), null));
                words.setLength(0);
            }
            pieces.add(new Piece(cluster, entry));
        }
        if (!words.isEmpty()) {
            pieces.add(new Piece(words.toString(), null));
        }
        return pieces;
    }

    private static boolean mayBeDrawnInColour(int c) {
        return c > 0x2000
                && (c == 0xFE0F || c == 0x20E3 || (c != '™' && Character.isEmoji(c)) || (c >= 0x1FA70 && c <= 0x1FAFF));
    }

    /** Skin tones and unknown sequences fall back to the emoji that they start with. */
    private static @Nullable Entry lookUp(String cluster) {
        Map<String, Entry> known = INDEX.get().byText();
        return Stream.of(VARIANT_MARKS.matcher(cluster).replaceAll(""), Character.toString(cluster.codePointAt(0)))
                .map(known::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private static String describe(String cluster) {
        int first = cluster.codePointAt(0);
        if (first < 0x2000 || first == 0xFE0F) {
            return cluster.replace("\ufe0f", "");
        }
        return "[" + Texts.lower(requireNonNullElse(Character.getName(first), "emoji")) + "]";
    }

    private static Node picture(String text, Entry entry) {
        Image strip = STRIPS.computeIfAbsent(
                entry.position() / PER_STRIP,
                number -> new Image(requireNonNull(Emoji.class.getResource("/app/docket/ui/emoji/" + number + ".png"))
                        .toString()));
        ImageView view = new ImageView(strip);
        view.setViewport(new Rectangle2D((double) (entry.position() % PER_STRIP) * CELL, 0, CELL, CELL));
        Region box = Widgets.styled(new Picture(view), "emoji");
        box.setAccessibleText(text);
        return box;
    }

    /** Takes its size from the stylesheet, in em, so that it grows with the text around it. */
    private static final class Picture extends Region {
        private final ImageView view;

        Picture(ImageView view) {
            this.view = view;
            view.setManaged(false);
            getChildren().add(view);
            setMinSize(USE_PREF_SIZE, USE_PREF_SIZE);
            setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
        }

        @Override
        protected void layoutChildren() {
            view.setFitWidth(getHeight());
            view.setFitHeight(getHeight());
        }

        @Override
        public double getBaselineOffset() {
            return prefHeight(-1) * 0.82;
        }
    }

    private static Index readIndex() {
        Index index = new Index(new HashMap<>(), new HashMap<>());
        List<String> lines = Resources.text("ui/emoji/index.txt").lines().toList();
        for (int position = 0; position < lines.size(); position++) {
            List<String> fields = List.of(lines.get(position).split(" ", -1));
            Entry entry = new Entry(position, fields.getFirst(), fields.get(1));
            index.byText().put(entry.text().replace("\ufe0f", ""), entry);
            fields.subList(1, fields.size()).forEach(name -> index.byName().putIfAbsent(name, entry));
        }
        return index;
    }
}
