package app.docket.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Converts between UTF-8 and a {@code working-tree-encoding}. The result is empty when the content is not valid. */
final class Encodings {
    private static final Pattern WIDE = Pattern.compile("(?i)UTF-?(16|32)([BL]E)?(-BOM)?");
    private static final String MARK = "\ufeff";

    private Encodings() {}

    static Optional<byte[]> toFolder(byte[] content, String encoding) {
        Matcher wide = WIDE.matcher(encoding);
        boolean isWide = wide.matches();
        String charset = isWide ? "UTF-" + wide.group(1) + requireNonNullElse(wide.group(2), "LE") : encoding;
        String mark = isWide && (wide.group(2) == null || wide.group(3) != null) ? MARK : "";
        return decode(content, "UTF-8").flatMap(text -> encode(mark + text, charset));
    }

    /** Git demands a byte order mark where the name gives no order, and forbids one where it does. */
    static Optional<byte[]> toGit(byte[] content, String encoding) {
        Matcher wide = WIDE.matcher(encoding);
        if (!wide.matches()) {
            return decode(content, encoding).map(text -> text.getBytes(UTF_8));
        }
        boolean needsMark = wide.group(2) == null;
        boolean mayHaveMark = needsMark || wide.group(3) != null;
        return (mayHaveMark ? Stream.of("LE", "BE") : Stream.<String>empty())
                .flatMap(order -> decode(content, "UTF-" + wide.group(1) + order, true).stream())
                .findFirst()
                .or(() -> needsMark ? Optional.empty() : decode(content, "UTF-" + wide.group(1) + wide.group(2), false))
                .map(text -> text.getBytes(UTF_8));
    }

    private static Optional<String> decode(byte[] content, String charset, boolean marked) {
        String mark = PathNames.of(MARK.getBytes(charset(charset)));
        return PathNames.of(content).startsWith(mark) != marked
                ? Optional.empty()
                : decode(Arrays.copyOfRange(content, marked ? mark.length() : 0, content.length), charset);
    }

    private static Optional<String> decode(byte[] content, String charset) {
        try {
            return Optional.of(charset(charset)
                    .newDecoder()
                    .decode(ByteBuffer.wrap(content))
                    .toString());
        } catch (CharacterCodingException | IllegalArgumentException invalid) {
            return Optional.empty();
        }
    }

    private static Optional<byte[]> encode(String text, String charset) {
        try {
            ByteBuffer encoded = charset(charset).newEncoder().encode(CharBuffer.wrap(text));
            byte[] bytes = new byte[encoded.remaining()];
            encoded.get(bytes);
            return Optional.of(bytes);
        } catch (CharacterCodingException | IllegalArgumentException | UnsupportedOperationException invalid) {
            return Optional.empty();
        }
    }

    /** Takes the spellings of iconv that Java reads otherwise, or not at all. */
    private static Charset charset(String name) {
        return Charset.forName(name.replaceFirst("(?i)^latin-1$", "latin1").replaceFirst("(?i)^cp932$", "windows-31j"));
    }
}
